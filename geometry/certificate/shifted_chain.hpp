#pragma once

#include <optional>

#include "geometry/certificate/oriented_tree.hpp"
#include "geometry/overlay/operation.hpp"

namespace solidspec::certificate {

/// An operand's triangle, numbered through all operands. It stands for its tube: the points within some radius of it.
using TubeId = std::uint32_t;

/// Marks the lack of a vertex, a triangle or a tube.
constexpr std::uint32_t none = UINT32_MAX;

struct Origin {
  TubeId tube;  ///< It holds the triangle.
  int count;    ///< How often the triangle is in the sum; negative if it is reversed.
};

/// A closed sum of triangles, moved a little so that it meets the others in general position.
struct ShiftedChain {
  std::vector<Vec3> points;
  std::vector<VertexId> names;  ///< By point: the vertex that it was before the move, or `none` for a crossing.
  std::vector<Triangle> triangles;
  std::vector<Origin> origins;  ///< By triangle.

  Corners corners(TriangleId t) const {
    return {points[triangles[t][0]], points[triangles[t][1]], points[triangles[t][2]]};
  }
};

struct IndexedChain : ShiftedChain {
  IndexedChain(ShiftedChain chain, double magnitude)
      : ShiftedChain(std::move(chain)), tree(points, triangles, magnitude) {}

  OrientedTree tree;
};

/// A vector that depends only on the seed and looks random. No coordinate exceeds 1/2 in size.
Vec3 scattered(std::uint64_t seed);

struct Rounding {
  double magnitude;                              ///< Of all coordinates.
  double step;                                   ///< About how far a crossing may be put from its exact place.
  FunctionRef<bool(TubeId, const Vec3&)> holds;  ///< Whether a tube holds a point.
};

/// With winding numbers x and y, the chain whose winding number is xy for an intersection, x + y - xy for a union and
/// x - xy for a difference. Neither chain need be free of crossings with itself. Its triangles stay in their tubes, and
/// outside the tubes it is exact. None if the position is not general after all, or the crossings are too many.
std::optional<ShiftedChain> combined(solid::Operation operation, const IndexedChain& x, const IndexedChain& y,
                                     const Rounding& rounding);

}  // namespace solidspec::certificate
