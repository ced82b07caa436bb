#pragma once

#include <optional>

#include "geometry/distance.hpp"
#include "geometry/search/triangle_index.hpp"

namespace solidspec::solid {

/// The way a plane faces: an axis along which it is not seen edge-on, and the sign of its normal on that axis.
struct PlaneView {
  std::size_t axis;
  int facing;

  /// The triangle must have area.
  static PlaneView of(const Vertices& vertices, const Triangle& t);
};

struct WindingsBeside {
  int behind = 0;
  int in_front = 0;
  std::optional<TriangleId> first_cover = {};  ///< The first of the triangles in the plane that hold the place.
  std::size_t tested = 0;                      ///< How many triangles it took.
};

/// The exact winding numbers of closed triangles on the two sides of a convex polygon, given by three or more corners
/// of which no three are in line. Of the triangles that meet its interior in more than a point, all must lie in its
/// plane and be listed, in order, in `coplanar`.
WindingsBeside windings_beside(const TriangleIndex& index, std::span<const FilteredPoint> polygon, PlaneView view,
                               std::span<const TriangleId> coplanar);

}  // namespace solidspec::solid
