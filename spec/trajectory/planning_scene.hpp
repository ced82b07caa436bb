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
  std::vector<std::string> unknown_obstacles = {};  ///< Why parts of the surroundings are missing.
  std::vector<std::string> fixed_joints = {};
  /// Bodies that are only the visuals of a link without <collision>, in ascending order. That one of them collides is
  /// a doubt, for it may be decoration.
  std::vector<std::size_t> stand_ins = {};

  /// Never link 0, since a robot may have a link "world" of its own.
  std::optional<std::size_t> link_named(std::string_view name) const;
  std::optional<std::size_t> variable_named(std::string_view name) const;
  /// Each variable as near zero as its limits, and those of its mimics, allow.
  collision::Configuration home() const;
  bool has_stand_in(const collision::Pair& pair) const;
  /// The variables that move one link relative to the other, in ascending order.
  std::vector<std::size_t> variables_between(std::size_t link, std::size_t other) const;
};

struct Path {
  std::vector<collision::Configuration> waypoints;
  std::vector<double> times = {};         ///< In seconds, of each waypoint; empty if there are none.
  std::vector<std::uint64_t> lines = {};  ///< Of each waypoint in its file; empty if there is none.
  /// Mimic joints by their numbers, with the value that is stated for each at every waypoint.
  std::vector<std::pair<std::size_t, std::vector<double>>> mimics = {};
  std::string place = {};  ///< Where there is only one waypoint, what messages may say in place of "at waypoint 1".

  /// In seconds, if there are times.
  std::optional<double> time_at(const collision::Moment& moment) const;
};

}  // namespace solidspec::trajectory
