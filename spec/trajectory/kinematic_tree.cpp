#include "spec/trajectory/kinematic_tree.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "spec/robot/structure.hpp"

namespace solidspec::trajectory {
namespace {

using collision::JointKind;
using formats::InputError;
using robot::JointEntry;
using robot::JointType;

/// One of the simple joints into which a compound one is split.
struct Freedom {
  std::string_view name;
  JointKind kind;
  std::size_t axis;
};

/// From the parent to the child. The slides, and a planar joint's turn, have MoveIt's names.
std::vector<Freedom> freedoms_of(JointType type) {
  using enum JointKind;
  if (type == JointType::planar) return {{"x", slides, 0}, {"y", slides, 1}, {"theta", turns, 2}};
  std::vector<Freedom> all;
  if (type == JointType::floating) all = {{"trans_x", slides, 0}, {"trans_y", slides, 1}, {"trans_z", slides, 2}};
  if (type == JointType::floating || type == JointType::spherical) {
    for (const Freedom& each : {Freedom{"yaw", turns, 2}, Freedom{"pitch", turns, 1}, Freedom{"roll", turns, 0}})
      all.push_back(each);
  }
  return all;
}

/// A link that no joint names and that has no shape bears on nothing, although it is a second root.
robot::Description without_stray_frames(robot::Description description) {
  std::set<std::string> joined;
  for (const JointEntry& joint : description.joints) joined.insert({joint.parent, joint.child});
  if (joined.empty()) return description;
  std::erase_if(description.links, [&](const robot::LinkEntry& link) {
    return !joined.contains(link.name) && link.shapes().empty() && !link.has_unread_shape;
  });
  return description;
}

void require_movable(const robot::Structure& structure) {
  const auto refuse = [](const vdm::Witness& fault) { throw InputError::at_line(fault.lines.back(), fault.message); };
  for (const JointEntry& joint : structure.description().joints) {
    if (joint.flaw) refuse(fault_at(joint, "cannot be read: " + *joint.flaw));
  }
  const std::vector<vdm::Verdict> verdicts = judge_structure(structure, robot::Tolerance::standard());
  for (const char* const id : {"robot.unique-names", "robot.tree", "robot.usable-axes", "robot.mimics-resolve"}) {
    if (const vdm::Verdict& verdict = verdict_for(verdicts, id); !verdict.holds()) refuse(verdict.witnesses.at(0));
  }
}

class TreeBuilder {
 public:
  TreeBuilder(const robot::Structure& structure, CompoundJoints compound)
      : structure_(structure), compound_(compound) {}

  PlanningScene built(const robot::Semantics* semantics) {
    const robot::Description& description = structure_.description();
    for (const JointEntry& joint : description.joints) {
      if (joint.has_one_value() && !joint.mimic) add_joint(joint);
    }
    const auto root = std::ranges::find_if(
        description.links, [&](const robot::LinkEntry& link) { return structure_.joints_above(link.name).empty(); });
    JointEntry mounting{.name = "", .child = root->name};
    for (std::size_t i = 0; semantics != nullptr && i < semantics->virtual_joints.size(); ++i) {
      const robot::Semantics::VirtualJoint& each = semantics->virtual_joints[i];
      if (each.child.name == root->name) mounting = {.name = each.name, .child = root->name, .type = each.type};
    }
    add_link(mounting, 0);
    for (const JointEntry* joint : structure_.joints_downward()) add_link(*joint, links_.at(joint->parent));
    made_.variables = made_.joints.size();
    for (const JointEntry& joint : description.joints) {
      if (joint.has_one_value() && joint.mimic) add_joint(joint);
    }
    return std::move(made_);
  }

 private:
  void add_joint(robot::ChainJoint joint, std::optional<double> velocity) {
    if (made_.joints.size() == robot::longest_chain)
      throw InputError(fmt::format("the robot is past the limit of {} joints that move", robot::longest_chain));
    made_.joints.push_back(std::move(joint));
    made_.velocities.push_back(velocity > 0 ? velocity : std::nullopt);
  }

  void add_joint(const JointEntry& joint) {
    if (!joint.mimic) variables_[&joint] = made_.joints.size();
    const robot::Structure::Driver& driver = structure_.driver_of(joint);
    add_joint({joint.name, joint.turns(), joint.is_limited(), joint.low, joint.high, variables_.at(driver.joint),
               driver.multiplier, driver.offset},
              joint.velocity);
  }

  void add_link(const JointEntry& joint, std::size_t parent) {
    std::vector<collision::Link>& links = made_.scene.links;
    collision::Link link{joint.child, parent, matrix_frame_of(joint.origin)};
    const std::vector<Freedom> freedoms =
        compound_ == CompoundJoints::split ? freedoms_of(joint.type) : std::vector<Freedom>();
    for (const Freedom& each : freedoms) {
      const std::string name = fmt::format("{}/{}", joint.name, each.name);
      Vec3 axis{};
      axis[each.axis] = 1;
      links.push_back({name, link.parent, link.mount, each.kind, axis, made_.joints.size()});
      add_joint({name, each.kind == JointKind::turns, false, 0, 0, made_.joints.size(), 1, 0}, std::nullopt);
      link = {joint.child, links.size() - 1};
    }
    if (joint.has_one_value()) {
      const robot::Structure::Driver& driver = structure_.driver_of(joint);
      link.joint = joint.turns() ? JointKind::turns : JointKind::slides;
      link.axis = {robot::unit(joint.axis)};
      link.variable = variables_.at(driver.joint);
      link.multiplier = driver.multiplier;
      link.offset = driver.offset;
    }
    if (joint.type == JointType::fixed && !joint.name.empty()) made_.fixed_joints.push_back(joint.name);
    links_[joint.child] = links.size();
    links.push_back(std::move(link));
  }

  const robot::Structure& structure_;
  CompoundJoints compound_;
  PlanningScene made_;
  std::map<const JointEntry*, std::size_t> variables_;
  std::map<std::string, std::size_t> links_;
};

/// Which links are never tested against each other.
class Exemptions {
 public:
  Exemptions(const robot::Description& description, const robot::Semantics* semantics) {
    const robot::Structure structure(description);
    for (const JointEntry* joint : structure.joints_downward()) {
      const Group above = group_of(joint->parent);
      groups_[joint->child] = joint->type == JointType::fixed ? above : Group{joint, above.joint};
    }
    if (semantics == nullptr) return;
    for (const auto& [a, b] : semantics->disabled_pairs) disabled_.insert(std::minmax(a.name, b.name));
    for (const auto& [a, b] : semantics->enabled_pairs) enabled_.insert(std::minmax(a.name, b.name));
    for (const robot::Mention& link : semantics->disabled_links) disabled_links_.insert(link.name);
  }

  bool cover(const std::string& a, const std::string& b) const {
    const Group first = group_of(a);
    const Group second = group_of(b);
    if (first.joint == second.joint || first.above == second.joint || second.above == first.joint) return true;
    const Names both = std::minmax(a, b);
    return disabled_.contains(both) ||
           ((disabled_links_.contains(a) || disabled_links_.contains(b)) && !enabled_.contains(both));
  }

 private:
  using Names = std::pair<std::string_view, std::string_view>;

  /// Links that move as one, known by the nearest moving joint above them. That of the root's group is null.
  struct Group {
    const JointEntry* joint = nullptr;
    const JointEntry* above = nullptr;  ///< That of the group from which it hangs.
  };

  Group group_of(std::string_view link) const {
    const auto found = groups_.find(link);
    return found == groups_.end() ? Group() : found->second;
  }

  std::map<std::string_view, Group> groups_;
  std::set<Names> disabled_;
  std::set<Names> enabled_;
  std::set<std::string_view> disabled_links_;
};

}  // namespace

collision::Frame matrix_frame_of(const robot::Pose& pose) {
  const auto rotation = robot::frame_of(pose).rotation;
  const auto row = [&](robot::Real x, robot::Real y, robot::Real z) {
    return Vec3{robot::place_of(rotation.apply_inverse({x, y, z}))};
  };
  return {{{row(1, 0, 0), row(0, 1, 0), row(0, 0, 1)}}, {pose.position}};
}

PlanningScene kinematic_tree_of(const robot::Description& description, const robot::Semantics* semantics,
                                CompoundJoints compound) {
  const robot::Description joined = without_stray_frames(description);
  const robot::Structure structure(joined);
  require_movable(structure);
  return TreeBuilder(structure, compound).built(semantics);
}

std::vector<collision::Pair> self_pairs_of(const PlanningScene& planning, const robot::Description& description,
                                           const robot::Semantics* semantics) {
  const Exemptions exemptions(description, semantics);
  std::map<std::size_t, std::vector<std::size_t>> by_link;
  for (std::size_t b = 0; b < planning.robot_bodies; ++b) by_link[planning.scene.bodies[b].link].push_back(b);
  std::vector<collision::Pair> pairs;
  for (auto later = by_link.begin(); later != by_link.end(); ++later) {
    for (auto earlier = by_link.begin(); earlier != later; ++earlier) {
      if (exemptions.cover(planning.scene.links[earlier->first].name, planning.scene.links[later->first].name))
        continue;
      if (pairs.size() + earlier->second.size() * later->second.size() > most_body_pairs)
        throw InputError(fmt::format("the robot is past the limit of {} pairs of shapes to test", most_body_pairs));
      for (const std::size_t first : earlier->second) {
        for (const std::size_t second : later->second) pairs.push_back({first, second});
      }
    }
  }
  return pairs;
}

}  // namespace solidspec::trajectory
