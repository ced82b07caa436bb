#pragma once

#include <optional>

#include "geometry/overlay/operation.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::product {

/// A union or difference in which an operand is many pieces that lie apart, in time that grows as their number. None
/// if neither is, or where faces of the result touch each other; the reference model then takes the operands whole.
std::optional<solid::Solid> piecewise_boolean(solid::Operation operation, const solid::Solid& a, const solid::Solid& b);

}  // namespace solidspec::product
