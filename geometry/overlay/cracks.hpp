#pragma once

#include <map>

#include "geometry/overlay/chain.hpp"

namespace solidspec::solid {

/// For each of the vertices, one of them within `reach` that stands for it and for itself.
std::map<VertexId, VertexId> leaders(const PointTable& points, std::vector<VertexId> vertices, double reach);

/// Slivers that fill the cracks along the given unmatched edges: those of T-junctions and of doubled vertices after
/// rounding. A vertex is drawn in from at most `reach` away. Other gaps stay open.
Chain bridges(const PointTable& points, const std::vector<DirectedEdge>& unmatched, double reach);

}  // namespace solidspec::solid
