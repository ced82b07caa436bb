#pragma once

#include <vector>

#include "solidspec/vdm/clause.hpp"

namespace solidspec::primer {

/// The contracts, and what a campaign can test of their results.
std::vector<vdm::Clause> contract_clauses();

/// Those, and the theorems.
std::vector<vdm::Clause> clauses();

}  // namespace solidspec::primer
