#include "spec/trajectory/contract.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "spec/robot/kinematics.hpp"
#include "spec/trajectory/excursions.hpp"
#include "spec/trajectory/motion_theorems.hpp"

namespace solidspec::trajectory {
namespace {

using PairList = std::span<const collision::Pair>;

/// Between waypoints a joint has no value that is more extreme than at them.
vdm::Answer stays_within_limits(const PlanningScene& planning, const Path& path, const robot::Tolerance& tolerance) {
  Excursions found(planning.joints.size());
  for (std::size_t w = 0; w < path.waypoints.size(); ++w) {
    for (std::size_t j = 0; j < planning.joints.size(); ++j) {
      const robot::ChainJoint& joint = planning.joints[j];
      const double value = joint.value(path.waypoints[w]);
      const double excess = std::max(joint.low - value, value - joint.high);
      if (joint.is_limited && excess > tolerance.of_joint(joint.turns)) found.add(j, w, excess);
    }
  }
  vdm::Truth all;
  for (const Excursion& each : found.all()) all.add_fault([&] { return trespass_of(planning, path, each, tolerance); });
  return {all, tolerance.listed()};
}

/// The tolerance is on the way that a joint covers, since rounded values in close rows give wild quotients. It is spent
/// once on a whole stretch, and not again on each row.
vdm::Answer stays_within_velocity_limits(const PlanningScene& planning, const Path& path,
                                         const robot::Tolerance& tolerance) {
  Excursions found(planning.joints.size());
  std::vector<double> leads(planning.joints.size());
  for (std::size_t from = 0; from + 1 < path.times.size(); ++from) {
    const double duration = path.times[from + 1] - path.times[from];
    for (std::size_t j = 0; j < planning.joints.size(); ++j) {
      const double way = way_in_segment(planning.joints[j], path, from);
      const double allowed = duration > 0 ? velocity_limit_of(planning, j) * duration : 0;
      leads[j] = std::max(0.0, leads[j] + way - allowed);
      if (leads[j] <= (found.is_under_way(j, from) ? 0 : tolerance.of_joint(planning.joints[j].turns))) continue;
      leads[j] = 0;
      found.add(j, from, duration > 0 ? way / duration : Box::far);
    }
  }
  vdm::Truth all = path.times.size() > 1 ? vdm::Truth() : vdm::Truth::vacuous();
  for (const Excursion& each : found.all()) all.add_fault([&] { return speeding_of(planning, path, each); });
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
  doubts.reserve(planning.unknown_shapes.size());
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
  std::vector<vdm::Clause> all{own.within_limits, own.within_velocity_limits, own.collision_free,
                               own.no_self_collision};
  std::ranges::move(motion_theorems(), std::back_inserter(all));
  return all;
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
