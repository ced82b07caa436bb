#include "cli/known_faults.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "checks/gate/baseline.hpp"
#include "cli/domains.hpp"
#include "cli/json_reader.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

void require_clauses(std::string_view option, const std::vector<std::string>& ids,
                     const std::vector<std::string>& own_ids) {
  try {
    for (const std::string& id : ids) require_clause(id, own_ids);
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}: {}", option, error.what()));
  }
}

std::shared_ptr<const checks::Baseline> read_baseline(const std::string& path) try {
  Report report = read_report(path);
  const std::size_t others = std::erase_if(
      report.results, [](const vdm::Result& each) { return each.command != "check" && each.command != "verify"; });
  if (others > 0 && report.results.empty()) throw formats::InputError("has no result of check or verify");
  return std::make_shared<const checks::Baseline>(report.results, path);
} catch (const formats::InputError& error) {
  throw UsageError(fmt::format("--baseline: {}: {}", path, error.what()));
}

/// A clause that needs an option, or another kind of file, would else seem to have held.
void list_absent_clauses(const std::vector<std::string>& only, std::vector<vdm::Result>& results) {
  std::set<std::string> present;
  for (const vdm::Result& result : results) {
    if (result.error) return;
    for (const vdm::Verdict& each : result.verdicts) present.insert(each.clause.id);
    for (const vdm::Skipped& each : result.skipped) present.insert(each.name);
  }
  for (const std::string& wanted : only) {
    if (std::ranges::none_of(present, [&](const std::string& id) { return checks::names_clause(wanted, id); }))
      results.back().skipped.push_back({wanted, "--only asks for it, but with these options no input has it"});
  }
}

}  // namespace

std::vector<Argument> known_fault_arguments(const std::shared_ptr<KnownFaultOptions>& options) {
  return {{"--only", "ID", "Judge only by this clause, or by those that start so, up to a dot; repeat it for more",
           [=](const std::string& text) { options->only.push_back(text); }, Argument::Count::repeated},
          {"--skip", "ID", "Leave out this clause, or those that start so; repeat it for more",
           [=](const std::string& text) { options->skip.push_back(text); }, Argument::Count::repeated},
          {"--baseline", "FILE", "Forgive the faults that this earlier JSON report has, and fail only on new ones",
           [=](const std::string& text) { options->baseline = text; }}};
}

void require_clause(const std::string& id, const std::vector<std::string>& own_ids) {
  std::vector<std::string> all = own_ids;
  for (const vdm::Domain& domain : catalogue().domains()) {
    for (const vdm::Clause& clause : domain.clauses) all.push_back(clause.id);
  }
  if (std::ranges::any_of(all, [&](const std::string& each) { return checks::names_clause(id, each); })) return;
  // One command line may serve files with and without requirements.
  if (id == "require") return;
  std::set<std::string> names(all.begin(), all.end());
  for (const std::string& each : all) names.insert(each.substr(0, each.find('.')));
  std::string advice = suggestion_for(id, {names.begin(), names.end()});
  const auto like = std::ranges::find_if(all, [&](const std::string& each) {
    return !id.empty() && (each.ends_with('.' + id) || (id.find('.') != std::string::npos && each.starts_with(id)));
  });
  if (advice.empty()) advice = like == all.end() ? "; see 'solidspec list'" : "; did you mean '" + *like + "'?";
  throw UsageError(fmt::format("there is no clause {}{}", formats::quoted(id), advice));
}

checks::KnownFaults prepared(const KnownFaultOptions& options, const std::vector<std::string>& own_ids,
                             bool has_waivers, const Outputs& outputs) {
  require_clauses("--only", options.only, own_ids);
  require_clauses("--skip", options.skip, own_ids);
  checks::KnownFaults known{options.only, options.skip};
  if (options.baseline) {
    // A run that fails would else leave a baseline that forgives its new faults.
    outputs.protect(*options.baseline);
    known.baseline = read_baseline(*options.baseline);
  }
  if (outputs.json || options.baseline || has_waivers) vdm::Truth::set_witness_limit(vdm::FaultRecord::most_places);
  return known;
}

void conclude(const checks::KnownFaults& known, Report& report) {
  if (known.baseline) report.gone_files = known.baseline->gone_files();
  checks::note_idle_waivers_once(report.results);
  // Another shard may have the files that the clauses are for.
  if (report.shard || report.results.empty()) return;
  list_absent_clauses(known.only, report.results);
  checks::require_something_judged(report.results);
}

}  // namespace solidspec::cli
