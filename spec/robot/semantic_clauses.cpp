#include "spec/robot/semantic_clauses.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "solidspec/support/words.hpp"
#include "solidspec/vdm/rules.hpp"
#include "spec/robot/remarks.hpp"

namespace solidspec::robot {
namespace {

/// Pinocchio joins a robot to the world by a joint of this name, which neither file need declare.
constexpr std::string_view implied_root_joint = "root_joint";
/// How far the length of a state's quaternion may be from 1. It lets 0.71 stand for the root of a half.
constexpr double quaternion_slack = 0.01;

/// A robot with its semantics, by name. Of several things with one name, it knows the first.
struct NamedRobot {
  const Structure& structure;
  const Semantics& semantics;
  Tolerance tolerance;
  std::map<std::string_view, const Semantics::Group*> groups = {};
  std::map<std::string_view, JointEntry> virtual_joints = {};

  NamedRobot(const Structure& robot, const Semantics& more, const Tolerance& allowed)
      : structure(robot), semantics(more), tolerance(allowed) {
    for (const Semantics::Group& group : more.groups) groups.emplace(group.name, &group);
    for (const Semantics::VirtualJoint& each : more.virtual_joints)
      virtual_joints.emplace(each.name, JointEntry{.name = each.name, .type = each.type});
  }

  /// Null if there is none.
  const JointEntry* joint(const std::string& name) const {
    if (const Structure::Joints& named = structure.joints_named(name); !named.empty()) return named[0];
    const auto found = virtual_joints.find(name);
    return found == virtual_joints.end() ? nullptr : &found->second;
  }
};

struct Mentions {
  std::vector<Mention> links;
  std::vector<Mention> joints;
  std::vector<Mention> groups;

  explicit Mentions(const Semantics& all) : links(all.disabled_links), joints(all.passive_joints) {
    const auto add = [](std::vector<Mention>& to, const std::vector<Mention>& more) {
      to.insert(to.end(), more.begin(), more.end());
    };
    const auto add_pairs = [&](const std::vector<Semantics::Pair>& pairs) {
      for (const auto& [first, second] : pairs) add(links, {first, second});
    };
    add(links, all.other_links);
    add(joints, all.other_joints);
    add_pairs(all.disabled_pairs);
    add_pairs(all.enabled_pairs);
    for (const Semantics::VirtualJoint& each : all.virtual_joints) links.push_back(each.child);
    for (const Semantics::Group& group : all.groups) {
      add(links, group.links);
      add(joints, group.joints);
      add(groups, group.subgroups);
      add_pairs(group.chains);
    }
    for (const Semantics::State& state : all.states) {
      if (state.group) groups.push_back(*state.group);
      for (const Semantics::Position& each : state.positions) joints.push_back(each.joint);
    }
    for (const Semantics::EndEffector& each : all.end_effectors) {
      links.push_back(each.parent_link);
      groups.push_back(each.group);
      if (each.parent_group) groups.push_back(*each.parent_group);
    }
  }
};

/// One fault to a name, with all its lines.
vdm::Truth are_all_known(const std::vector<Mention>& mentions, std::string_view kind, const auto& is_known,
                         const auto& candidates) {
  std::map<std::string_view, std::set<std::uint64_t>> unknown;
  for (const Mention& each : mentions) {
    if (!is_known(each.name)) unknown[each.name].insert(each.line);
  }
  vdm::Truth all = mentions.empty() ? vdm::Truth::vacuous() : true;
  for (const auto& each : unknown) {
    all.add_fault([&] {
      const std::string advice = suggestion_among(candidates, each.first);
      return vdm::Witness{
          .message = fmt::format("'{}' is no {}{}", each.first, kind,
                                 advice.empty() ? "; correct the name, or remove what uses it" : advice),
          .lines = {each.second.begin(), each.second.end()},
          .part = std::string(each.first)};
    });
  }
  return all;
}

vdm::Truth semantic_names_resolve(const NamedRobot& robot) {
  const Mentions mentions(robot.semantics);
  const Description& description = robot.structure.description();
  const auto is_link = [&](const std::string& name) { return robot.structure.link(name) != nullptr; };
  const auto is_joint = [&](const std::string& name) {
    return robot.joint(name) != nullptr || name == implied_root_joint;
  };
  const auto is_group = [&](const std::string& name) { return robot.groups.contains(name); };
  vdm::Truth all = are_all_known(mentions.groups, "group", is_group, robot.semantics.groups);
  all &= are_all_known(mentions.joints, "joint of the robot", is_joint, description.joints);
  return all &= are_all_known(mentions.links, "link of the robot", is_link, description.links);
}

vdm::Truth groups_are_defined(const NamedRobot& robot) {
  vdm::Truth all = robot.groups.empty() ? vdm::Truth::vacuous() : true;
  // A search in depth, without recursion. A group is open while the search is below it.
  std::map<const Semantics::Group*, bool> is_open;
  for (const Semantics::Group& top : robot.semantics.groups) {
    if (const Semantics::Group* const first = robot.groups.at(top.name); first != &top) {
      all.add_fault([&] {
        return vdm::Witness{.message = fmt::format("two groups are named '{}'; rename or remove one", top.name),
                            .lines = {first->line, top.line},
                            .part = top.name};
      });
    }
    std::vector<std::pair<const Semantics::Group*, std::size_t>> way;
    if (is_open.emplace(&top, true).second) way.emplace_back(&top, 0);
    while (!way.empty()) {
      const Semantics::Group& group = *way.back().first;
      if (way.back().second == group.subgroups.size()) {
        is_open[&group] = false;
        way.pop_back();
        continue;
      }
      const Mention& inner = group.subgroups[way.back().second++];
      const auto found = robot.groups.find(inner.name);
      if (found == robot.groups.end()) continue;
      const auto [state, is_new] = is_open.emplace(found->second, true);
      if (is_new) way.emplace_back(found->second, 0);
      if (is_new || !state->second) continue;
      all.add_fault([&] {
        return vdm::Witness{.message = fmt::format("group '{}' contains itself, through its subgroup '{}'; remove that",
                                                   group.name, inner.name),
                            .lines = {inner.line},
                            .part = group.name};
      });
    }
  }
  return all;
}

/// How many values a joint takes, and how many of them, at the end, are a unit vector.
std::pair<std::size_t, std::size_t> layout_of(JointType type, std::size_t given) {
  // Pinocchio also writes an unlimited angle as its cosine and sine.
  if (type == JointType::continuous && given == 2) return {2, 2};
  if (type == JointType::planar) return given == 4 ? std::pair(4U, 2U) : std::pair(3U, 0U);
  if (type == JointType::floating) return {7, 4};
  if (type == JointType::spherical) return {4, 4};
  return {1, 0};
}

/// Its message goes on from "gives the joint".
std::optional<vdm::Witness> position_fault(const JointEntry& joint, const std::vector<double>& values,
                                           const Tolerance& tolerance) {
  const auto [count, unit_part] = layout_of(joint.type, values.size());
  if (values.size() != count) {
    return {{fmt::format("{}, but a {} joint takes {}", counted(values.size(), "value"),
                         joint_type_names.at(static_cast<std::size_t>(joint.type)), count)}};
  }
  double norm = 0;
  for (const double x : std::span(values).last(unit_part)) norm = std::hypot(norm, x);
  if (unit_part > 0 && std::abs(norm - 1) > quaternion_slack) {
    return {
        {.message = fmt::format("a rotation whose last {} values have the length {:.4g}; make it 1", unit_part, norm),
         .measurement = std::min(std::abs(norm - 1), no_limit),
         .tolerance = quaternion_slack}};
  }
  const double excess = std::max(joint.low - values[0], values[0] - joint.high);
  if (!joint.is_limited() || joint.low > joint.high || excess <= tolerance.of_joint(joint.turns())) return std::nullopt;
  return {{.message = fmt::format(
               "the value {}, which is {:.3g} {} outside its limits of {} to {}; change the one or the other",
               values[0], excess, joint.turns() ? "rad" : "m", joint.low, joint.high),
           .measurement = std::min(excess, no_limit),
           .tolerance = tolerance.of_joint(joint.turns())}};
}

vdm::Witness in_state(const Semantics::State& state, const Mention& joint, vdm::Witness found) {
  found.message = fmt::format("state '{}' gives joint '{}' {}", state.name, joint.name, found.message);
  found.lines = {joint.line};
  found.part = joint.name;
  return found;
}

vdm::Truth states_are_within_limits(const NamedRobot& robot) {
  vdm::Truth all = vdm::Truth::vacuous();
  for (const Semantics::State& state : robot.semantics.states) {
    for (const Semantics::Position& position : state.positions) {
      const JointEntry* const joint = robot.joint(position.joint.name);
      if (joint == nullptr || joint->flaw || joint->type == JointType::fixed) continue;
      all &= true;
      if (const auto fault = position_fault(*joint, position.values, robot.tolerance))
        all.add_fault([&] { return in_state(state, position.joint, *fault); });
    }
  }
  return all;
}

auto semantic_rules() {
  return vdm::invariant()
      .with({"srdf.names-resolve", "every link, joint and group that the SRDF names exists",
             "links(srdf) ⊆ links ∧ joints(srdf) ⊆ joints ∪ virtual joints ∧ groups named ⊆ groups"},
            semantic_names_resolve)
      .with({"srdf.groups-defined", "no two groups have one name, and no group contains itself",
             "∀ a ≠ b ∈ groups · name(a) ≠ name(b) ∧ ¬ (a subgroup⁺ a)"},
            groups_are_defined)
      .with(with_basis(vdm::Basis::toleranced,
                       {"srdf.states-within-limits", "every named state gives its joints values that they can take",
                        "∀ s ∈ states · ∀ j ∈ dom s · len s(j) = variables(j) ∧ min(j) − ε ≤ s(j) ≤ max(j) + ε"}),
            states_are_within_limits);
}

std::vector<std::string> semantic_notes(const NamedRobot& robot) {
  Remarks remarks;
  for (const Semantics::State& state : robot.semantics.states) {
    for (const Semantics::Position& position : state.positions) {
      const JointEntry* const joint = robot.joint(position.joint.name);
      if (joint != nullptr && !joint->flaw && joint->type == JointType::fixed)
        remarks.add("fixed", in_state(state, position.joint, {"a value, which is ignored, since the joint is fixed"}));
    }
  }
  for (const Mention& each : Mentions(robot.semantics).joints) {
    if (each.name != implied_root_joint || robot.joint(each.name) != nullptr) continue;
    remarks.add("root", {.message = fmt::format("'{}' is taken for the joint that Pinocchio adds, and is not judged; "
                                                "MoveIt needs a <virtual_joint> for it",
                                                each.name),
                         .lines = {each.line}});
  }
  return remarks.all();
}

}  // namespace

std::vector<vdm::Clause> semantic_clauses() { return semantic_rules().clauses(); }

SemanticFindings judge_semantics(const Structure& structure, const Semantics& semantics, const Tolerance& tolerance) {
  const NamedRobot robot(structure, semantics, tolerance);
  SemanticFindings found{semantic_rules().judge(robot), semantic_notes(robot)};
  std::vector<vdm::Tolerance>& used = verdict_for(found.verdicts, "srdf.states-within-limits").tolerances;
  used = tolerance.listed();
  used.push_back({"unit-length", quaternion_slack});
  return found;
}

}  // namespace solidspec::robot
