#pragma once

#include <optional>
#include <string>

#include "solidspec/numbers/triple.hpp"

// The surfaces that keep their kind when offset (Bajaj and Kim, section V-A). This is plain data, which the module for
// curved solids shares.

namespace solidspec::clearance {

/// Each kind uses the fields that it needs.
struct SimpleSurface {
  std::string kind;   ///< "plane", "cylinder", "cone", "sphere" or "torus"; of any other, nothing more is known.
  Vec3 point = {};    ///< On a plane or an axis; a centre.
  Vec3 axis = {};     ///< A unit vector: a plane's outward normal, or the way in which a cone widens.
  double radius = 0;  ///< At `point`; of a torus, that of the tube.
  double major = 0;
  double slope = 0;  ///< How fast the radius grows along the axis.
  double sense = 1;  ///< -1 if the material is outside it.
};

/// `secant` is √(1 + slope²).
template <class Number>
Number grown_radius(const Number& radius, const Number& sense, const Number& secant, const Number& by) {
  return radius + sense * secant * by;
}

/// Section V-B: an outward direction of a convex edge, between the normals of its faces.
template <class Number>
Triple<Number> normal_between(const Triple<Number>& first, const Triple<Number>& second, const Number& share) {
  return first * (Number(1) - share) + second * share;
}

/// The distance out of the material; none if the surface is of no simple kind.
inline std::optional<double> height_over(const SimpleSurface& surface, const Vec3& p) {
  const auto& [kind, point, axis, radius, major, slope, sense] = surface;
  const double height = dot(p - point, axis);
  const double off_axis = length(p - point - axis * height);
  if (kind == "plane") return height;
  if (kind == "cylinder" || kind == "cone")
    return sense * (off_axis - radius - slope * height) / std::hypot(1.0, slope);
  if (kind == "sphere" || kind == "torus") return sense * (std::hypot(off_axis - major, height) - radius);
  return std::nullopt;
}

inline SimpleSurface offset_of(SimpleSurface surface, double by) {
  if (surface.kind == "plane") {
    surface.point = surface.point + surface.axis * by;
  } else {
    surface.radius = grown_radius(surface.radius, surface.sense, std::hypot(1.0, surface.slope), by);
  }
  return surface;
}

}  // namespace solidspec::clearance
