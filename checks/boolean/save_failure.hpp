#pragma once

#include "checks/boolean/booleans.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// Saves what `verify` has judged as a case, if the request has a folder for that and the result is violated. `solids`
/// are the operands and then the answer, and `tolerance` is none for the default. Throws std::runtime_error.
void save_failure(const BooleanRequest& request, std::span<const solid::Solid> solids, std::optional<double> tolerance,
                  vdm::Result& result);

}  // namespace solidspec::checks
