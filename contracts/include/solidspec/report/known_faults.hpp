#pragma once

#include <span>
#include <string>
#include <vector>

#include "solidspec/vdm/fault_record.hpp"

// What the renderers say of faults that are forgiven or gone.

namespace solidspec::cli {

struct FaultTotals {
  std::uint64_t forgiven = 0;
  std::uint64_t gone = 0;
  std::uint64_t skipped = 0;  ///< Files and checks.
};

FaultTotals totals_of(std::span<const vdm::Result> results, std::span<const vdm::GoneFile> gone_files = {});

/// "3 faults forgiven" and "1 fault of the baseline gone", where there are any.
std::vector<std::string> describe(const FaultTotals& totals);
std::string describe(const vdm::GoneFile& file);
/// "waiver of solid.closed in 'lid': never seen".
std::string describe(const vdm::Waived& waiver);

/// A line for the baseline, one for each waiver, and those that name up to `most` faults that are gone.
std::vector<std::string> describe_known_faults(const vdm::Verdict& verdict, std::size_t most);

}  // namespace solidspec::cli
