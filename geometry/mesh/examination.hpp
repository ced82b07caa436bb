#pragma once

#include <memory>
#include <optional>

#include "geometry/mesh/intersections.hpp"
#include "geometry/mesh/near_partners.hpp"
#include "geometry/mesh/profile.hpp"
#include "geometry/mesh/topology.hpp"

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

}  // namespace solidspec::solid
