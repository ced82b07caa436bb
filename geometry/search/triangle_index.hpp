#pragma once

#include <optional>
#include <vector>

#include "geometry/search/box_tree.hpp"
#include "geometry/search/hull_tree.hpp"

namespace solidspec {

/// Finds the triangles that may meet each other, or a ray. Boxes serve where they are good enough, and hulls elsewhere.
class TriangleIndex {
 public:
  /// Three corners to a triangle. The arguments must outlive the index.
  TriangleIndex(const Vertices& vertices, std::span<const VertexId> corners)
      : scene_(vertices, corners), boxes_(scene_) {}
  TriangleIndex(const TriangleIndex&) = delete;
  TriangleIndex& operator=(const TriangleIndex&) = delete;

  /// Visits each pair that meets in more than a shared vertex, and some others, none of them twice.
  /// Call it once: it also learns where boxes fail, which later rays profit from.
  void find_pairs(PairSearch& pairs);

  enum class Hits : std::uint8_t { all, nearest };

  /// The triangles near the ray for which `is_hit` holds. With `nearest`, it leaves out those certainly behind another.
  std::vector<TriangleId> shoot(const Vec3& origin, const Vec3& direction, Hits wanted,
                                FunctionRef<bool(TriangleId)> is_hit) const;

  /// Visits the triangles that come within `margin` of the given one, which may be degenerate, and some others.
  void for_each_near(const std::array<Vec3, 3>& triangle, double margin, FunctionRef<void(TriangleId)> visit) const;

  struct Nearest {
    TriangleId triangle;
    double distance;
  };
  /// Up to rounding; none if there are no triangles.
  std::optional<Nearest> nearest(const Vec3& point) const;

  /// Visits the triangles that come within `reach()` of the segment, and some others, roughly the nearest first.
  /// `reach` may shrink meanwhile.
  void for_each_along(const Vec3& from, const Vec3& to, FunctionRef<double()> reach,
                      FunctionRef<void(TriangleId)> visit) const;

  const TriangleScene& scene() const { return scene_; }

 private:
  template <class Enter, class Visit>
  void walk(const Enter& enter, const Visit& visit) const;

  TriangleScene scene_;
  BoxTree boxes_;
  HullTree hulls_;
};

}  // namespace solidspec
