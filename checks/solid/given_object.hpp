#pragma once

#include <string>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// The thesis's hypotheses and invariants, on an object in its own types. Bad input is a result with an error.
vdm::Result check_given_object(const std::string& path);

}  // namespace solidspec::checks
