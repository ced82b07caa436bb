#pragma once

#include "spec/robot/semantics.hpp"
#include "spec/trajectory/planning_scene.hpp"

// Robots, obstacles and tables from files. Each throws InputError with the file's name, and adds to the result's notes.

namespace solidspec::checks {

struct RobotFiles {
  std::string urdf;
  std::optional<std::string> srdf = {};
  std::vector<std::string> package_paths = {};
};

trajectory::PlanningScene load_planning_scene(const RobotFiles& files, vdm::Result& result);
/// The same, of a description that was read from `files.urdf`. The semantics may be null.
trajectory::PlanningScene planning_scene_of(const robot::Description& description, const robot::Semantics* semantics,
                                            const RobotFiles& files, vdm::Result& result);

/// Adds the mesh, STEP or product file as bodies of the world, in metres. Gives their pairs with the robot's bodies.
std::vector<collision::Pair> add_obstacle(trajectory::PlanningScene& planning, const std::string& path,
                                          vdm::Result& result);

/// A table with a column for each joint that moves. The others keep their values in `rest`.
trajectory::Path load_path(const std::string& path, const trajectory::PlanningScene& planning,
                           const collision::Configuration& rest, vdm::Result& result);

}  // namespace solidspec::checks
