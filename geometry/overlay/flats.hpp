#pragma once

#include <vector>

#include "geometry/point_table.hpp"

namespace solidspec::solid {

/// One list for each plane that has some of the triangles, exactly. Those without area are left out.
std::vector<std::vector<Triangle>> grouped_by_plane(const PointTable& points, const std::vector<Triangle>& triangles);

/// One list for each line that has some of the edges, exactly. Those without length are left out.
std::vector<std::vector<VertexPair>> grouped_by_line(const PointTable& points, const std::vector<VertexPair>& edges);

}  // namespace solidspec::solid
