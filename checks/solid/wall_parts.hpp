#pragma once

#include "model/assembly/scene.hpp"

namespace solidspec::checks {

/// Adds solid.wall-thickness on the parts of a scene, each in its own coordinates. A planar part is judged as it is,
/// and a curved one through its mesh.
void judge_part_walls(const assembly::Scene& scene, double least, vdm::Result& result);

/// For parts that are not in the scene, because the clauses `needed` fail.
void block_part_walls(std::vector<std::string> needed, vdm::Result& result);

}  // namespace solidspec::checks
