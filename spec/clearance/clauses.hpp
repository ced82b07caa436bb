#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/clearance/contract.hpp"
#include "spec/clearance/polynomial.hpp"

namespace solidspec::clearance {

struct ClearanceClauses {
  vdm::ClauseOn<solid::Solid, std::string> valid_solid;
  vdm::Clause is_free;  ///< Its predicate is `judge_path`.
  vdm::ClauseOn<OffsetClaim, std::vector<OffsetSample>> boundary;
  vdm::ClauseOn<OffsetClaim, std::vector<OffsetSample>> near_inside;
  vdm::ClauseOn<OffsetClaim, std::vector<OffsetSample>> far_outside;
  vdm::ClauseOn<Polynomial, std::vector<Values>> equation;
  vdm::ClauseOn<Polynomial, std::vector<Values>> edge_equation;
  vdm::ClauseOn<Polynomial, std::vector<Values>> auxiliary;
};

const ClearanceClauses& clearance_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

}  // namespace solidspec::clearance
