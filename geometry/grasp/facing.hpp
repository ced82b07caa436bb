#pragma once

#include "geometry/collision/shape.hpp"
#include "geometry/grasp/polygon.hpp"
#include "geometry/search/triangle_index.hpp"

// Where other surfaces face the triangles of a solid, which must be turned outward.

namespace solidspec::grasp {

/// In the frame's parent. A round primitive gets facets within `error` of it, or as many as `facet_error` says.
std::vector<Corners> facets_of(const collision::Shape& shape, const collision::Frame& frame, double error);
/// How far those may be from the true surface.
double facet_error(const collision::Shape& shape, double error);

/// A piece of one of the solid's triangles, over which a finger is within the tolerance.
struct Patch {
  TriangleId triangle;
  Vec3 normal;  ///< The triangle's.
  Polygon corners;
  double gap;    ///< The least; negative where the finger presses in.
  bool is_flat;  ///< The finger is parallel to it.
};

class Gripped {
 public:
  /// The shape must have triangles, and outlive this.
  explicit Gripped(const collision::Shape& shape);

  /// Where the finger, whose triangles may be turned either way, bears on the solid. A face that it only passes, at a
  /// sharp edge or round a curve, has no patch.
  std::vector<Patch> patches(std::span<const Corners> finger, double tolerance) const;

  /// How much of the outline, less the inset, lies over triangles that are parallel to the level and within the
  /// tolerance of it.
  double area_under(const Polygon& outline, double inset, const Level& level, double tolerance) const;

 private:
  bool is_near_sharp_edge(const Vec3& p, const Vec3& normal, double distance) const;

  const collision::Shape& shape_;
  Vertices vertices_;
  std::vector<VertexId> corners_;
  TriangleIndex index_;
};

/// Where a solid first meets another as it slides.
struct Stop {
  double distance;
  std::array<Vec3, 2> points;  ///< Of the one that slides, before it does, and of the other.
  std::array<TriangleId, 2> triangles;
};

/// Along a unit vector, up to `reach`. What is already more than `behind` past the other is ignored.
std::optional<Stop> first_stop(std::span<const Corners> sliding, std::span<const Corners> fixed, const Vec3& direction,
                               double behind, double reach);

}  // namespace solidspec::grasp
