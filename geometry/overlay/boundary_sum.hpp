#pragma once

#include <optional>

#include "geometry/mesh/mesh.hpp"
#include "geometry/overlay/chain.hpp"

namespace solidspec::solid {

/// A mesh with the chain's winding number: what is left in each plane once opposite triangles have cancelled, cut up
/// afresh. None where that winds twice, or its outlines touch. The mesh need not be a valid solid.
std::optional<Mesh> summed(const PointTable& points, const Chain& chain);

}  // namespace solidspec::solid
