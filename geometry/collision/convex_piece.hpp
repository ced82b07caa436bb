#pragma once

#include "geometry/collision/triangle_tree.hpp"

namespace solidspec::collision {

/// A triangle, a box or a cylinder, with all points within `rounding` of it. A sphere or a capsule is a rounded
/// triangle whose corners coincide.
struct ConvexPiece {
  enum class Form : std::uint8_t { triangle, box, cylinder };

  Form form;
  std::array<Vec3, 3> vectors;  ///< The corners; otherwise from the centre to the ends of the three axes.
  Vec3 centre = {};
  double rounding = 0;

  static ConvexPiece of(const Vec3& point) { return {Form::triangle, {point, point, point}}; }
  static ConvexPiece of(const Primitive& primitive);
  /// What a leaf stands for, and the box of any other node.
  static ConvexPiece of(const TriangleTree& tree, const TriangleTree::Node& node);

  ConvexPiece moved(const Frame& frame) const;
  /// A point that is farthest in the direction, before rounding.
  Vec3 support(const Vec3& direction) const;
};

/// Both bounds hold up to rounding, however the search ended. They are 0 or less where the pieces meet.
struct DistanceBounds {
  double lower;
  double upper;
  std::array<Vec3, 2> points;  ///< One of each side, no more than `upper` apart.
};

/// Between the convex hull of the first pieces, which have one rounding, and the second, by the method of Gilbert,
/// Johnson and Keerthi. It ends early once the distance is shown to be above `above` or below `below`.
DistanceBounds distance_bounds(std::span<const ConvexPiece> first, const ConvexPiece& second, double above = Box::far,
                               double below = -Box::far);

}  // namespace solidspec::collision
