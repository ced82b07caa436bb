#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geometry/predicates.hpp"
#include "geometry/sign_tests.hpp"
#include "solidspec/numbers/exact_point.hpp"
#include "solidspec/support/buffer.hpp"

namespace solidspec {

using TriangleId = std::uint32_t;

/// Points with double or rational coordinates, and the exact predicates on them (see predicates.hpp).
/// Geometry on a mesh relies on its points being distinct, so that equal places have equal ids.
class Vertices {
 public:
  Vertices() = default;
  explicit Vertices(Buffer<Vec3> points);
  /// The coordinates must lie within the range of doubles.
  explicit Vertices(std::vector<ExactPoint> points);

  std::size_t size() const { return nearest_.size(); }
  bool are_doubles() const { return exact_.empty(); }

  /// The point itself if `are_doubles`, and otherwise the nearest with double coordinates.
  const Vec3& operator[](VertexId v) const { return nearest_[v]; }
  std::span<const Vec3> rounded() const { return nearest_; }
  ExactPoint exact(VertexId v) const { return are_doubles() ? solidspec::exact(nearest_[v]) : exact_[v]; }

  const Box& bounds() const { return bounds_; }

  int orientation(VertexId a, VertexId b, VertexId c, VertexId d) const {
    if (d == a || d == b || d == c || c == a || c == b) return 0;
    if (!are_doubles()) return rational_orientation(a, b, c, d);
    return solidspec::orientation(nearest_[a], nearest_[b], nearest_[c], nearest_[d]);
  }

  int orientation_from(VertexId a, VertexId b, VertexId c, const Vec3& direction) const;

  int orientation_2d(VertexId a, VertexId b, VertexId c, std::size_t axis) const {
    if (c == a || c == b) return 0;
    if (!are_doubles()) return rational_orientation_2d(a, b, c, axis);
    return solidspec::orientation_2d(nearest_[a], nearest_[b], nearest_[c], axis);
  }

  /// By x, then y, then z. On a line, this is the order along it.
  bool is_before(VertexId a, VertexId b) const {
    return are_doubles() ? nearest_[a] < nearest_[b] : exact_[a] < exact_[b];
  }

  /// The sign of a's coordinate minus b's.
  int compare(VertexId a, VertexId b, std::size_t axis) const {
    if (nearest_[a][axis] != nearest_[b][axis]) return nearest_[a][axis] < nearest_[b][axis] ? -1 : 1;
    return are_doubles() ? 0 : (exact_[a][axis] - exact_[b][axis]).sign();
  }

  /// An axis along which the triangle is not seen edge-on; none if it has no area.
  std::optional<std::size_t> facing_axis(const Triangle& t) const {
    return first_facing_axis(*this, t,
                             dominant_axis(cross(nearest_[t[1]] - nearest_[t[0]], nearest_[t[2]] - nearest_[t[0]])));
  }

  bool collinear(VertexId a, VertexId b, VertexId c) const { return !facing_axis({a, b, c}); }

  /// Twice the triangle's area vector.
  ExactPoint normal(const Triangle& t) const { return cross(exact(t[1]) - exact(t[0]), exact(t[2]) - exact(t[0])); }

 private:
  int rational_orientation(VertexId a, VertexId b, VertexId c, VertexId d) const;
  int rational_orientation_2d(VertexId a, VertexId b, VertexId c, std::size_t axis) const;

  Buffer<Vec3> nearest_;
  std::vector<ExactPoint> exact_;
  Box bounds_;
};

}  // namespace solidspec
