#pragma once

#include "geometry/mesh/mesh.hpp"

namespace solidspec::solid {

struct Welding {
  std::size_t merged = 0;  ///< Vertices that went into another.
  double farthest_move = 0;
  std::size_t collapsed = 0;  ///< Facets that this left with fewer than three corners; they are dropped.
};

/// Merges vertices that lie within `distance` of each other, directly or through a chain of others, into the least of
/// them by x, y and z. The result does not depend on the order of the file. Facets keep their numbers and lines, and
/// any that were degenerate before stay so.
Welding weld(Mesh& mesh, double distance);

}  // namespace solidspec::solid
