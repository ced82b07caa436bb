#pragma once

#include "geometry/mesh/mesh.hpp"

namespace solidspec::solid {

/// The solid angle under which the facets are seen, in full spheres, up to rounding. It is the winding number of a
/// closed mesh, and stays near that where a mesh has cracks.
double generalised_winding_number(const Mesh& mesh, const Vec3& point);

}  // namespace solidspec::solid
