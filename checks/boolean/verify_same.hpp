#pragma once

#include "checks/boolean/booleans.hpp"

namespace solidspec::checks {

/// Whether the result is the request's one operand, within the tolerance. The operation is ignored. Bad input is a
/// result with an error.
vdm::Result verify_same(const BooleanRequest& request, const std::string& result_path);

}  // namespace solidspec::checks
