#pragma once

#include <vector>

#include "solidspec/spec/solid/examine/surface.hpp"
#include "solidspec/spec/support/groups.hpp"

namespace solidspec::solid {

/// The exact signed volume that each group of triangles encloses. It means something only if the group is closed.
std::vector<Rational> signed_volumes(const Surface& surface, const Groups& groups);

/// The same for all triangles together.
Rational signed_volume(const Surface& surface);

}  // namespace solidspec::solid
