#pragma once

#include <vector>

#include "geometry/mesh/surface.hpp"
#include "solidspec/support/groups.hpp"

namespace solidspec::solid {

/// The exact signed volume that each group of triangles encloses. It means something only if the group is closed.
std::vector<Rational> signed_volumes(const Surface& surface, const Groups& groups);

/// The same for all triangles together.
Rational signed_volume(const Surface& surface);

}  // namespace solidspec::solid
