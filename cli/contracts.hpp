#pragma once

// Installed as <solidspec/contracts.hpp>: all that a program needs to state, check, test and prove its own contracts.

#include "solidspec/checks/property.hpp"
#include "solidspec/cli/report/report.hpp"
#include "solidspec/model/formats/output_file.hpp"
#include "solidspec/proofs/engine/standard.hpp"
#include "solidspec/proofs/prove.hpp"
#include "solidspec/proofs/symbolic/list.hpp"
#include "solidspec/spec/vdm/quantifiers.hpp"

namespace solidspec {

inline bool holds(const vdm::Result& result) { return outcome(result) == vdm::Outcome::holds; }
inline bool holds(const std::vector<vdm::Verdict>& verdicts) { return outcome(verdicts) == vdm::Outcome::holds; }

/// By Z3, in parallel.
inline vdm::Result prove(const std::string& name, const std::vector<proofs::Obligation>& obligations,
                         const proofs::ProveOptions& options = {}) {
  vdm::Result result = proofs::prove({{name, obligations}}, options).at(0);
  result.command = "prove";
  result.is_incomplete = result.verdicts.empty();
  return result;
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
