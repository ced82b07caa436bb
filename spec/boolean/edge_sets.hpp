#pragma once

#include "spec/solid/object_predicates.hpp"

// Faces compared by their edges, whatever the ids and the order.

namespace solidspec::solid {

using Segment = std::array<ExactPoint, 2>;

/// Sorted.
std::vector<Segment> directed_edges(const Face& face, bool reversed = false);

std::size_t edge_count(const Face& face);

/// Whether `face` has just the directed edges of `source`, or with `reversed` their reverses.
bool has_edges_of(const Face& source, const Face& face, bool reversed = false);

/// The same, where each edge may run either way.
bool has_undirected_edges_of(const Face& source, const Face& face);

/// Whether every directed edge of `source` is one of `face`.
bool has_all_edges_of(const Face& source, const Face& face);

}  // namespace solidspec::solid
