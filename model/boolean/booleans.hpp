#pragma once

#include <functional>

#include "geometry/overlay/operation.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::solid {

/// Anything that computes Booleans: one mesh for each object of the result.
using Modeller = std::function<std::vector<Mesh>(Operation, const Solid&, const Solid&)>;

/// The reference model. It is exact; the operands must be valid.
std::vector<Mesh> reference_boolean(Operation operation, const Solid& a, const Solid& b);

}  // namespace solidspec::solid
