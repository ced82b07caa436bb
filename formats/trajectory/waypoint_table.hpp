#pragma once

#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::formats {

constexpr std::size_t most_waypoints = 1'000'000;
/// Waypoints times variables, which is what takes the memory.
constexpr std::size_t most_waypoint_values = 50'000'000;
/// Of a joint. Beyond it, a double no longer tells a micrometre at arm's length.
constexpr double greatest_joint_value = 1e9;

struct WaypointTable {
  trajectory::Path path;
  std::vector<bool> has_column = {};  ///< By variable.
  std::vector<std::string> notes = {};
  std::optional<std::string> unread_clock = {};  ///< A column that seems to have times, and is not taken for them.
};

/// A row for each waypoint, and a column for each joint that moves; the others keep their values in `rest`. A column
/// that means nothing is refused if it might be the misspelt one of a variable, which has none and is not among those
/// that are `meant_to_rest`. Throws InputError.
WaypointTable read_waypoints(const std::string& path, const trajectory::PlanningScene& planning,
                             const collision::Configuration& rest, const std::vector<std::size_t>& meant_to_rest = {});

}  // namespace solidspec::formats
