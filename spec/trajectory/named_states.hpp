#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/robot/semantics.hpp"
#include "spec/trajectory/planning_scene.hpp"

// Whether the named states of an SRDF file make the robot collide with itself.

namespace solidspec::trajectory {

/// A named state in the robot's scene.
struct PosedState {
  std::string name;
  Path path;  ///< Its one waypoint has the joints that the state does not name at home.
  /// The tested pairs of which the state's joints alone say how they stand to each other.
  std::vector<collision::Pair> pairs = {};
  /// Those that its joints move, but others too. Their collisions are no fault of the state.
  std::vector<collision::Pair> open_pairs = {};
};

PosedState posed_state(const PlanningScene& planning, const robot::Semantics::State& state);

/// The lines of its witnesses are those of the SRDF file.
const vdm::ClauseOn<PlanningScene, robot::Semantics>& named_states_clause();

}  // namespace solidspec::trajectory
