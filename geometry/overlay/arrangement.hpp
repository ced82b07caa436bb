#pragma once

#include <optional>
#include <vector>

#include "geometry/overlay/chain.hpp"
#include "geometry/overlay/overlay.hpp"

// The exact boundary of a Boolean of any number of closed meshes, each taken as its points of positive winding number.

namespace solidspec::solid {

struct ArrangedPiece {
  TriangleId triangle;
  int sense;           ///< How it enters the boundary: 1 as it is, -1 reversed, 0 not at all.
  ConvexPolygon part;  ///< Empty for the whole triangle.
};

/// For each operand, the pieces of its triangles, in order of triangle.
using Arrangement = std::vector<std::vector<ArrangedPiece>>;

/// The operands are taken from the left. They may cross themselves and wind any number of times, but must be closed
/// (see closure.hpp). None if it takes more than `budget` steps, and as many again for every 100,000 triangles; a step
/// is about the work of one test of two triangles.
std::optional<Arrangement> arranged(Operation operation, std::span<const Polyhedron> operands, std::size_t budget);

/// The same, for two valid solids that are cut up already.
Arrangement arranged(Operation operation, const Overlay& overlay);

/// Its winding number is 1 in the Boolean and 0 outside. All the operands' vertices are added to the points.
Chain boundary_chain(const Arrangement& arrangement, std::span<const Polyhedron> operands, PointTable& points);

}  // namespace solidspec::solid
