#pragma once

#include "spec/robot/kinematics.hpp"
#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::trajectory {

struct FreeAnswer {
  enum class Ending : std::uint8_t {
    found,            ///< The solution has no fault, though it may graze.
    no_answer,        ///< No values were found that reach the pose.
    answers_collide,  ///< All that were found do.
    paths_collide,    ///< Some answers are free, but no interleaved path to one was found.
    start_collides,   ///< So does every interleaved path, then.
    always_collides   ///< Two bodies collide that no joint of the chain can part.
  };

  Ending ending;
  /// If none was found, the attempt that shows best what is in the way.
  std::optional<robot::Solution> solution = {};
  /// The same with all the robot's variables: an interleaved motion from its start, or else the answer alone.
  std::vector<collision::Configuration> waypoints = {};
  std::size_t answers = 0;  ///< How many different ones were tried.
};

/// Inverse kinematics among obstacles. The solver's own answer is tried first, and then others. An interleaved motion
/// moves each joint once, in any order that is free. The chain's variables are the scene's of the same names, and the
/// others stay as in `rest`. It only searches: what it finds is still to be judged.
FreeAnswer free_answer(const PlanningScene& planning, std::span<const collision::Pair> pairs,
                       const collision::Configuration& rest, const robot::Chain& chain, const robot::Goal& goal,
                       const robot::Tolerance& tolerance, const std::atomic<bool>* interrupted = nullptr);

}  // namespace solidspec::trajectory
