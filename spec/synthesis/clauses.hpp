#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/synthesis/masterkey.hpp"
#include "spec/synthesis/solution.hpp"

namespace solidspec::synthesis {

struct SynthesisClauses {
  vdm::ClauseOn<std::vector<Solution>, std::string, std::string> solution;
  vdm::ClauseOn<Solution> determined;
  vdm::ClauseOn<Solution> outline;
  vdm::ClauseOn<Solution> constraint;
  vdm::ClauseOn<std::optional<Implementation>, std::optional<vdm::Witness>> possible;
  vdm::ClauseOn<Masterkeying, Implementation> in_range;
  vdm::ClauseOn<Masterkeying, Implementation> opens;
  vdm::ClauseOn<Masterkeying, Implementation> excludes;
  vdm::ClauseOn<Masterkeying, Implementation> master;
};

const SynthesisClauses& synthesis_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

}  // namespace solidspec::synthesis
