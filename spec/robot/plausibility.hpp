#pragma once

#include "spec/robot/mesh_references.hpp"

namespace solidspec::robot {

/// How far a simulation may take a mimic joint past a limit. Limits and multipliers are often rounded to two or three
/// decimals, and no simulator shows less.
inline constexpr Tolerance simulated_mimic_tolerance{1e-4, 5e-3};

/// On numbers that are allowed but seldom meant: limits of zero, degrees, millimetres, and inertias that do not suit
/// their links' size. These are guesses, so they decide no verdict.
std::vector<std::string> plausibility_notes(const Description& description, const MeshReferences& meshes);

}  // namespace solidspec::robot
