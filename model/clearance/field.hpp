#pragma once

#include <functional>

#include "spec/solid/solid.hpp"

namespace solidspec::clearance {

/// The distance from a solid less the radius, at one point.
struct Probe {
  Vec3 at;
  double excess;
  Vec3 gradient;
  TriangleId triangle;  ///< The nearest.

  /// The obstacle is closed, so faces that just touch have no gap between them.
  bool is_inside() const { return excess <= 0; }
  double tangent_at(const Vec3& p) const { return excess + dot(gradient, p - at); }
};

struct Field {
  /// The solid must be valid and not empty, and outlive the field.
  Field(const solid::Solid& of, double grown_by);

  Probe operator()(const Vec3& p) const;
  Vec3 foot_of(const Probe& probe) const {
    return probe.at - probe.gradient * (probe.excess + radius + rounding_margin);
  }

  const solid::Solid& solid;
  double radius;
  Box bounds;  ///< Of the obstacle.
  /// Gives the excess that a curved face has, where the probe has that of its facets.
  std::function<double(const Probe&)> on_true_surface = {};
  double rounding_margin;  ///< Added to the radius, against rounding.
};

}  // namespace solidspec::clearance
