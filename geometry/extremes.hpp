#pragma once

#include <array>

#include "geometry/vertices.hpp"

namespace solidspec {

/// The least and the greatest of `dot(direction, p)` over the points, exactly. There must be a point.
/// Takes constant time for doubles along an axis, and otherwise a pass in floating point that leaves few to compare.
std::array<Rational, 2> extremes_along(const Vertices& vertices, const ExactPoint& direction);

}  // namespace solidspec
