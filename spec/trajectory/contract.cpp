#include "spec/trajectory/contract.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "spec/robot/kinematics.hpp"

namespace solidspec::trajectory {
namespace {

using PairList = std::span<const collision::Pair>;

std::vector<std::uint64_t> lines_from(const Path& path, std::size_t waypoint, std::size_t count) {
  if (path.lines.empty()) return {};
  const auto lines = std::span(path.lines).subspan(waypoint, count);
  return {lines.begin(), lines.end()};
}

/// Between waypoints a joint has no value that is more extreme than at them.
vdm::Answer stays_within_limits(const PlanningScene& planning, const Path& path, const robot::Tolerance& tolerance) {
  vdm::Truth all;
  for (std::size_t w = 0; w < path.waypoints.size(); ++w) {
    for (const robot::ChainJoint& joint : planning.joints) {
      const double value = joint.value(path.waypoints[w]);
      const double excess = std::max(joint.low - value, value - joint.high);
      if (!joint.is_limited || excess <= tolerance.of_joint(joint.turns)) continue;
      all.add_fault([&] {
        const std::string& driver = planning.joints[joint.variable].name;
        return vdm::Witness{
            .message = fmt::format("joint '{}'{} is {} at waypoint {}, outside its limits of {} to {}", joint.name,
                                   driver == joint.name ? "" : fmt::format(", which mimics '{}',", driver), value,
                                   w + 1, joint.low, joint.high),
            .lines = lines_from(path, w, 1),
            .measurement = excess,
            .tolerance = tolerance.of_joint(joint.turns),
            .part = joint.name};
      });
    }
  }
  return {all, tolerance.listed()};
}

vdm::Witness speeding_of(const robot::ChainJoint& joint, std::optional<double> limit, const Path& path,
                         std::size_t from, double way) {
  const double duration = path.times[from + 1] - path.times[from];
  const char* const unit = joint.turns ? "rad" : "m";
  vdm::Witness witness{.message = "", .lines = lines_from(path, from, 2), .part = joint.name};
  const std::string place = fmt::format("in segment {}, from waypoint {} to {}", from + 1, from + 1, from + 2);
  if (!limit || !std::isfinite(way / duration)) {
    witness.message = fmt::format("joint '{}' jumps by {:.6g} {} in no time {}", joint.name, way, unit, place);
    witness.measurement = way;
    return witness;
  }
  witness.message = fmt::format(
      "joint '{0}' moves at {1:.6g} {2}/s {3}, above its limit of {4} {2}/s; it needs {5:.6g} s "
      "there, and has {6:.6g} s",
      joint.name, way / duration, unit, place, *limit, way / *limit, duration);
  witness.measurement = way / duration;
  return witness;
}

/// The tolerance is on the way that a joint covers, since rounded values in close rows give wild quotients. It is spent
/// once on a whole stretch, and not again on each row.
vdm::Answer stays_within_velocity_limits(const PlanningScene& planning, const Path& path,
                                         const robot::Tolerance& tolerance) {
  vdm::Truth all = path.times.size() > 1 ? vdm::Truth() : vdm::Truth::vacuous();
  std::vector<double> leads(planning.joints.size());
  for (std::size_t from = 0; from + 1 < path.times.size(); ++from) {
    const double duration = path.times[from + 1] - path.times[from];
    for (std::size_t j = 0; j < planning.joints.size(); ++j) {
      const robot::ChainJoint& joint = planning.joints[j];
      const std::optional<double> limit = j < planning.velocities.size() ? planning.velocities[j] : std::nullopt;
      const double way = std::abs(joint.value(path.waypoints[from + 1]) - joint.value(path.waypoints[from]));
      const double allowed = duration <= 0 ? 0 : limit.value_or(Box::far) * duration;
      leads[j] = std::max(0.0, leads[j] + way - allowed);
      if (leads[j] <= tolerance.of_joint(joint.turns)) continue;
      leads[j] = 0;
      all.add_fault([&] { return speeding_of(joint, limit, path, from, way); });
    }
  }
  return {all, tolerance.listed()};
}

vdm::Verdict verdict_on_mimics(const PlanningScene& planning, const Path& path, const robot::Tolerance& tolerance) {
  const robot::Chain chain{planning.variables, planning.joints, {}, {}};
  const robot::Referee referee(chain, tolerance);
  const auto& clause = robot::kinematic_clauses().follows_mimics;
  vdm::Truth all;
  std::vector<std::optional<double>> stated(planning.joints.size());
  for (std::size_t w = 0; w < path.waypoints.size(); ++w) {
    for (const auto& [joint, values] : path.mimics) stated[joint] = values[w];
    const vdm::Truth here = clause.answer(referee, path.waypoints[w], stated, fmt::format("waypoint {}", w + 1)).truth;
    if (here) continue;
    all.add_fault([&] {
      vdm::Witness witness = here.witnesses().at(0);
      witness.lines = lines_from(path, w, 1);
      return witness;
    });
  }
  return referee.verdict_on(clause, all);
}

/// What is in contact from the start is often meant to be, as a base is with its table.
vdm::Witness advised_witness(const PlanningScene& planning, PairList pairs, const Path& path,
                             const collision::Encounter& encounter, double graze) {
  vdm::Witness witness = witness_of(planning, pairs, path, encounter, graze);
  const collision::Pair& pair = pairs[encounter.pair];
  if (encounter.kind == collision::Encounter::Kind::unsettled) return witness;
  if (planning.has_stand_in(pair)) {
    witness.message += "; this is a <visual> of a link without <collision>, so give --visuals use or --visuals ignore";
  } else if (encounter.free_until == collision::Moment{}) {
    witness.message += fmt::format("; if that is meant, give --allow {}={}", planning.scene.bodies[pair.first].name,
                                   planning.scene.bodies[pair.second].name);
  }
  return witness;
}

vdm::Answer keeps_apart(const PlanningScene& planning, PairList pairs, const Path& path,
                        const collision::Sweep& found) {
  vdm::Answer answer(pairs.empty() ? vdm::Truth::vacuous() : vdm::Truth());
  for (const collision::Encounter& fault : found.faults)
    answer.truth.add_fault([&] { return advised_witness(planning, pairs, path, fault, found.graze); });
  std::vector<vdm::Witness> doubts;
  for (const auto& [link, reason, line] : planning.unknown_shapes)
    doubts.push_back({.message = fmt::format("the shape of link '{}' is not known: {}", link, reason), .part = link});
  for (const collision::Encounter& doubt : found.doubts) {
    if (doubts.size() < vdm::Truth::max_witnesses)
      doubts.push_back(advised_witness(planning, pairs, path, doubt, found.graze));
  }
  if (!doubts.empty()) answer.doubts = std::move(doubts);
  double deflection = 0;
  for (const collision::Pair& pair : pairs) {
    deflection = std::max(deflection, planning.scene.bodies[pair.first].shape->error() +
                                          planning.scene.bodies[pair.second].shape->error());
  }
  answer.tolerances = {{"graze", found.graze}};
  if (deflection > 0) answer.tolerances.push_back({"deflection", deflection});
  return answer;
}

vdm::Answer keeps_off_obstacles(const PlanningScene& planning, PairList pairs, const Path& path,
                                const collision::Sweep& found) {
  vdm::Answer answer = keeps_apart(planning, pairs, path, found);
  std::vector<vdm::Witness> doubts = answer.doubts.value_or(std::vector<vdm::Witness>());
  for (const std::string& reason : planning.unknown_obstacles) doubts.push_back({reason});
  if (planning.robot_bodies == 0 && doubts.empty()) doubts.push_back({"no link of the robot has a shape to test"});
  if (!doubts.empty()) answer.doubts = std::move(doubts);
  return answer;
}

}  // namespace

const TrajectoryClauses& trajectory_clauses() {
  const auto toleranced = [](vdm::Clause clause) { return with_basis(vdm::Basis::toleranced, std::move(clause)); };
  static const TrajectoryClauses all{
      vdm::rule(toleranced({"trajectory.within-limits", "every joint, mimics too, stays within its limits",
                            "∀ t, j ∈ joints · min(j) − ε ≤ value(j, t) ≤ max(j) + ε"}),
                stays_within_limits),
      vdm::rule(toleranced({"trajectory.within-velocity-limits", "no joint moves faster than its velocity limit",
                            "∀ s ≤ t, j ∈ joints · way(j, s, t) ≤ velocity(j) · (t − s) + ε"}),
                stays_within_velocity_limits),
      vdm::rule(toleranced({"trajectory.collision-free",
                            "at and between the waypoints, every link keeps the margin from every obstacle",
                            "∀ t, l ∈ links, o ∈ obstacles · dist(l(t), o) > margin"}),
                keeps_off_obstacles),
      vdm::rule(toleranced({"trajectory.no-self-collision",
                            "at and between the waypoints, no two links meet, unless they are neighbours or exempt",
                            "∀ t, {a, b} ∈ tested pairs · a(t) ∩ b(t) = ∅"}),
                keeps_apart)};
  return all;
}

std::vector<vdm::Clause> clauses() {
  const TrajectoryClauses& own = trajectory_clauses();
  return {own.within_limits, own.within_velocity_limits, own.collision_free, own.no_self_collision};
}

std::vector<vdm::Verdict> judge_limits(const PlanningScene& planning, const Path& path,
                                       const robot::Tolerance& tolerance) {
  const TrajectoryClauses& own = trajectory_clauses();
  std::vector verdicts{own.within_limits.judge(planning, path, tolerance)};
  if (!path.times.empty()) verdicts.push_back(own.within_velocity_limits.judge(planning, path, tolerance));
  if (!path.mimics.empty()) verdicts.push_back(verdict_on_mimics(planning, path, tolerance));
  return verdicts;
}

collision::Sweep encounters_along(const PlanningScene& planning, std::span<const collision::Pair> pairs,
                                  const Path& path, const std::atomic<bool>* interrupted) {
  if (pairs.empty()) return {};
  const collision::Sweep raw = collision::sweep(planning.scene, pairs, path.waypoints, interrupted);
  collision::Sweep kept{.faults = {}, .doubts = {}, .graze = raw.graze};
  std::map<std::pair<std::string_view, std::string_view>, collision::Encounter*> firsts;
  const auto keep = [&](const collision::Encounter& each, std::vector<collision::Encounter>& list) {
    const collision::Pair& pair = pairs[each.pair];
    const auto [first, is_new] =
        firsts.try_emplace({planning.scene.bodies[pair.first].name, planning.scene.bodies[pair.second].name}, nullptr);
    if (is_new) first->second = &list.emplace_back(each);
    // Another body of the link may have grazed before this one collided.
    first->second->free_until = std::min(first->second->free_until, each.free_until);
  };
  // With this room, what `firsts` points to stays where it is.
  kept.faults.reserve(raw.faults.size());
  kept.doubts.reserve(raw.faults.size() + raw.doubts.size());
  for (const collision::Encounter& each : raw.faults)
    keep(each, planning.has_stand_in(pairs[each.pair]) ? kept.doubts : kept.faults);
  for (const collision::Encounter& each : raw.doubts) keep(each, kept.doubts);
  std::ranges::stable_sort(kept.faults, {}, &collision::Encounter::free_until);
  std::ranges::stable_sort(kept.doubts, {}, &collision::Encounter::free_until);
  return kept;
}

}  // namespace solidspec::trajectory
