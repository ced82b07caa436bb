#pragma once

#include "checks/trajectory/verify_trajectory.hpp"
#include "formats/trajectory/waypoint_table.hpp"

namespace solidspec::checks {

/// The table, with the values of the joints that it leaves out.
struct GivenMotion {
  formats::WaypointTable table;
  collision::Configuration rest;
};

/// It has no waypoints if the request has a plan in place of a table. Throws InputError.
GivenMotion read_motion(const TrajectoryRequest& request, const trajectory::PlanningScene& planning);

}  // namespace solidspec::checks
