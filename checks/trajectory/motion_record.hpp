#pragma once

#include "spec/trajectory/planning_scene.hpp"

// What a report keeps of a motion, beside its verdicts.

namespace solidspec::checks {

/// `segment`, counted from 1, `share`, and `time` if it is known.
std::vector<vdm::Fact> facts_of_moment(const trajectory::Path& path, const collision::Moment& moment);

/// The two names, the moment, every variable's value and the two points.
std::vector<vdm::Fact> facts_of_encounter(const trajectory::PlanningScene& planning, const collision::Pair& pair,
                                          const trajectory::Path& path, const collision::Encounter& encounter);

/// Of all that a sweep depends on. Only the first fault of each pair is reported, so a baseline may forgive it only
/// while this stays the same.
std::string digest_of_motion(const collision::Scene& scene, std::span<const collision::Pair> pairs,
                             const trajectory::Path& path);

}  // namespace solidspec::checks
