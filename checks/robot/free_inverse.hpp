#pragma once

#include "checks/robot/loaded_chain.hpp"
#include "checks/trajectory/verify_trajectory.hpp"

namespace solidspec::checks {

/// What `run inverse` does beyond kinematics: it seeks an answer that is free, and has it judged as a trajectory.
class FreeInverse {
 public:
  /// The values of joints outside the chain are taken out of `start`. The chain must outlive it.
  FreeInverse(const ChainRequest& request, const LoadedChain& loaded, NamedValues& start);

  /// None if it finds no answer, or only some that collide. Throws InputError.
  std::optional<robot::Solution> solve(const robot::Goal& goal);

  /// Whether values were found that reach the pose, free or not.
  bool has_reached() const { return has_reached_; }

  /// Adds all that concerns collisions to a result that has the verdicts on kinematics.
  void report(vdm::Result& result) const;

 private:
  collision::Configuration rest_in(const trajectory::PlanningScene& planning);
  void note_frames(const trajectory::PlanningScene& planning, const collision::Configuration& rest);

  TrajectoryRequest request_;
  const LoadedChain& loaded_;
  NamedValues elsewhere_;
  vdm::Result own_;
  std::optional<vdm::Result> judged_;  ///< None until something that reaches the pose has been judged.
  bool has_reached_ = false;
};

}  // namespace solidspec::checks
