#pragma once

#include <vector>

#include "solidspec/spec/vdm/clause.hpp"

namespace solidspec::solid {

/// The clauses that are for a prover: see refinement.hpp and boolean/edge_contracts.hpp.
std::vector<vdm::Clause> refinement_clauses();
std::vector<vdm::Clause> edge_contract_clauses();

}  // namespace solidspec::solid
