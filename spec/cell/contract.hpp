#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/cell/hold.hpp"

// What the geometry must meet at the start and in a MOVE. It is all our own.

namespace solidspec::cell {

/// A motion with what its sweep found. One waypoint stands for the start.
struct Swept {
  const Layout& layout;
  const trajectory::Path& path;
  const Pairs& pairs;
  const collision::Sweep& sweep;
  bool is_start = false;
  std::span<const double> shares = {};  ///< For a straight move: how far along the line each waypoint is.

  /// A straight move is one segment to its author, however many the solver has made of it.
  collision::Encounter as_written(collision::Encounter encounter) const;
};

/// A straight move, and the waypoints that the solver gave for it.
struct Line {
  collision::Frame goal;
  std::vector<collision::Configuration> waypoints;
  double reached;      ///< The share of it that they cover.
  std::string reason;  ///< Why they end early, if they do.
  std::optional<vdm::Witness> out_of_reach;
};

struct MotionClauses {
  using OnPath = vdm::ClauseOn<Layout, trajectory::Path>;

  OnPath start_limits;
  vdm::ClauseOn<Swept> start_free;
  vdm::ClauseOn<Layout, collision::Configuration> start_supported;
  vdm::ClauseOn<Layout, trajectory::Path, collision::Configuration> continuous;
  OnPath within_limits;
  OnPath within_velocities;
  vdm::ClauseOn<Layout, Line> follows_line;
  vdm::ClauseOn<Layout, trajectory::Path, Hold> keeps_grip;
  vdm::ClauseOn<Layout, trajectory::Path, Hold> opens_first;
  vdm::ClauseOn<Swept> collision_free;
  vdm::ClauseOn<Swept> no_self_collision;
};

const MotionClauses& motion_clauses();

std::vector<double> shares_along(const Layout& layout, const Line& line);

/// The frame of the tool's centre point.
collision::Frame centre_at(const Layout& layout, const collision::Configuration& values);

}  // namespace solidspec::cell
