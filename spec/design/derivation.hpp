#pragma once

#include "spec/design/design.hpp"

// The rules of Periyasamy, sections 6.4.3 to 6.4.5, which hold of a design before a person renames or merges anything.

namespace solidspec::design {

using DerivationClause = vdm::ClauseOn<Schema, std::vector<OpInheritance>, Design>;

const std::vector<DerivationClause>& derivation_clauses();

std::vector<vdm::Verdict> judge_derivation(const Schema& schema, const std::vector<OpInheritance>& op_inheritances,
                                           const Design& design);

}  // namespace solidspec::design
