#pragma once

#include <vector>

#include "geometry/mesh/intersections.hpp"
#include "geometry/mesh/topology.hpp"

namespace solidspec::solid {

/// A stretch of an edge round which two neighbouring sheets face the same way, so that the winding number takes at
/// least three values there. This is how shells pass through each other without any two facets crossing.
struct TwistedSeam {
  std::array<Vec3, 2> ends;
  std::array<TriangleId, 2> sheets;
};

/// The given seams and the edges with more than two facets, sorted, each with all triangles along it.
std::vector<Seam> all_seams(const Surface& surface, const Topology& topology, std::vector<Seam> touching);

/// At most one for each edge. The surface must be closed, and no triangles may cross or overlap.
std::vector<TwistedSeam> find_twisted_seams(const Surface& surface, const std::vector<Seam>& seams);

}  // namespace solidspec::solid
