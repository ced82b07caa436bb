#pragma once

#include <map>
#include <optional>

#include "geometry/mesh/mesh.hpp"
#include "geometry/overlay/chain.hpp"

namespace solidspec::solid {

/// For each vertex of an outline, the next one along it.
using Successors = std::map<VertexId, VertexId>;

std::vector<std::vector<VertexId>> loops_of(Successors successors);

/// A mesh with the chain's winding number: what is left in each plane once opposite triangles have cancelled, cut up
/// afresh. None where that winds twice, or its outlines touch. The mesh need not be a valid solid.
std::optional<Mesh> summed(const PointTable& points, const Chain& chain);

}  // namespace solidspec::solid
