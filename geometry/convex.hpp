#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/distance.hpp"

// Convex cells with exact corners, and their splitting by planes.

namespace solidspec {

class Plane {
 public:
  Plane(const ExactPoint& normal, const ExactPoint& through);

  Rational height(const ExactPoint& p) const { return dot(normal_, p) - offset_; }
  int side(const FilteredPoint& query) const;
  /// Where the plane cuts a segment whose ends are on opposite sides.
  FilteredPoint crossing(const FilteredPoint& a, const FilteredPoint& b) const;

 private:
  ExactPoint normal_;
  Rational offset_;
  Vec3 rough_normal_;
  double rough_offset_;
};

/// What lies below a plane and what lies above.
template <class Cell>
using Halves = std::array<Cell, 2>;

/// A polygon with its corners in order, or a segment.
struct ConvexPolygon {
  std::vector<FilteredPoint> corners;

  /// None unless there are corners strictly on both sides.
  std::optional<Halves<ConvexPolygon>> split(const Plane& plane) const;
};

class ConvexPolyhedron {
 public:
  /// The box must have volume.
  explicit ConvexPolyhedron(const Box& box);

  std::vector<FilteredPoint> corners;

  /// None unless there are corners strictly on both sides.
  std::optional<Halves<ConvexPolyhedron>> split(const Plane& plane) const;

 private:
  ConvexPolyhedron() = default;

  /// For each corner, the numbers of the faces that it is on, in order. Corners that share two are the ends of an edge.
  std::vector<std::vector<std::uint32_t>> faces_;
  std::uint32_t next_face_ = 6;
};

/// A point of the relative interior.
ExactPoint middle(const std::vector<FilteredPoint>& corners);

}  // namespace solidspec
