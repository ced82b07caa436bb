#pragma once

#include "solidspec/spec/vdm/clause.hpp"

namespace solidspec::synthesis {

struct SynthesisClauses {
  vdm::Clause solution;
  vdm::Clause determined;
  vdm::Clause outline;
  vdm::Clause constraint;
  vdm::Clause possible;
  vdm::Clause in_range;
  vdm::Clause opens;
  vdm::Clause excludes;
  vdm::Clause master;
  // For campaigns.
  vdm::Clause agrees;
  vdm::Clause family;
  vdm::Clause backtracking;
};

const SynthesisClauses& synthesis_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

}  // namespace solidspec::synthesis
