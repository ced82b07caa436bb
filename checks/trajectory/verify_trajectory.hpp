#pragma once

#include <functional>
#include <set>

#include "checks/gate/known_faults.hpp"
#include "checks/trajectory/load_scene.hpp"

namespace solidspec::checks {

struct TrajectoryRequest {
  RobotFiles robot = {.urdf = "", .visuals = Visuals::doubt, .compound_joints = trajectory::CompoundJoints::split};
  std::string table = {};
  std::vector<std::string> obstacles = {};
  std::set<std::string> rooms = {};  ///< Those of the obstacles that are only their surfaces.
  ObstacleOptions obstacle_options = {};
  /// Whether glTF files have y up. If that is not said, a verdict stands only if it is the same either way.
  std::optional<bool> is_gltf_y_up = {};
  double margin = 0;
  std::vector<std::string> allowed = {};                    ///< Each as "link=obstacle" or "link=link".
  std::vector<std::pair<std::string, double>> joints = {};  ///< Where those without a column stay.
  robot::Tolerance tolerance = robot::Tolerance::standard();
  KnownFaults known = {};  ///< No work is spent on a clause that it leaves out.
  bool draws = false;
  const std::atomic<bool>* interrupted = nullptr;
  /// If set, it gives the motion in place of the table. It gets the pairs with obstacles, and those within the robot.
  std::function<trajectory::Path(const trajectory::PlanningScene&, std::span<const collision::Pair>,
                                 std::span<const collision::Pair>)>
      plan = {};
};

/// Bad input is a result with an error.
vdm::Result verify_trajectory(const TrajectoryRequest& request);

}  // namespace solidspec::checks
