#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/model/synthesis/engine.hpp"
#include "solidspec/model/synthesis/masterkey.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the reference model.
struct SynthesisSetting {
  std::function<decltype(synthesis::execute)> execute = synthesis::execute;
  std::function<decltype(synthesis::solve)> solve = synthesis::solve;
};

/// Banyasad and Cox. Nine cases in ten are small matrices, and the tenth is a family of keys or locks.
Suite synthesis_suite(const SynthesisSetting& setting);

}  // namespace solidspec::checks
