#include "cli/known_faults.hpp"

namespace solidspec::cli {

std::vector<Argument> known_fault_arguments(const std::shared_ptr<KnownFaultOptions>& /*options*/) { return {}; }

void require_clause(const std::string& /*id*/, const std::vector<std::string>& /*own_ids*/) {}

checks::KnownFaults prepared(const KnownFaultOptions& options, const std::vector<std::string>& /*own_ids*/,
                             bool /*has_waivers*/, const Outputs& /*outputs*/) {
  return {options.only, options.skip};
}

void conclude(const checks::KnownFaults& /*known*/, Report& /*report*/) {}

}  // namespace solidspec::cli
