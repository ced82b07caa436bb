#pragma once

#include <memory>
#include <string>
#include <vector>

#include "checks/gate/known_faults.hpp"
#include "cli/command.hpp"

namespace solidspec::cli {

/// `--only`, `--skip` and `--baseline`, as typed.
struct KnownFaultOptions {
  std::vector<std::string> only;
  std::vector<std::string> skip;
  std::optional<std::string> baseline;
};

std::vector<Argument> known_fault_arguments(const std::shared_ptr<KnownFaultOptions>& options);

/// Throws UsageError, with a suggestion, unless this is the id of a clause of ours or of `own_ids`, or the start of
/// one.
void require_clause(const std::string& id, const std::vector<std::string>& own_ids);

/// Before any judging: checks the ids, reads the baseline, and has every fault's place collected if that is needed.
checks::KnownFaults prepared(const KnownFaultOptions& options, const std::vector<std::string>& own_ids,
                             bool has_waivers, const Outputs& outputs);

/// After all judging: adds what concerns the run as a whole.
void conclude(const checks::KnownFaults& known, Report& report);

}  // namespace solidspec::cli
