#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::trajectory {

/// The whole domain.
std::vector<vdm::Clause> clauses();

struct TrajectoryClauses {
  using OnLimits = vdm::ClauseOn<PlanningScene, Path, robot::Tolerance>;
  /// The sweep is that of `encounters_along`, on the same pairs.
  using OnPairs = vdm::ClauseOn<PlanningScene, std::span<const collision::Pair>, Path, collision::Sweep>;

  OnLimits within_limits;
  OnLimits within_velocity_limits;
  OnPairs collision_free;
  OnPairs no_self_collision;
};

const TrajectoryClauses& trajectory_clauses();

/// trajectory.within-limits; if the path has times, the clause on velocities; and if it states values for mimic joints,
/// joints.follow-mimics.
std::vector<vdm::Verdict> judge_limits(const PlanningScene& planning, const Path& path,
                                       const robot::Tolerance& tolerance = robot::Tolerance::standard());

/// As `collision::sweep`, but with one encounter for each two names, however many bodies have them. A fault of a
/// stand-in is among the doubts.
collision::Sweep encounters_along(const PlanningScene& planning, std::span<const collision::Pair> pairs,
                                  const Path& path, const std::atomic<bool>* interrupted = nullptr);

/// Names the two bodies, the segment, the joint values and the point, of a fault or a doubt.
vdm::Witness witness_of(const PlanningScene& planning, std::span<const collision::Pair> pairs, const Path& path,
                        const collision::Encounter& encounter, double graze);

}  // namespace solidspec::trajectory
