#pragma once

#include <optional>
#include <string>
#include <vector>

#include "spec/product/primitive.hpp"

// The faces of real parts, in doubles. This is plain data, which the module for curved solids shares.

namespace solidspec::assembly {

using Placement = product::Placement<double>;

inline Vec3 unit(const Vec3& v) { return v == Vec3{} ? v : v / length(v); }

inline Vec3 perpendicular_to(const Vec3& axis) {
  Vec3 other{};
  other[next(dominant_axis(axis))] = 1;
  return unit(other - axis * dot(other, axis));
}

enum class Kind : std::uint8_t { plane, cylinder, cone, other };

/// The whole surface on which a face lies.
struct Carrier {
  Kind kind = Kind::other;
  Vec3 point = {};          ///< On a plane, or on the axis.
  Vec3 axis = {};           ///< A unit vector: a plane's outward normal, or the way in which a cone widens.
  double radius = 0;        ///< At `point`.
  double slope = 0;         ///< How fast the radius grows along the axis.
  bool is_concave = false;  ///< The material is outside it.

  bool has_axis() const { return kind == Kind::cylinder || kind == Kind::cone; }
  double height_of(const Vec3& p) const { return dot(p - point, axis); }
  Vec3 radial(const Vec3& p) const { return p - point - axis * height_of(p); }
  Vec3 vertex() const { return point - axis * (radius / slope); }

  double distance(const Vec3& p) const {
    if (kind == Kind::plane) return std::abs(height_of(p));
    return std::abs(length(radial(p)) - radius - slope * height_of(p)) / std::hypot(1, slope);
  }

  /// Out of the material.
  Vec3 normal(const Vec3& p) const {
    return kind == Kind::plane ? axis : unit(unit(radial(p)) - axis * slope) * (is_concave ? -1 : 1);
  }

  Carrier placed(const Placement& by) const { return {kind, by(point), by.rotation(axis), radius, slope, is_concave}; }
};

struct Sample {
  Vec3 point;
  Vec3 normal;  ///< A unit vector, out of the material.
};

/// One use of an edge, with the face on its left as seen from outside.
struct Border {
  std::size_t edge;
  std::vector<Vec3> points;
};

struct Face {
  std::string surface;  ///< The kind that the file or the kernel gives it.
  Carrier carrier = {};
  /// Spread over the part of the surface that the face takes. Some may be in its holes, or just outside it.
  std::vector<Sample> samples = {};
  std::vector<Border> borders = {};  ///< Without seams.
  double area = 0;
  Vec3 centre = {};
  Box box = {};
};

}  // namespace solidspec::assembly
