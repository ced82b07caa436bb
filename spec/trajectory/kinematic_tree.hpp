#pragma once

#include "spec/robot/semantics.hpp"
#include "spec/trajectory/planning_scene.hpp"

// From a robot's description to its links, joints and pairs.

namespace solidspec::trajectory {

/// What becomes of planar, floating and spherical joints, and of an SRDF's virtual ones.
enum class CompoundJoints : std::uint8_t {
  held,  ///< They are fixed at zero.
  /// Each is a series of simple joints, named as in "base/x", with links of the same names between them. Below a
  /// virtual joint, the robot's root is then not link 1.
  split
};

/// The most pairs of bodies that are tested, within the robot or with its surroundings.
constexpr std::size_t most_body_pairs = 2'000'000;

collision::Frame matrix_frame_of(const robot::Pose& pose);

/// It has no bodies yet. The semantics may be null. Throws InputError unless the joints make one tree that can be
/// moved.
PlanningScene kinematic_tree_of(const robot::Description& description, const robot::Semantics* semantics,
                                CompoundJoints compound);

/// All pairs of the robot's bodies but those on links with at most one moving joint between them, and those that the
/// semantics exempt. Throws InputError if there are too many.
std::vector<collision::Pair> self_pairs_of(const PlanningScene& planning, const robot::Description& description,
                                           const robot::Semantics* semantics);

}  // namespace solidspec::trajectory
