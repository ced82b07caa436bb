#include "spec/robot/structure.hpp"

#include <ranges>
#include <set>

namespace solidspec::robot {

Structure::Structure(const Description& description) : description_(description) {
  for (const LinkEntry& link : description.links) links_.emplace(link.name, &link);
  for (const JointEntry& joint : description.joints) {
    named_[joint.name].push_back(&joint);
    above_[joint.child].push_back(&joint);
    below_[joint.parent].push_back(&joint);
  }
  for (const JointEntry& joint : description.joints) resolve(joint);
}

const LinkEntry* Structure::link(const std::string& name) const {
  const auto found = links_.find(name);
  return found == links_.end() ? nullptr : found->second;
}

const Structure::Joints& Structure::lookup(const std::map<std::string, Joints>& index, const std::string& key) {
  static const Joints none;
  const auto found = index.find(key);
  return found == index.end() ? none : found->second;
}

void Structure::resolve(const JointEntry& first) {
  std::vector<std::pair<const JointEntry*, Mimic>> line;
  const JointEntry* joint = &first;
  // A joint under way stands as unresolved, which is what a circle then finds.
  while (drivers_.emplace(joint, Driver{.joint = nullptr, .reason = "its mimics lead in a circle"}).second) {
    if (!joint->mimic || !joint->has_one_value()) {
      drivers_[joint] = {joint};
      break;
    }
    const Joints& named = joints_named(joint->mimic->joint);
    if (named.size() != 1 || (!named[0]->has_one_value() && !named[0]->flaw)) {
      const char* const cause = named.empty()      ? "does not exist"
                                : named.size() > 1 ? "is the name of several joints"
                                                   : "has no single value";
      drivers_[joint].reason = fmt::format("'{}', which it mimics, {}", joint->mimic->joint, cause);
      break;
    }
    line.emplace_back(joint, *joint->mimic);
    joint = named[0];
  }
  Driver driver = drivers_[joint];
  for (const auto& [follower, mimic] : std::views::reverse(line)) {
    driver.multiplier *= mimic.multiplier;
    driver.offset = driver.offset * mimic.multiplier + mimic.offset;
    drivers_[follower] = driver;
  }
}

Structure::Joints Structure::joints_downward() const {
  std::set<std::string_view> reached;
  std::vector<const std::string*> waiting;
  for (const LinkEntry& link : description_.links) {
    if (joints_above(link.name).empty() && reached.insert(link.name).second) waiting.push_back(&link.name);
  }
  Joints order;
  while (!waiting.empty()) {
    const std::string& parent = *waiting.back();
    waiting.pop_back();
    for (const JointEntry* joint : joints_below(parent)) {
      if (!reached.insert(joint->child).second) continue;
      order.push_back(joint);
      waiting.push_back(&joint->child);
    }
  }
  return order;
}

std::map<std::string, RealFrame> Structure::frames_at_zero() const {
  std::map<std::string, RealFrame> frames;
  for (const LinkEntry& link : description_.links) {
    if (joints_above(link.name).empty()) frames.emplace(link.name, RealFrame::identity());
  }
  for (const JointEntry* joint : joints_downward())
    frames.emplace(joint->child, frames.at(joint->parent) * frame_of(joint->origin));
  return frames;
}

}  // namespace solidspec::robot
