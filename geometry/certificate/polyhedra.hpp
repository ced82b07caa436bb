#pragma once

#include "geometry/certificate/certificate.hpp"
#include "geometry/mesh/polyhedron.hpp"

namespace solidspec::certificate {

/// Whether it is closed, free of crossings, and winds 0 or 1 times round every point.
bool is_valid_solid(const solid::Polyhedron& mesh);

/// The surplus of `certify`, for the surfaces of meshes. They may have exact T-junctions and facets with no area, but
/// no gap or crack. It has no facets if the result is right at this tolerance, and serves for any wider one too.
std::optional<solid::Mesh> certified_surplus(solid::Operation operation, std::span<const solid::Polyhedron> operands,
                                             const solid::Polyhedron& result, double tolerance);

}  // namespace solidspec::certificate
