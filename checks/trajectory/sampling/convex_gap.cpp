#include "checks/trajectory/sampling/convex_gap.hpp"

#include "geometry/distance.hpp"

namespace solidspec::sampling {
namespace {

/// The search ends when its bounds are this close, which is far below every tolerance of the clauses.
constexpr Real settled = 1e-13L;
constexpr Real settled_share = 1e-7L;
constexpr int most_steps = 80;

template <class Number>
std::array<Number, 4> volumes_opposite(const std::array<Triple<Number>, 4>& p) {
  return {dot(p[1], cross(p[2], p[3])), dot(p[0], cross(p[3], p[2])), dot(p[0], cross(p[1], p[3])),
          dot(p[0], cross(p[2], p[1]))};
}

/// In proportion to the weights of that point in the span of the first few which is nearest the origin.
std::array<Real, 4> weights_of(const std::array<Vector3, 4>& p, std::size_t count) {
  if (count == 1) return {1};
  if (count == 2) return {dot(p[1], p[1] - p[0]), dot(p[0], p[0] - p[1])};
  if (count == 4) return volumes_opposite(p);
  const Vector3 normal = cross(p[1] - p[0], p[2] - p[0]);
  return {dot(normal, cross(p[1], p[2] - p[1])), dot(normal, cross(p[2], p[0] - p[2])),
          dot(normal, cross(p[0], p[1] - p[0]))};
}

}  // namespace

Vector3 Convex::core_extreme(const Vector3& direction) const {
  const Vector3* best = corners.data();
  Real highest = -unbounded;
  for (const Vector3& corner : corners) {
    if (const Real height = dot(corner, direction); height > highest) {
      highest = height;
      best = &corner;
    }
  }
  if (disc == 0) return *best;
  const Vector3 outward{direction[0], direction[1], 0};
  const Real size = norm(outward);
  return size > 0 ? *best + outward * (disc * (1 - 0x1p-60L) / size) : *best;
}

Vector3 Convex::extreme(const Vector3& direction) const {
  constexpr Real level = 1e-14L;
  Real highest = -unbounded;
  for (const Vector3& corner : corners) highest = std::max(highest, dot(corner, direction));
  Vector3 sum{};
  Real count = 0;
  for (const Vector3& corner : corners) {
    if (dot(corner, direction) < highest - level) continue;
    sum = sum + corner;
    ++count;
  }
  const Vector3 outward{direction[0], direction[1], 0};
  return sum / count + direction * ball + outward * (norm(outward) > level ? disc / norm(outward) : 0);
}

/// Tries every face that has the new point, and keeps the nearest. What it gives is always a convex combination.
Vector3 ConvexPair::take_in(const Vector3& point) {
  const std::array<Vector3, 4> old = simplex_;
  const std::size_t old_size = size_;
  Vector3 best{unbounded, 0, 0};
  for (unsigned chosen = 0; chosen < 1U << old_size; ++chosen) {
    std::array<Vector3, 4> face{point};
    std::size_t count = 1;
    for (std::size_t i = 0; i < old_size; ++i) {
      if ((chosen >> i & 1U) != 0) face[count++] = old[i];
    }
    const std::array<Real, 4> weights = weights_of(face, count);
    const Real total = weights[0] + weights[1] + weights[2] + weights[3];
    if (!std::all_of(weights.begin(), weights.begin() + count, [&](Real each) { return each * total > 0; })) continue;
    Vector3 nearest{};
    for (std::size_t i = 0; i < count; ++i) nearest = nearest + face[i] * (weights[i] / total);
    if (count < 4 && dot(nearest, nearest) >= dot(best, best)) continue;
    best = nearest;
    simplex_ = face;
    size_ = count;
  }
  return best;
}

Gap ConvexPair::measure(const Placement& placement, Real near, Real far) {
  const Real balls = first_->ball + second_->ball;
  Gap gap{0, unbounded};
  size_ = 0;
  Vector3 direction = direction_;
  for (int step = 0; step < most_steps; ++step) {
    const Vector3 point = placement(first_->core_extreme(placement.rotation.apply_inverse(-direction))) -
                          second_->core_extreme(direction);
    if (const Real lower = dot(point, direction) - balls; lower > gap.lower) {
      gap.lower = lower;
      direction_ = direction;
    }
    if (gap.lower > far || gap.upper - gap.lower <= settled + settled_share * gap.lower) break;
    const Vector3 nearest = take_in(point);
    const Real distance = norm(nearest);
    const Real upper = std::max<Real>(distance - balls, 0);
    const bool is_nearer = upper < gap.upper;
    gap.upper = std::min(gap.upper, upper);
    if (!is_nearer || upper <= near || size_ == 4) break;
    direction = nearest / distance;
  }
  return gap;
}

bool ConvexPair::is_exactly_within(Real distance) const {
  if (size_ == 0) return false;
  std::array<ExactPoint, 4> p;
  for (std::size_t i = 0; i < 4; ++i) {
    const Vector3& point = simplex_[std::min(i, size_ - 1)];
    p[i] = {point[0], point[1], point[2]};
  }
  if (size_ == 4) {
    const std::array<Rational, 4> volumes = volumes_opposite(p);
    return std::ranges::all_of(volumes, [&](const Rational& each) { return each.sign() * volumes[0].sign() > 0; });
  }
  const Rational reach = Rational(distance) + Rational(first_->ball) + Rational(second_->ball);
  return squared_distance(ExactPoint{}, {p[0], p[1], p[2]}) <= reach * reach;
}

}  // namespace solidspec::sampling
