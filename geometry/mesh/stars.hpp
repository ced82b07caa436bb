#pragma once

#include "geometry/mesh/surface.hpp"

namespace solidspec::solid {

/// A flag for each vertex. If it is set, the triangles at the vertex are proved to form a disc: each edge there is run
/// once each way, they are joined through those edges, and no two meet in more than their shared vertices and edge.
/// A flag that is not set says nothing.
///
/// The proof is a direction from which every triangle is seen anticlockwise and the whole ring goes round once.
/// It settles most of a healthy mesh, in time linear in the degree and without testing any pair.
Buffer<std::uint8_t> settle_vertices(const Surface& surface);

}  // namespace solidspec::solid
