#pragma once

#include "checks/figure.hpp"
#include "geometry/collision/sweep.hpp"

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
  /// Doubts too. They number the pairs above. A witness that has a point of one leads to its moment.
  std::vector<collision::Encounter> faults = {};
  /// Those of other clauses, such as a limit or a grip. Each leads to the waypoint that has its first line, or else to
  /// the last waypoint. The page knows them by their messages.
  std::vector<vdm::Witness> witnesses = {};
  std::vector<std::uint64_t> lines = {};  ///< Of each waypoint in its file; may be empty.
  std::string label = {};                 ///< On the plot's axis, such as a step's number. By default, its own from 1.
  std::vector<vdm::Witness> doubts = {};  ///< As `witnesses`, but of clauses that are undecided.
};

/// The bodies from `robot_bodies` on are not the robot's. `budget` is in triangles. Once the run is interrupted, the
/// plot gets no more of its clearances.
std::shared_ptr<const vdm::Figure> motion_figure(std::span<const Episode> episodes, std::size_t robot_bodies,
                                                 std::span<const std::string> variable_names,
                                                 std::size_t budget = figure_budget,
                                                 const std::atomic<bool>* interrupted = nullptr);

}  // namespace solidspec::checks
