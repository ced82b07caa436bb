#pragma once

#include <vector>

#include "geometry/mesh/mesh.hpp"

namespace solidspec::solid {

/// An edge that is not simply run once each way.
struct OddEdge {
  EdgeKey edge;
  std::uint32_t upward;  ///< How many of the facets run from the lower id to the higher.
  std::vector<FacetId> facets;

  bool is_open() const { return facets.size() % 2 == 1; }
  bool is_misoriented() const { return !is_open() && 2 * std::size_t{upward} != facets.size(); }
  bool is_crowded() const { return facets.size() > 2; }
};

/// A vertex whose facets fall into several fans that share no edge there.
struct PinchedVertex {
  VertexId vertex;
  std::vector<std::vector<FacetId>> fans;
};

/// How the facets' outlines are connected.
struct Topology {
  static constexpr std::uint32_t no_shell = UINT32_MAX;

  std::vector<OddEdge> odd_edges;
  std::vector<PinchedVertex> pinched;
  /// By facet. A shell is a set of facets joined through edges; a facet with no outline is in none.
  Buffer<std::uint32_t> shell_of;
  std::size_t shell_count = 0;
};

/// Looks only at the vertices that are not `settled` (see stars.hpp).
Topology find_topology(const Mesh& mesh, std::span<const std::uint8_t> settled);

}  // namespace solidspec::solid
