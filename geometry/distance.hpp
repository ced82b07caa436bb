#pragma once

#include "geometry/vertices.hpp"

namespace solidspec {

/// From the point to the nearest point of the triangle, up to rounding. The triangle may be degenerate.
Vec3 way_to_triangle(const Vec3& point, const std::array<Vec3, 3>& triangle);

Rational squared_distance(const ExactPoint& point, const std::array<ExactPoint, 3>& triangle);

/// An exact point, with its nearest doubles at hand for the filters.
struct FilteredPoint {
  ExactPoint point;
  Vec3 rough;

  explicit FilteredPoint(ExactPoint at) : point(std::move(at)), rough(nearest(point)) {}
  explicit FilteredPoint(const Vec3& at) : point(exact(at)), rough(at) {}
  FilteredPoint(ExactPoint at, const Vec3& rounded) : point(std::move(at)), rough(rounded) {}
  FilteredPoint(const Vertices& vertices, VertexId v) : point(vertices.exact(v)), rough(vertices[v]) {}
};

/// Whether the distance from the point to the triangle is at most `distance`, exactly.
bool is_within(const FilteredPoint& query, const Vertices& vertices, const Triangle& triangle, double distance);

inline std::array<Vec3, 3> rough_corners(const Vertices& vertices, const Triangle& t) {
  return {vertices[t[0]], vertices[t[1]], vertices[t[2]]};
}
inline std::array<ExactPoint, 3> exact_corners(const Vertices& vertices, const Triangle& t) {
  return {vertices.exact(t[0]), vertices.exact(t[1]), vertices.exact(t[2])};
}

}  // namespace solidspec
