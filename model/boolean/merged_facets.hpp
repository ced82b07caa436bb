#pragma once

#include "geometry/vertices.hpp"
#include "model/kernels/cgal/corefinement.hpp"

namespace solidspec::solid {

/// The same surface with no needless vertex in a flat face or on a straight edge: coplanar neighbours are merged, and
/// each face is cut afresh. So the triangles depend on the shape alone, and have no avoidable slivers. There is no
/// answer unless each edge is run equally often each way.
std::optional<std::vector<Triangle>> merged_facets(std::span<const Corefinement::Facet> facets, const Vertices& points);

}  // namespace solidspec::solid
