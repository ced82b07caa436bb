#include "geometry/search/hull.hpp"

#include <algorithm>
#include <optional>

#include "geometry/predicates.hpp"

namespace solidspec {
namespace {

Vec3 farthest(const Hull& hull, const Vec3& direction) {
  std::array<double, 3> heights{};
  for (std::size_t i = 0; i < 3; ++i)
    heights[i] = dot(hull.corners[i].centre, direction) + hull.corners[i].reach(direction);
  const auto best = static_cast<std::size_t>(heights[1] > heights[0]);
  const Brick& brick = hull.corners[heights[2] > heights[best] ? 2 : best];
  Vec3 point = brick.centre;
  for (const Vec3& half : brick.halves) point = point + half * std::copysign(1.0, dot(half, direction));
  return point;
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

template <class FarthestDifference>
bool finds_parting_plane(const Box& a, const Box& b, int most_steps, const FarthestDifference& farthest_difference) {
  // The axes' skew, the rotations to and from them and the final product come to under 2000 roundings of 2^-53.
  const double margin = 0x1p-42 * std::max(a.magnitude(), b.magnitude()) + underflow_margin;
  Simplex simplex;
  std::optional<Vec3> proposed = b.centre() - a.centre() + Vec3{margin, 0, 0};
  for (int step = 0; step < most_steps && proposed && max_norm(*proposed) > underflow_margin; ++step) {
    const Vec3 direction = *proposed * (1 / max_norm(*proposed));
    const Vec3 gap = farthest_difference(direction);
    if (dot(gap, direction) < -margin) return true;
    if (step > 0 && dot(gap, direction) <= margin) return false;
    proposed = simplex.add(gap);
  }
  return false;
}

}  // namespace

std::optional<Vec3> direction_if_any(Vec3 v) {
  if (!(max_norm(v) > underflow_margin)) return std::nullopt;
  v = v / max_norm(v);
  return v / std::sqrt(dot(v, v));
}

Brick Brick::of(const Box& box) {
  const Vec3 half = box.size() * 0.5;
  return {box.centre(), {Vec3{half[0], 0, 0}, Vec3{0, half[1], 0}, Vec3{0, 0, half[2]}}};
}

BrickFitter::BrickFitter(std::span<const Vec3> sample) : origin_(sample[0]) {
  const auto farthest_by = [&](const auto& offset) {
    return offset(std::ranges::max(sample, {}, [&](const Vec3& p) { return sum_norm(offset(p)); }));
  };
  const auto along = direction_if_any(farthest_by([&](const Vec3& p) { return p - origin_; }));
  if (!along) return;
  Vec3 side =
      cross(direction_if_any(farthest_by([&](const Vec3& p) { return cross(*along, p - origin_); })).value_or(Vec3{}),
            *along);
  if (dot(side, side) < 0.5) side = cross(axes_[next(dominant_axis(*along))], *along);  // The sample lies on a line.
  side = side / std::sqrt(dot(side, side));
  axes_ = {*along, side, cross(*along, side)};
}

Brick BrickFitter::brick() const {
  Brick fitted{origin_};
  for (std::size_t i = 0; i < 3; ++i) {
    fitted.centre = fitted.centre + axes_[i] * extent_.centre()[i];
    fitted.halves[i] = axes_[i] * (extent_.size()[i] / 2);
  }
  return fitted;
}

bool are_apart(const Hull& a, const Hull& b) {
  return !a.box.meets(b.box) || finds_parting_plane(a.box, b.box, 12, [&](const Vec3& direction) {
    return farthest(a, direction) - farthest(b, -direction);
  });
}

bool are_apart_round(const Vec3& from, const Vec3& to, const Hull& a, const Hull& b) {
  const auto onward = [&](const Hull& hull) {
    const Vec3 middle = (hull.corners[0].centre + hull.corners[1].centre + hull.corners[2].centre) / 3.0;
    return direction_if_any(cross(to - from, middle - from)).value_or(Vec3{});
  };
  // Any direction gives a plane through the line. This one lies halfway between the hulls.
  const std::optional<Vec3> between = direction_if_any(onward(a) - onward(b));
  if (!between) return false;
  const Vec3 normal = cross(to - from, *between);
  Box all = a.box;
  for (const Box& more : {b.box, Box{from, from}, Box{to, to}}) all.add(more);
  // The normal differs from a true one by under 2^-48 of the magnitude. The rest is as for any parting plane.
  const double margin = 0x1p-42 * all.magnitude() * (max_norm(normal) + sum_norm(all.size())) + underflow_margin;
  const auto lies_towards = [&](const Hull& hull, double side) {
    return std::ranges::all_of(hull.corners, [&](const Brick& brick) {
      return side * dot(brick.centre - from, normal) > brick.reach(normal) + margin;
    });
  };
  const double side = std::copysign(1.0, dot(a.corners[0].centre - from, normal));
  return lies_towards(a, side) && lies_towards(b, -side);
}

bool are_apart(const Box& a, const Box& b, FunctionRef<Vec3(const Vec3&)> farthest_difference) {
  return finds_parting_plane(a, b, 32, farthest_difference);
}

}  // namespace solidspec
