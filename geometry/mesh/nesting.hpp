#pragma once

#include <vector>

#include "geometry/mesh/intersections.hpp"
#include "geometry/mesh/topology.hpp"

namespace solidspec::solid {

/// A shell, or several that touch along lines, with a winding number other than 0 or 1 beside it.
struct MisplacedShell {
  TriangleId triangle;
  bool faces_outward;
  int winding_outside;
};

/// The surface must be closed and oriented, with no triangles that cross or overlap and no twisted seam. Each body
/// (shells joined by seams) then has one winding number in front of it and one more behind, and meets other bodies in
/// isolated points at most. `volume` is that of the whole surface.
std::vector<MisplacedShell> find_misplaced_shells(const Surface& surface, const TriangleIndex& index,
                                                  const Topology& topology, const std::vector<Seam>& seams,
                                                  const Rational& volume);

}  // namespace solidspec::solid
