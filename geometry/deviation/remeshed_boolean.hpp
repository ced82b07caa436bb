#pragma once

#include "geometry/mesh/polyhedron.hpp"
#include "geometry/overlay/operation.hpp"

namespace solidspec::deviation {

/// True only if, at every point farther than the tolerance from the operands' boundaries, the result has a positive
/// winding number exactly where the operation has the point. It is quick however the result is cut into facets, but
/// says true only of one whose whole surface is within the tolerance. The meshes must be closed. `budget` counts
/// pieces.
bool is_right_beyond(solid::Operation operation, std::span<const solid::Polyhedron> operands,
                     const solid::Polyhedron& result, double tolerance, std::size_t budget);

}  // namespace solidspec::deviation
