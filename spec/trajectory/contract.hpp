#pragma once

#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::trajectory {

/// The whole domain.
std::vector<vdm::Clause> clauses();

/// trajectory.within-limits and, if the path has times, the clause on velocities.
std::vector<vdm::Verdict> judge_limits(const PlanningScene& planning, const Path& path);

/// Names the two bodies, the segment, the joint values and the point, of a fault or a doubt.
vdm::Witness witness_of(const PlanningScene& planning, std::span<const collision::Pair> pairs, const Path& path,
                        const collision::Encounter& encounter, double graze);

}  // namespace solidspec::trajectory
