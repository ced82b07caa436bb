#pragma once

#include "solidspec/spec/solid/boolean/chain.hpp"

namespace solidspec::solid {

/// Slivers, none wider than `width`, that fill the cracks along the given unmatched edges: those of T-junctions and of
/// doubled vertices after rounding. They may leave other gaps open.
Chain bridges(const PointTable& points, const std::vector<DirectedEdge>& unmatched, double width);

}  // namespace solidspec::solid
