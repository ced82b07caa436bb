#pragma once

#include "checks/campaigns.hpp"
#include "model/synthesis/engine.hpp"
#include "model/synthesis/masterkey.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the reference model.
struct SynthesisSetting {
  std::function<decltype(synthesis::execute)> execute = synthesis::execute;
  std::function<decltype(synthesis::solve)> solve = synthesis::solve;
};

/// Banyasad and Cox. Of ten cases, the first is a family of solids, the second and seventh are small programs, the
/// sixth is a key and a lock, and the others are small matrices. The engine's steps are judged in all.
Suite synthesis_suite(const SynthesisSetting& setting);

/// Clauses that only a campaign can judge, because it knows the answer from how it made the case.
std::vector<vdm::Clause> synthesis_oracles();
SuiteEntry synthesis_suite_entry();

}  // namespace solidspec::checks
