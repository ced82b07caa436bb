#pragma once

#include "geometry/mesh/examination.hpp"
#include "solidspec/vdm/truth.hpp"

namespace solidspec::solid {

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
