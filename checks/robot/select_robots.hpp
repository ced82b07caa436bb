#pragma once

#include "checks/inputs.hpp"

namespace solidspec::checks {

/// Suits what was found in folders to the options for robots. Each input must have its gate.
///
/// Under the profile for simulation, a folder stands for its URDF files alone. An SRDF file that is given for several
/// robots is kept for those with its robot's name. `named` has the paths as the user gave them.
void select_robots(std::vector<Input>& inputs, const std::vector<std::string>& named);

}  // namespace solidspec::checks
