#pragma once

#include "geometry/distance.hpp"

namespace solidspec {

/// A point of a segment, and the way from it to a point of something else.
template <class Number>
struct Approach {
  Triple<Number> from;
  Triple<Number> way;

  Number squared() const { return dot(way, way); }
};

/// Where a segment, which may be a point, comes nearest to a triangle with area. In doubles that is up to rounding.
Approach<double> approach_of(const Vec3& from, const Vec3& to, const std::array<Vec3, 3>& triangle);
Approach<Rational> approach_of(const ExactPoint& from, const ExactPoint& to, const std::array<ExactPoint, 3>& triangle);

/// For bounding distances to a segment from below.
class Segment {
 public:
  Segment(const Vec3& from, const Vec3& to) : from_(from), along_(to - from) {
    if (const double squared = dot(along_, along_); squared > 0x1p-900) per_squared_ = 1 / squared;
  }

  Vec3 nearest_to(const Vec3& p) const {
    return from_ + along_ * std::clamp(dot(p - from_, along_) * per_squared_, 0.0, 1.0);
  }

  /// How far a set lies beyond the segment in a direction, up to rounding. `least(d, o)` is the least d · (p − o) in
  /// it. It is 0 where nothing can be said.
  double gap(const Vec3& direction, const auto& least) const {
    const double squared = dot(direction, direction);
    if (!(squared > 0x1p-600 && squared < 0x1p600)) return 0;
    const double apart = (least(direction, from_) - std::max(0.0, dot(direction, along_))) / std::sqrt(squared);
    return std::isfinite(apart) && apart > 0 ? apart : 0;
  }

  double gap(const Vec3& direction, const std::array<Vec3, 3>& triangle) const {
    return gap(direction, [&](const Vec3& d, const Vec3& origin) {
      return std::min({dot(d, triangle[0] - origin), dot(d, triangle[1] - origin), dot(d, triangle[2] - origin)});
    });
  }

 private:
  Vec3 from_;
  Vec3 along_;
  double per_squared_ = 0;
};

}  // namespace solidspec
