#pragma once

#include "geometry/mesh/mesh.hpp"

namespace solidspec::solid {

/// A mesh for each connected piece of a valid solid, with its cavities. Its triangles may meet only in common vertices
/// and edges; pieces that share a vertex are one. The order of pieces and triangles depends only on where they lie.
std::vector<Mesh> pieces_in_order(const Vertices& points, std::vector<Triangle> triangles);

}  // namespace solidspec::solid
