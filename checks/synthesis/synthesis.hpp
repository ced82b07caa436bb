#pragma once

#include "model/synthesis/engine.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

struct SynthesisRequest {
  std::string path;
  std::optional<std::uint64_t> limit = {};
  bool wants_all = false;
  std::uint64_t most_replacements = 1'000'000;
  double thickness = 1;
  std::optional<std::string> output = {};
  bool draws = false;
  bool audits = false;  ///< Every step is held to the contract of its rule.
};

/// A solution's solids, extruded, with the verdicts on them and on every Boolean that made them.
struct Built {
  std::vector<solid::Solid> solids;
  std::vector<vdm::Verdict> verdicts;
};

Built built(const synthesis::Solution& solution, const Rational& thickness);

/// Bad input is a result with an error.
vdm::Result run_synthesize(const SynthesisRequest& request);

}  // namespace solidspec::checks
