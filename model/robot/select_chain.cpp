#include "model/robot/select_chain.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::robot {
namespace {

using formats::InputError;

using Names = std::vector<std::string>;

[[noreturn]] void refuse(const JointEntry& joint, std::string_view what) {
  throw InputError::at_line(joint.line, fault_at(joint, what).message);
}

std::string listed(const Names& names) {
  constexpr std::size_t most = 100;
  return fmt::format("{}{}", fmt::join(std::span(names).first(std::min(names.size(), most)), ", "),
                     names.size() > most ? ", ..." : "");
}

std::string only_one(const Names& choices, std::string_view option) {
  if (choices.size() == 1) return choices[0];
  if (choices.empty()) throw InputError(fmt::format("the joints form a loop, so {} has no default", option));
  throw InputError(fmt::format("give {}, for there are {} choices: {}", option, choices.size(), listed(choices)));
}

void require_link(const Structure& s, const std::string& name, std::string_view option) {
  if (s.link(name) != nullptr) return;
  Names all;
  for (const LinkEntry& link : s.description().links) all.push_back(link.name);
  throw InputError(
      fmt::format("{}: there is no link {}; the links are {}", option, formats::quoted(name), listed(all)));
}

Names leaves_below(const Structure& s, const std::string& base) {
  Names leaves;
  std::set<std::string> seen{base};
  for (Names waiting{base}; !waiting.empty();) {
    const std::string link = std::move(waiting.back());
    waiting.pop_back();
    if (s.joints_below(link).empty()) leaves.push_back(link);
    for (const JointEntry* joint : s.joints_below(link)) {
      if (seen.insert(joint->child).second) waiting.push_back(joint->child);
    }
  }
  std::ranges::sort(leaves);
  return leaves;
}

/// The joints above a link, nearest first, until one of `ends`, a root or a loop.
struct Ascent {
  Structure::Joints joints;
  std::string top;
};

Ascent ascent(const Structure& s, const std::string& from, const std::set<std::string>& ends) {
  Ascent way{{}, from};
  for (std::set<std::string> seen;
       !ends.contains(way.top) && !s.joints_above(way.top).empty() && seen.insert(way.top).second;) {
    way.joints.push_back(s.joints_above(way.top)[0]);
    way.top = way.joints.back()->parent;
  }
  return way;
}

void require_usable(const Structure& s, const JointEntry& joint) {
  if (joint.flaw) refuse(joint, "cannot be read: " + *joint.flaw);
  if (joint.type == JointType::floating || joint.type == JointType::planar) {
    refuse(
        joint,
        joint.type == JointType::planar
            ? "is planar; give a --base below it, or replace it by two prismatic joints and a continuous one"
            : "is floating; give a --base below it, or replace it by three prismatic joints and three continuous ones");
  }
  if (joint.type == JointType::spherical)
    refuse(joint, "is spherical; give a --base below it, or replace it by three continuous joints");
  if (!joint.has_one_value()) return;
  if (s.joints_named(joint.name).size() > 1) refuse(joint, "shares its name with another joint");
  if (joint.is_limited() && joint.low > joint.high) refuse(joint, "has its lower limit above its upper one");
  if (s.driver_of(joint).joint == nullptr) refuse(joint, "follows no joint: " + s.driver_of(joint).reason);
}

class Builder {
 public:
  explicit Builder(const Structure& structure) : structure_(structure) {}

  void add(const JointEntry& joint, bool is_upward) {
    if (const auto& above = structure_.joints_above(joint.child); above.size() > 1) {
      refuse(*above[1], fmt::format("gives '{}' a second parent, so the chain is ambiguous", joint.child));
    }
    if (structure_.link(joint.parent) == nullptr)
      refuse(joint, fmt::format("joins '{}', which is no link", joint.parent));
    require_usable(structure_, joint);
    if (!is_upward) pending_ = pending_ * frame_of(joint.origin);
    if (joint.has_one_value()) {
      if (!joint.has_usable_axis()) refuse(joint, "has an axis of length zero");
      moving_.push_back(&joint);
      chain_.steps.push_back({pose_of(std::exchange(pending_, RealFrame::identity())),
                              (Vec3{unit(joint.axis)} * (is_upward ? -1 : 1)).at, 0});
    }
    if (is_upward) pending_ = pending_ * frame_of(joint.origin).inverse();
  }

  Chain finished() {
    for (const JointEntry* joint : moving_) position_of(*structure_.driver_of(*joint).joint);
    chain_.variables = chain_.joints.size();
    for (std::size_t i = 0; i < moving_.size(); ++i) {
      chain_.steps[i].joint = position_of(*moving_[i]);
      // The mimics between a joint and its driver have limits too.
      for (const JointEntry* each = moving_[i]; each->mimic;)
        position_of(*(each = structure_.joints_named(each->mimic->joint)[0]));
    }
    chain_.tool = pose_of(pending_);
    return std::move(chain_);
  }

 private:
  std::size_t position_of(const JointEntry& joint) {
    const auto [found, is_new] = positions_.emplace(&joint, chain_.joints.size());
    if (!is_new) return found->second;
    if (chain_.joints.size() == longest_chain)
      throw InputError(fmt::format("the chain is past the limit of {} joints that move", longest_chain));
    require_usable(structure_, joint);
    const Structure::Driver& driver = structure_.driver_of(joint);
    chain_.joints.push_back({joint.name, joint.turns(), joint.is_limited(), joint.low, joint.high,
                             positions_.at(driver.joint), driver.multiplier, driver.offset});
    return found->second;
  }

  const Structure& structure_;
  Chain chain_{};
  RealFrame pending_ = RealFrame::identity();
  Structure::Joints moving_;
  std::map<const JointEntry*, std::size_t> positions_;
};

}  // namespace

SelectedChain select_chain(const Structure& structure, const std::optional<std::string>& base,
                           const std::optional<std::string>& tip) {
  if (base) require_link(structure, *base, "--base");
  if (tip) require_link(structure, *tip, "--tip");
  Names roots;
  for (const LinkEntry& link : structure.description().links) {
    if (structure.joints_above(link.name).empty() && structure.link(link.name) == &link) roots.push_back(link.name);
  }
  if (tip) {
    const std::string top = ascent(structure, *tip, {}).top;
    roots = structure.joints_above(top).empty() ? Names{top} : Names();
  }
  SelectedChain selected{{}, base ? *base : only_one(roots, "--base"), {}};
  selected.tip = tip ? *tip : only_one(leaves_below(structure, selected.base), "--tip");

  std::set<std::string> above_base{selected.base};
  for (const JointEntry* joint : ascent(structure, selected.base, {}).joints) above_base.insert(joint->parent);
  const Ascent down = ascent(structure, selected.tip, above_base);
  if (!above_base.contains(down.top)) {
    for (const JointEntry* joint : down.joints) Builder(structure).add(*joint, false);
    throw InputError(fmt::format("no joints lead from '{}' to '{}'", selected.base, selected.tip));
  }
  Builder builder(structure);
  for (const JointEntry* joint : ascent(structure, selected.base, {down.top}).joints) builder.add(*joint, true);
  for (const JointEntry* joint : std::views::reverse(down.joints)) builder.add(*joint, false);
  selected.chain = builder.finished();
  return selected;
}

}  // namespace solidspec::robot
