#pragma once

#include <optional>
#include <span>

#include "geometry/vertices.hpp"

namespace solidspec {

/// How nearly a polygon lies in a plane.
struct Flatness {
  std::size_t axis = 0;  ///< The axis that the polygon faces most.
  bool is_exact = true;
  bool is_within_tolerance = true;
  double deviation = 0;  ///< The greatest distance of a corner from the plane.
};

/// Coplanar corners have deviation 0, exactly. Otherwise two planes are tried, each midway between the extreme
/// corners: across the polygon's area vector, and parallel to a widest triangle of its corners. The better one counts.
/// There is no answer if all corners lie on one line.
std::optional<Flatness> flatness(const Vertices& vertices, std::span<const VertexId> polygon, double tolerance);

/// The diagonal of the box round the polygon.
double extent(const Vertices& vertices, std::span<const VertexId> polygon);

}  // namespace solidspec
