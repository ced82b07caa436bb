#pragma once

#include "geometry/vertices.hpp"

namespace solidspec {

/// Whether three corners of a polygon lie on one line, exactly, as seen along the axis. For a convex polygon it takes
/// linear time. For others it takes quadratic time, and no much faster way is known.
bool has_three_collinear_corners(const Vertices& corners, std::size_t axis);

}  // namespace solidspec
