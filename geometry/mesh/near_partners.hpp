#pragma once

#include <optional>
#include <vector>

#include "geometry/mesh/topology.hpp"

namespace solidspec::solid {

struct Partner {
  FacetId facet;
  double gap;  ///< The greater of the distances between corresponding ends.
};

/// For each of `edges`: if it is open, another open edge that nearly coincides with it, within a twentieth of its
/// length. This only informs a hint, so the search is bounded and not exact.
std::vector<std::optional<Partner>> find_near_partners(const Vertices& vertices, const std::vector<OddEdge>& edges);

}  // namespace solidspec::solid
