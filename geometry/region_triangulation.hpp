#pragma once

#include <span>
#include <vector>

#include "geometry/vertices.hpp"

namespace solidspec {

/// Appends triangles that tile what an odd number of the loops enclose, as seen along `axis`. All run one way round.
/// If the loops cross or touch, appends nothing and returns false. It is the sweep of `triangulate`.
bool triangulate_region(const Vertices& vertices, std::span<const std::vector<VertexId>> loops, std::size_t axis,
                        std::vector<Triangle>& triangles);

}  // namespace solidspec
