#pragma once

#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "geometry/overlay/operation.hpp"

namespace solidspec::solid {

/// Three corners to a triangle.
struct TriangleSet {
  const Vertices& vertices;
  std::span<const VertexId> corners;
};

/// The exact regularised Boolean by CGAL's Nef polyhedra: one triangle mesh for each connected piece of the result,
/// with its cavities. Pieces that touch, if only at a point, are one. The operands must be valid in the regular
/// profile.
std::vector<Mesh> nef_boolean(Operation operation, const TriangleSet& a, const TriangleSet& b);

}  // namespace solidspec::solid
