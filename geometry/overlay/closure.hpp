#pragma once

#include <optional>

#include "geometry/mesh/polyhedron.hpp"
#include "geometry/overlay/chain.hpp"

namespace solidspec::solid {

/// A mesh made ready to have a winding number: the triangles of its surface have no boundary, but for T-junctions.
struct Closure {
  std::optional<Polyhedron> closed;  ///< None if it has a gap. Usually it is the mesh itself.
  double crack = 0;                  ///< How far vertices were drawn in to fill cracks; 0 if there were none.
  bool has_fans = false;         ///< Whether a warped or crossed polygon was taken as the fan from its first corner.
  std::array<Vec3, 2> gap = {};  ///< The longest edge of a gap.
};

/// Fills cracks of up to about twice the tolerance. It costs nothing for a mesh whose edges are all matched.
Closure closure_of(const Polyhedron& mesh, double tolerance);

/// Its triangles, and a fan for each polygon that has no proper triangulation.
Chain facet_chain(const Polyhedron& mesh, PointTable& points);

}  // namespace solidspec::solid
