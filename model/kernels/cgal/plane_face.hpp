#pragma once

#include <vector>

#include "geometry/vertices.hpp"

namespace solidspec::solid {

/// A region of a plane. Its edges may touch each other at their ends, and may be run both ways.
struct PlaneFace {
  std::vector<VertexPair> edges;  ///< With the region on their left, as seen from the front.
  std::vector<VertexId> touched;  ///< Further vertices that its triangles must have.
  std::size_t axis = 0;           ///< One along which it is not seen edge-on.
  bool faces_up = true;           ///< Whether the front is towards the positive end of that axis.
};

/// Appends the constrained Delaunay triangulation of the face's shadow along its axis. CGAL breaks ties by place, so
/// the triangles do not depend on the order of the edges. Throws InternalError if the edges bound no region.
void cut_into_triangles(const Vertices& points, const PlaneFace& face, std::vector<Triangle>& triangles);

}  // namespace solidspec::solid
