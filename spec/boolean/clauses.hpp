#pragma once

#include <vector>

#include "solidspec/vdm/clause.hpp"

namespace solidspec::solid {

/// The contract of the Booleans, those of the auxiliary functions, and the theorems about them.
std::vector<vdm::Clause> all_boolean_clauses();

}  // namespace solidspec::solid
