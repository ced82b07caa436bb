#pragma once

#include <memory>
#include <optional>

#include "solidspec/spec/solid/examine/intersections.hpp"
#include "solidspec/spec/solid/examine/near_partners.hpp"
#include "solidspec/spec/solid/examine/topology.hpp"
#include "solidspec/spec/solid/profile.hpp"

namespace solidspec::solid {

/// All that the mesh clauses need to know of a mesh, found in near-linear time. The mesh must outlive it.
struct Examination {
  Examination(const Mesh& examined, const MeshOptions& options);

  const Mesh& mesh;
  bool may_touch;
  Planarity planarity;
  Surface surface;
  std::unique_ptr<TriangleIndex> index;
  Topology topology;
  std::vector<std::optional<Partner>> partners;  ///< Of topology.odd_edges.
  Intersections intersections;
  std::optional<Rational> volume;  ///< Only a closed and oriented mesh of plane, simple facets has one.
};

// The fast paths of the clauses in mesh_clauses.cpp, with witnesses in the user's terms.
vdm::Truth degenerate_facets(const Examination& found);
vdm::Truth warped_facets(const Examination& found);
vdm::Truth tangled_facets(const Examination& found);
vdm::Truth open_edges(const Examination& found);
vdm::Truth misoriented_edges(const Examination& found);
vdm::Truth crowded_edges(const Examination& found);
vdm::Truth pinched_vertices(const Examination& found);
vdm::Truth intersecting_facets(const Examination& found);
/// Only if the facets are sound, and the mesh is closed, oriented and free of intersections.
vdm::Truth wrong_windings(const Examination& found);

}  // namespace solidspec::solid
