#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/kernels/cgal/corefinement.hpp"

namespace solidspec::solid {

/// An edge as one triangle runs it.
struct FacetSide {
  std::uint64_t edge;  ///< The same whichever way it is run.
  std::uint32_t facet;
  VertexId from;
  VertexId to;
  VertexId apex;
};

/// In order of edge, and then of facet.
inline std::vector<FacetSide> sorted_sides(std::span<const Corefinement::Facet> facets) {
  std::vector<FacetSide> sides;
  sides.reserve(3 * facets.size());
  for (std::uint32_t f = 0; f < facets.size(); ++f) {
    const Triangle& t = facets[f].corners;
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [low, high] = std::minmax(t[i], t[next(i)]);
      sides.push_back({std::uint64_t{low} << 32U | high, f, t[i], t[next(i)], t[previous(i)]});
    }
  }
  std::ranges::stable_sort(sides, {}, &FacetSide::edge);
  return sides;
}

}  // namespace solidspec::solid
