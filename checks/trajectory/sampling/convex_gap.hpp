#pragma once

#include <span>
#include <vector>

#include "geometry/rigid_motion.hpp"

// The campaign's own measure of distance, in extended precision. It shares no code with geometry/collision.

namespace solidspec::sampling {

using Real = long double;
using Vector3 = Triple<Real>;
using Placement = RigidMotion<RotationMatrix<Real>>;

constexpr Real unbounded = std::numeric_limits<Real>::infinity();

inline Vector3 widened(const Vec3& p) { return {p[0], p[1], p[2]}; }
inline Vec3 narrowed(const Vector3& p) {
  return {static_cast<double>(p[0]), static_cast<double>(p[1]), static_cast<double>(p[2])};
}
inline Real norm(const Vector3& v) { return std::sqrt(dot(v, v)); }

/// The hull of the corners, grown by a disc about z, and then by a ball.
struct Convex {
  std::vector<Vector3> corners;
  Real disc = 0;
  Real ball = 0;

  /// A point that is farthest in the direction, before it is grown by the ball. Rounding does not take it outside.
  Vector3 core_extreme(const Vector3& direction) const;
  /// The middle of the points that are farthest in the direction, which has the length 1.
  Vector3 extreme(const Vector3& direction) const;
};

/// The distance is between these two, however well the search went. Both are 0 where the sets meet.
struct Gap {
  Real lower = unbounded;
  Real upper = unbounded;
};

/// Two convex sets. It remembers the direction that parted them last, so it is quick on a series of near placements.
class ConvexPair {
 public:
  ConvexPair(const Convex& first, const Convex& second) : first_(&first), second_(&second) {}

  /// The first is placed in the frame of the second. It stops early if the distance is over `far`, or is under `near`.
  Gap measure(const Placement& placement, Real near = 0, Real far = unbounded);
  /// Whether the points that `measure` found last show, in rationals, that the distance is at most this.
  bool is_exactly_within(Real distance) const;

 private:
  Vector3 take_in(const Vector3& point);

  const Convex* first_;
  const Convex* second_;
  Vector3 direction_{1, 0, 0};
  /// Each is a point of the first less one of the second.
  std::array<Vector3, 4> simplex_{};
  std::size_t size_ = 0;
};

}  // namespace solidspec::sampling
