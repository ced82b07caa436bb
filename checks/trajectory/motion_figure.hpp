#pragma once

#include "geometry/collision/sweep.hpp"
#include "solidspec/vdm/figure.hpp"

namespace solidspec::checks {

/// A stretch of a motion during which every body stays on its link. All the episodes of a motion have the same links,
/// and the same bodies in the same order.
struct Episode {
  std::string caption;
  collision::Scene scene;
  std::vector<collision::Configuration> waypoints;
  std::vector<double> times = {};  ///< In seconds, of each waypoint; may be empty.
  /// The clearance of those without a depth is plotted, but for the first `unplotted`.
  std::vector<collision::Pair> pairs = {};
  std::size_t unplotted = 0;
  std::vector<collision::Encounter> faults = {};  ///< Doubts too. They number the pairs above.
};

/// The bodies from `robot_bodies` on are not the robot's.
std::shared_ptr<const vdm::Figure> motion_figure(std::span<const Episode> episodes, std::size_t robot_bodies,
                                                 std::span<const std::string> variable_names);

}  // namespace solidspec::checks
