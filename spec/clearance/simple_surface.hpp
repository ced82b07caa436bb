#pragma once

#include <string>

#include "solidspec/spec/geometry/triple.hpp"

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

inline SimpleSurface offset_of(SimpleSurface surface, double by) {
  if (surface.kind == "plane") {
    surface.point = surface.point + surface.axis * by;
  } else {
    surface.radius = grown_radius(surface.radius, surface.sense, std::hypot(1.0, surface.slope), by);
  }
  return surface;
}

}  // namespace solidspec::clearance
