#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/vertices.hpp"

namespace solidspec {

/// Two edges of a polygon that meet where they should not. Each is named by the position of its first corner.
struct PolygonClash {
  std::size_t first_edge;
  std::size_t second_edge;
};

/// Appends triangles that tile the polygon, as seen along `axis`, and run the same way round. Each has area, and no
/// corner lies inside an edge of one. If the boundary crosses or touches itself, appends nothing and says where.
/// Takes O(n log n) time.
std::optional<PolygonClash> triangulate(const Vertices& vertices, std::span<const VertexId> polygon, std::size_t axis,
                                        std::vector<Triangle>& triangles);

/// Flips diagonals to get rid of triangles with a nearly straight angle. In a polygon that is not quite planar those
/// can stand upright, and meet neighbours that the polygon does not.
void flip_away_caps(const Vertices& vertices, std::size_t axis, std::span<Triangle> triangles);

}  // namespace solidspec
