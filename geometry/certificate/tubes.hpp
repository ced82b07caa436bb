#pragma once

#include "geometry/certificate/shifted_chain.hpp"

namespace solidspec::certificate {

/// Tells what lies near the operands' triangles. A yes is right if the radius is widened by 2^-40 of the magnitude of
/// the coordinates, and a no may be wrong.
class Tubes {
 public:
  /// `finders` are the operands, each moved by at most `shift`, and serve to search. The arguments must outlive this.
  Tubes(std::span<const Vec3> points, std::span<const Triangle> triangles, std::span<const IndexedChain* const> finders,
        double shift)
      : points_(points), triangles_(triangles), finders_(finders), shift_(shift) {}

  std::size_t size() const { return triangles_.size(); }

  Corners corners(TubeId tube) const {
    const Triangle& t = triangles_[tube];
    return {points_[t[0]], points_[t[1]], points_[t[2]]};
  }

  bool holds(TubeId tube, const Vec3& point, double radius) const {
    return squared_gap(tube, point, radius) <= radius * radius;
  }
  bool holds_all(TubeId tube, std::span<const Vec3> points, double radius) const;

  /// A tube that holds all the points, and so their convex hull: the closest, or the first that is close.
  std::optional<TubeId> round(std::span<const Vec3> points, double radius) const;

  /// Whether the tubes together hold the triangle, which may be degenerate. Each piece of it costs some of `budget`.
  bool cover(const Corners& triangle, double radius, std::int64_t& budget) const;

 private:
  /// Infinite if it is plainly over the radius.
  double squared_gap(TubeId tube, const Vec3& point, double radius) const;
  bool any_near(const Vec3& point, double radius, FunctionRef<bool(TubeId)> is_found) const;
  bool cover(const std::vector<Vec3>& polygon, double radius, int depth, std::int64_t& budget) const;

  std::span<const Vec3> points_;
  std::span<const Triangle> triangles_;
  std::span<const IndexedChain* const> finders_;
  double shift_;
};

}  // namespace solidspec::certificate
