#pragma once

#include <functional>

#include "geometry/overlay/operation.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::solid {

/// Anything that computes Booleans: one mesh for each object of the result.
using Modeller = std::function<std::vector<Mesh>(Operation, const Solid&, const Solid&)>;

/// The reference model. It is exact; the operands must be valid. It takes the first of the two ways below that answers.
std::vector<Mesh> reference_boolean(Operation operation, const Solid& a, const Solid& b);

/// Fast. It has no answer if a shell of an operand touches itself, or another one elsewhere than in common vertices and
/// edges. The result may touch itself in any way.
std::optional<std::vector<Mesh>> boolean_by_corefinement(Operation operation, const Solid& a, const Solid& b);

std::vector<Mesh> boolean_by_nef(Operation operation, const Solid& a, const Solid& b);

}  // namespace solidspec::solid
