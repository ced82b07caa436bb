#include <memory>
#include <set>

#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/domains.hpp"
#include "cli/json_reader.hpp"
#include "cli/progress.hpp"
#include "cli/shards.hpp"
#include "cli/watchdog.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::cli {
namespace {

/// Its counterexamples are drawn but not saved: the same campaign, run by itself, saves them.
std::vector<vdm::Result> proofs_and_standard_campaign(const ProofRequest& request, const Outputs& outputs) {
  std::vector<vdm::Result> results = run_proofs(request, outputs);
  for (vdm::Result& result : results) result.command = "prove";
  checks::CampaignOptions options{
      .cases = 1000, .seed = 1, .interrupted = Watchdog::stop_flag(), .draws = outputs.html.has_value()};
  Progress progress(options.cases * suites().size());
  options.on_case = [&] { progress.advance(); };
  for (const checks::SuiteEntry& suite : suites())
    results.emplace_back(checks::run_campaign(suite, options)).command = "campaign";
  return results;
}

/// A report holds no meshes, but a saved case does. It is drawn if it is still there and still gives the same
/// witnesses.
void illustrate_from_its_cases(vdm::Verdict& verdict) {
  for (vdm::Finding& finding : verdict.findings) {
    if (!finding.replay) continue;
    for (const vdm::Verdict& again : checks::replay(suites(), *finding.replay, true).verdicts) {
      if (again.clause.id != verdict.clause.id ||
          !std::ranges::equal(again.witnesses, finding.witnesses, {}, &vdm::Witness::message, &vdm::Witness::message))
        continue;
      finding.witnesses = again.witnesses;
      finding.figure = again.figure;
    }
  }
  if (verdict.findings.empty()) return;
  verdict.witnesses = verdict.findings[0].witnesses;
  verdict.figure = verdict.findings[0].figure;
}

Report merged(const std::vector<std::string>& paths, const Outputs& outputs) {
  std::vector<NamedReport> reports;
  for (const std::string& path : paths) {
    outputs.protect(path);
    try {
      reports.push_back({path, read_report(path)});
    } catch (const formats::InputError& error) {
      reports.push_back({path, {"report", {}, {{.name = path, .error = fmt::format("{}: {}", path, error.what())}}}});
    }
  }
  Report all{"report"};
  std::set<vdm::GoneFile> gone_files;
  for (auto& [path, report] : reports) {
    all.definitions.merge(report.definitions);
    gone_files.insert(report.gone_files.begin(), report.gone_files.end());
  }
  all.gone_files.assign(gone_files.begin(), gone_files.end());
  all.results = joined_results(std::move(reports));
  for (vdm::Result& result : all.results) {
    if (outputs.html) std::ranges::for_each(result.verdicts, illustrate_from_its_cases);
  }
  return all;
}

}  // namespace

Command report_command() {
  const auto paths = std::make_shared<std::vector<std::string>>();
  const auto request = std::make_shared<ProofRequest>();
  return {"report",
          "Merge the JSON reports of earlier runs or shards; with none, run every proof and a standard campaign",
          {"solidspec report --html report.html"},
          {{"RUN", "FILE", "Reports that --json wrote", [=](const std::string& text) { paths->push_back(text); },
            Argument::Count::any},
           confirm_option(request->confirms)},
          [=](const Outputs& outputs) {
            if (request->confirms && !paths->empty())
              throw UsageError("--confirm needs the proofs to be run; give it to 'prove', and merge that report");
            return paths->empty() ? Report{"report", {}, proofs_and_standard_campaign(*request, outputs)}
                                  : merged(*paths, outputs);
          }};
}

}  // namespace solidspec::cli
