#include "solidspec/report/known_faults.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli {
namespace {

std::string fault_in_words(const vdm::Fault& fault) {
  const vdm::Witness witness{.message = fault.what, .points = fault.points, .part = fault.part};
  const bool has_both = !fault.what.empty() && !fault.points.empty();
  return describe(witness) + (has_both ? " " : "") + describe_points(witness);
}

}  // namespace

FaultTotals totals_of(std::span<const vdm::Result> results, std::span<const vdm::GoneFile> gone_files) {
  FaultTotals totals;
  for (const vdm::Result& result : results) {
    totals.skipped += result.skipped.size();
    for (const vdm::Verdict& verdict : result.verdicts) {
      totals.forgiven += forgiven_faults(verdict);
      if (verdict.faults) totals.gone += verdict.faults->gone.size();
    }
  }
  for (const vdm::GoneFile& file : gone_files) totals.gone += file.faults;
  return totals;
}

std::vector<std::string> describe(const FaultTotals& totals) {
  std::vector<std::string> parts;
  if (totals.forgiven > 0) parts.push_back(counted(totals.forgiven, "fault") + " forgiven");
  if (totals.gone > 0) parts.push_back(counted(totals.gone, "fault") + " of the baseline gone");
  return parts;
}

std::string describe(const vdm::GoneFile& file) {
  return fmt::format("gone: the file {}, which has {} in the baseline", file.name, counted(file.faults, "fault"));
}

std::string describe(const vdm::Waived& waiver) {
  return fmt::format("waiver of {}{}: {}", waiver.clauses, waiver.part ? fmt::format(" in '{}'", *waiver.part) : "",
                     waiver.reason);
}

std::vector<std::string> describe_known_faults(const vdm::Verdict& verdict, std::size_t most) {
  if (!verdict.faults) return {};
  const vdm::FaultRecord& record = *verdict.faults;
  std::vector<std::string> lines;
  if (record.in_baseline > 0) lines.push_back(fmt::format("{} forgiven by the baseline", record.in_baseline));
  for (const vdm::Waived& each : record.waived)
    lines.push_back(fmt::format("{} forgiven by the {}", each.count, describe(each)));
  for (const vdm::Fault& fault : std::span(record.gone).first(std::min(most, record.gone.size())))
    lines.push_back("gone: " + fault_in_words(fault));
  if (record.gone.size() > most)
    lines.push_back(fmt::format("gone: {} more, which --json lists", record.gone.size() - most));
  return lines;
}

}  // namespace solidspec::cli
