#include "solidspec/spec/geometry/search/hull.hpp"

#include <optional>

#include "solidspec/spec/geometry/predicates.hpp"

namespace solidspec {
namespace {

Vec3 farthest(const Box& box, const Vec3& direction) {
  const auto end = [&](std::size_t axis) { return direction[axis] > 0 ? box.high[axis] : box.low[axis]; };
  return {end(0), end(1), end(2)};
}

Vec3 farthest(const Hull& hull, const Vec3& direction) {
  const std::array points{farthest(hull.corners[0], direction), farthest(hull.corners[1], direction),
                          farthest(hull.corners[2], direction)};
  const std::array heights{dot(points[0], direction), dot(points[1], direction), dot(points[2], direction)};
  const std::size_t best = heights[1] > heights[0] ? 1 : 0;
  return points[heights[2] > heights[best] ? 2 : best];
}

/// At least the greatest direction · p in the hull. Where the direction is nearly the slab's, the slab says more.
double reach(const Hull& hull, const Vec3& direction) {
  const bool same_way = dot(direction, hull.normal) > 0;
  const Vec3 rest = same_way ? direction - hull.normal : direction + hull.normal;
  const double by_slab = (same_way ? hull.top : -hull.bottom) + dot(rest, farthest(hull.box, rest));
  return std::min(by_slab, dot(direction, farthest(hull, direction)));
}

bool slab_shuts_out(const Hull& slab, const Hull& other, double margin) {
  if (slab.normal == Vec3{}) return false;
  return reach(other, slab.normal) < slab.bottom - margin || -reach(other, -slab.normal) > slab.top + margin;
}

/// The search of Gilbert, Johnson and Keerthi for the way from a convex set to the origin. It only proposes
/// directions, so its rounding can cost time but never a wrong answer.
class Simplex {
 public:
  /// The direction to try next; none if the origin seems enclosed.
  std::optional<Vec3> add(const Vec3& a) {
    const auto [b, c, d] = points_;
    if (count_ == 0) return keep({a}, 1, -a);
    if (count_ == 1) return edge(a, b);
    if (count_ == 2) return face(a, b, c);
    std::optional<std::array<Vec3, 2>> facing;
    double steepest = 0;
    for (const auto& [p, q, opposite] : {std::array{b, c, d}, std::array{c, d, b}, std::array{d, b, c}}) {
      const Vec3 normal = cross(p - a, q - a);
      const double height = dot(normal, a);
      if (height * dot(normal, opposite - a) <= 0 || height * height <= steepest * dot(normal, normal)) continue;
      steepest = height * height / dot(normal, normal);
      facing = {p, q};
    }
    if (!facing) return std::nullopt;
    return face(a, (*facing)[0], (*facing)[1]);
  }

 private:
  Vec3 keep(const std::array<Vec3, 3>& points, std::size_t count, const Vec3& direction) {
    points_ = points;
    count_ = count;
    return direction;
  }

  Vec3 edge(const Vec3& a, const Vec3& b) {
    if (dot(b - a, a) >= 0) return keep({a}, 1, -a);
    return keep({a, b}, 2, cross(cross(a, b - a), b - a));
  }

  Vec3 face(const Vec3& a, const Vec3& b, const Vec3& c) {
    const Vec3 normal = cross(b - a, c - a);
    if (dot(cross(normal, c - a), a) < 0) return edge(a, dot(c - a, a) < 0 ? c : b);
    if (dot(cross(b - a, normal), a) < 0) return edge(a, b);
    return keep({a, b, c}, 3, dot(normal, a) < 0 ? normal : -normal);
  }

  std::array<Vec3, 3> points_{};
  std::size_t count_ = 0;
};

}  // namespace

bool are_apart(const Hull& a, const Hull& b) {
  if (!a.box.meets(b.box)) return true;
  // No component of a direction or normal exceeds 1, so each height is off by some tens of roundings at most.
  const double margin = 0x1p-46 * std::max(a.box.magnitude(), b.box.magnitude()) + underflow_margin;
  if (slab_shuts_out(a, b, margin) || slab_shuts_out(b, a, margin)) return true;

  constexpr int most_steps = 12;
  Simplex simplex;
  std::optional<Vec3> proposed = b.box.centre() - a.box.centre() + Vec3{margin, 0, 0};
  for (int step = 0; step < most_steps && proposed && max_norm(*proposed) > underflow_margin; ++step) {
    const Vec3 direction = *proposed * (1 / max_norm(*proposed));
    const Vec3 gap = farthest(a, direction) - farthest(b, -direction);
    if (dot(gap, direction) < -margin) return true;
    if (step > 0 && dot(gap, direction) <= margin) return false;
    proposed = simplex.add(gap);
  }
  return false;
}

}  // namespace solidspec
