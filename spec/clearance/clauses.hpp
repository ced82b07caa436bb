#pragma once

#include "solidspec/spec/vdm/clause.hpp"

namespace solidspec::clearance {

struct ClearanceClauses {
  vdm::Clause valid_solid;
  vdm::Clause is_free;
  vdm::Clause boundary;
  vdm::Clause near_inside;
  vdm::Clause far_outside;
  vdm::Clause equation;
  vdm::Clause edge_equation;
  vdm::Clause auxiliary;
  // For campaigns.
  vdm::Clause decision;
  vdm::Clause theorem_1;
  vdm::Clause theorem_1_convex;
  vdm::Clause theorem_2;
  vdm::Clause graph;
  vdm::Clause grows;
  vdm::Clause steiner;
};

const ClearanceClauses& clearance_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

}  // namespace solidspec::clearance
