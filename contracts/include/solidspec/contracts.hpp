#pragma once

// All that a program needs to state, check, test and prove its own contracts.

#include "solidspec/campaign/property.hpp"
#include "solidspec/campaign/sequences.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "solidspec/prover/modules/obligations.hpp"
#include "solidspec/prover/prove.hpp"
#include "solidspec/prover/symbolic/list.hpp"
#include "solidspec/report/report.hpp"
#include "solidspec/vdm/module.hpp"
#include "solidspec/vdm/quantifiers.hpp"

namespace solidspec {

inline bool holds(const vdm::Result& result) { return outcome(result) == vdm::Outcome::holds; }
inline bool holds(const std::vector<vdm::Verdict>& verdicts) { return outcome(verdicts) == vdm::Outcome::holds; }

/// By Z3, in parallel.
inline vdm::Result prove(const std::string& name, const std::vector<proofs::Obligation>& obligations,
                         const proofs::ProveOptions& options = {}) {
  vdm::Result result = proofs::prove({{name, obligations}}, options).at(0);
  result.command = "prove";
  result.is_incomplete = result.verdicts.empty();
  const auto is_over_the_reals = [](const vdm::Verdict& each) { return each.proof && each.proof->is_over_the_reals; };
  if (std::ranges::any_of(result.verdicts, is_over_the_reals))
    result.notes.emplace_back("proofs are over the reals: they are no evidence for the same code on int or double");
  return result;
}

inline vdm::Result prove(const vdm::Specification& module, const proofs::ProveOptions& options = {}) {
  return prove(module.name, proofs::obligations_of(module), options);
}

/// As the program's own reports are.
inline std::string as_text(const std::vector<vdm::Result>& results) {
  return cli::as_text({"report", {}, results}, false);
}
inline std::string as_json(const std::vector<vdm::Result>& results) { return cli::as_json({"report", {}, results}); }

/// One page that loads nothing. Throws std::runtime_error.
inline void write_html(const std::filesystem::path& path, const std::vector<vdm::Result>& results) {
  formats::write_file(path, cli::as_html({"report", {}, results}));
}

}  // namespace solidspec
