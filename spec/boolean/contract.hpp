#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/boolean/derivation.hpp"
#include "spec/boolean/point_set.hpp"

// The contract of BOOLEAN-SOLIDS.

namespace solidspec::solid {

/// The precondition, boolean.point-set, and the claims of chapter 3.
std::vector<vdm::Clause> boolean_clauses();

/// It takes why there is no answer, if there is none.
const vdm::ClauseOn<std::optional<std::string>>& answers_clause();

/// The faults of all its mesh clauses. The name is for the witnesses.
vdm::Truth validity_of(const Solid& operand, const std::string& name);

/// boolean.valid-operands. The names are for the witnesses.
vdm::Verdict judge_operands(const std::array<Solid, 2>& operands, const std::array<std::string, 2>& names);
vdm::Verdict judge_all_operands(std::span<const Solid> operands, std::span<const std::string> names);

/// The claims of chapter 3, face by face. `is_exact` says that boolean.point-set holds at tolerance 0.
std::vector<vdm::Verdict> judge_claims(const Derivation& derivation, bool is_exact);

}  // namespace solidspec::solid
