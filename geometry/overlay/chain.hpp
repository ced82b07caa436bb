#pragma once

#include <vector>

#include "geometry/point_table.hpp"

// Oriented triangles as a formal sum. The winding number is linear in it, so whatever cancels can be left out.

namespace solidspec::solid {

using Chain = std::vector<Triangle>;
using DirectedEdge = std::array<VertexId, 2>;

inline Chain operator+(Chain a, const Chain& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// The edges that are not matched by their reverse, each as often as it is left over.
std::vector<DirectedEdge> unmatched_edges(const Chain& chain);

/// The same sum with overlapping edges on one line cancelled too: T-junctions leave nothing.
std::vector<DirectedEdge> cancelled_on_lines(const PointTable& points, const std::vector<DirectedEdge>& edges);

/// A chain with the same winding number, without the triangles of any plane in which they cancel.
/// It is empty exactly if the sum is zero.
Chain cancelled(const PointTable& points, const Chain& chain);

/// The same, and where a plane's triangles nearly cancel, a fan over what remains stands for them.
Chain compacted(const PointTable& points, const Chain& chain);

}  // namespace solidspec::solid
