#pragma once

#include "geometry/collision/shape.hpp"

namespace solidspec::collision {

using Axes = std::array<Vec3, 3>;

inline double norm(const Vec3& v) { return std::sqrt(dot(v, v)); }

/// Its axes are orthonormal, and the longest comes first.
struct OrientedBox {
  Axes axes;
  Vec3 centre;
  Vec3 half;

  Vec3 local(const Vec3& v) const { return {dot(axes[0], v), dot(axes[1], v), dot(axes[2], v)}; }
  OrientedBox moved(const Frame& frame) const {
    return {{frame.rotation(axes[0]), frame.rotation(axes[1]), frame.rotation(axes[2])}, frame(centre), half};
  }
  double distance_to(const Vec3& p) const;
  /// It errs towards true, by more than rounding can lose.
  bool may_meet(const Vec3& from, const Vec3& to) const;

  /// The box with these axes whose coordinates along them are those of `extent`.
  static OrientedBox of(const Axes& axes, const Box& extent);
};

/// A box at the two ends of a motion.
using SweptBox = std::array<OrientedBox, 2>;

/// A lower bound on the distance between the convex hull of both ends and the other box, up to rounding. It stops
/// improving once it exceeds `enough`.
double gap_between(const SweptBox& swept, const OrientedBox& other, double enough);

}  // namespace solidspec::collision
