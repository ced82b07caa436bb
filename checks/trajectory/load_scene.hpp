#pragma once

#include "spec/trajectory/kinematic_tree.hpp"

// Robots, obstacles and tables from files. Each throws InputError with the file's name, and adds to the result's notes.

namespace solidspec::checks {

/// What the visuals of a link without <collision> count for. A robot that has no <collision> at all is its visuals.
enum class Visuals : std::uint8_t {
  ignore,  ///< Nothing, as in a planner. The link is named as skipped.
  doubt,   ///< They are the scene's stand-ins.
  use      ///< They are its shape.
};

/// glTF has y up by its standard. Some programs turn it to have z up, and others take it as it is written.
struct GltfReading {
  bool is_turned = true;
  bool* is_met = nullptr;  ///< If it is given, it is set in place of a note when such a file is read.
};

struct RobotFiles {
  std::string urdf;
  std::optional<std::string> srdf = {};
  std::vector<std::string> package_paths = {};
  Visuals visuals = Visuals::ignore;
  trajectory::CompoundJoints compound_joints = trajectory::CompoundJoints::held;
  GltfReading gltf = {};
};

trajectory::PlanningScene load_planning_scene(const RobotFiles& files, vdm::Result& result);
/// The same, of a description that was read from `files.urdf`. The semantics may be null.
trajectory::PlanningScene planning_scene_of(const robot::Description& description, const robot::Semantics* semantics,
                                            const RobotFiles& files, vdm::Result& result);

struct ObstacleOptions {
  std::optional<double> unit = {};        ///< In metres, of a file that has none of its own. By default 1.
  std::optional<double> deflection = {};  ///< In metres: how far facets may be from curved surfaces.
  GltfReading gltf = {};
  collision::Filling filling = collision::Filling::solid;
};

/// Adds the mesh, STEP or product file as bodies of the world, in metres. Gives their pairs with the robot's bodies.
/// A body has the file's name, followed by a colon and its own if the file has a few. A part that cannot be read makes
/// the result incomplete.
std::vector<collision::Pair> add_obstacle(trajectory::PlanningScene& planning, const std::string& path,
                                          vdm::Result& result, const ObstacleOptions& options = {});

/// A table with a column for each joint that moves. The others keep their values in `rest`.
trajectory::Path load_path(const std::string& path, const trajectory::PlanningScene& planning,
                           const collision::Configuration& rest, vdm::Result& result);

}  // namespace solidspec::checks
