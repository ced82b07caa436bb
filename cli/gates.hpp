#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "checks/gate/gate.hpp"
#include "checks/inputs.hpp"
#include "cli/command.hpp"
#include "cli/known_faults.hpp"

namespace solidspec::cli {

/// What the command line asks of every file. It overrides what a configuration asks of some.
struct GateRequest {
  std::vector<std::pair<std::string, std::string>> options;  ///< From `file_options`, by name.
  std::vector<checks::Requirement> requirements;
  KnownFaultOptions known;
  std::optional<std::string> config;
  bool has_no_config = false;
};

std::vector<Argument> gate_arguments(const std::shared_ptr<GateRequest>& request);

struct GatedInputs {
  std::vector<checks::Input> inputs;  ///< Each has its gate.
  checks::KnownFaults known;          ///< Those of the command line.
  std::string digests;                ///< Of the configurations that were used.
};

/// The files at these paths that no configuration excludes. Throws InputError for a bad configuration.
GatedInputs gated_inputs(const std::vector<std::string>& paths, const GateRequest& request, const Outputs& outputs);

}  // namespace solidspec::cli
