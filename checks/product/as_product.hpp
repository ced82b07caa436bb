#pragma once

#include "geometry/overlay/operation.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// A product file for the Boolean, if each operand is empty, a wedge along the axes, or a union of boxes along them.
std::optional<std::string> as_product(solid::Operation operation, const std::array<solid::Solid, 2>& operands);

}  // namespace solidspec::checks
