#pragma once

#include <map>

#include "geometry/mesh/examination.hpp"
#include "solidspec/vdm/truth.hpp"

namespace solidspec::solid {

/// While the places of faults are recorded, gives a witness an outline for each of its facets. Unlike its points, these
/// do not depend on the order of facets and corners. Two opposite corners of its box stand for a large polygon.
class FacetOutliner {
 public:
  explicit FacetOutliner(const Mesh& mesh) : mesh_(mesh) {}

  vdm::Witness operator()(vdm::Witness witness, std::span<const FacetId> facets);

 private:
  const Mesh& mesh_;
  std::map<FacetId, Box> boxes_;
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
