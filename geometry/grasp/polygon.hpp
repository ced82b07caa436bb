#pragma once

#include <span>
#include <vector>

#include "solidspec/numbers/triple.hpp"

// Convex polygons in space, in floating point. They may be degenerate.

namespace solidspec::grasp {

using Polygon = std::vector<Vec3>;
using Corners = std::array<Vec3, 3>;

/// A plane, from which heights are measured.
struct Level {
  Vec3 point;
  Vec3 normal;  ///< Of length 1.

  /// Its normal is zero if the triangle has no area.
  static Level of(const Corners& triangle);

  double height_of(const Vec3& p) const { return dot(p - point, normal); }
  Vec3 foot_of(const Vec3& p) const { return p - normal * height_of(p); }
};

/// Keeps what is between the two heights.
void keep_between(Polygon& polygon, const Level& level, double low, double high);
/// Keeps what lies over the base, at least `inset` from its sides. The base runs anticlockwise about `up`.
void keep_over(Polygon& polygon, std::span<const Vec3> base, const Vec3& up, double inset = 0);

/// As seen along a unit vector.
double area_along(std::span<const Vec3> polygon, const Vec3& direction);
double perimeter_of(std::span<const Vec3> polygon);
Vec3 middle_of(std::span<const Vec3> polygon);

/// The convex hull of the points' feet, anticlockwise.
Polygon outline_of(std::span<const Vec3> points, const Level& level);

}  // namespace solidspec::grasp
