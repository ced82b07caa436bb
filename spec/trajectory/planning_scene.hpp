#pragma once

#include "geometry/collision/sweep.hpp"
#include "solidspec/vdm/verdict.hpp"
#include "spec/robot/chain.hpp"

namespace solidspec::trajectory {

/// A whole robot with its shapes, and whatever has been put round it.
struct PlanningScene {
  /// A link whose shape is not known in full, so that no motion can be shown to be free.
  struct UnknownShape {
    std::string link;
    std::string reason;
    std::uint64_t line = 0;
  };

  /// Link 1 is the robot's root, fixed to the world. A body of the robot has its link's name.
  collision::Scene scene;
  std::size_t robot_bodies = 0;  ///< These come first.
  /// The first `variables` joints are free, and joint i is variable i. The others mimic them.
  std::size_t variables = 0;
  std::vector<robot::ChainJoint> joints = {};
  std::vector<std::optional<double>> velocities = {};  ///< The limit of each joint, if it has one.
  /// Those of the robot's own bodies that are tested against each other.
  std::vector<collision::Pair> self_pairs = {};
  std::vector<UnknownShape> unknown_shapes = {};

  std::optional<std::size_t> link_named(std::string_view name) const;
  std::optional<std::size_t> variable_named(std::string_view name) const;
  /// Each variable as near zero as its limits, and those of its mimics, allow.
  collision::Configuration home() const;
};

struct Path {
  std::vector<collision::Configuration> waypoints;
  std::vector<double> times = {};         ///< In seconds, of each waypoint; empty if there are none.
  std::vector<std::uint64_t> lines = {};  ///< Of each waypoint in its file; empty if there is none.
};

}  // namespace solidspec::trajectory
