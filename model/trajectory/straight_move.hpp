#pragma once

#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::trajectory {

struct StraightMove {
  /// From the start to the goal, or as far as the joints can follow the line.
  std::vector<collision::Configuration> waypoints;
  double reached = 1;       ///< The share of the line that they cover.
  std::string reason = {};  ///< Why they end early, if they do.
  /// Set if no joint values at all put the tool at the goal. Otherwise an early end shows only that no way was found.
  std::optional<vdm::Witness> out_of_reach = {};
};

/// Joint values that carry the frame `tool`, which is given in its link's, along a straight line to `goal`, turning
/// steadily. Between waypoints too it keeps within the tolerance of that motion. Only the joints above the link move.
/// The turn is the shorter one; of a half turn, both are tried. A move that succeeds has at least two waypoints.
StraightMove straight_move(const PlanningScene& planning, std::size_t link, const collision::Frame& tool,
                           const collision::Configuration& start, const collision::Frame& goal,
                           const robot::Tolerance& tolerance);

}  // namespace solidspec::trajectory
