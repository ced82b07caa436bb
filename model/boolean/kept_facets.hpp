#pragma once

#include "geometry/overlay/operation.hpp"
#include "geometry/vertices.hpp"
#include "model/kernels/cgal/corefinement.hpp"

namespace solidspec::solid {

/// The facets that bound the regularised result, turned with their parents to face out of it. CGAL's own selection
/// refuses a result that touches itself.
std::vector<Corefinement::Facet> kept_facets(Operation operation, const Corefinement& cut, const Vertices& points);

}  // namespace solidspec::solid
