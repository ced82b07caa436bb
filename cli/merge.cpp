#include <memory>

#include <fmt/core.h>

#include "solidspec/checks/campaign/campaign.hpp"
#include "solidspec/cli/command.hpp"
#include "solidspec/cli/progress.hpp"
#include "solidspec/cli/shards.hpp"
#include "solidspec/model/formats/input_error.hpp"

namespace solidspec::cli {
namespace {

/// Its counterexamples are drawn but not saved: the same campaign, run by itself, saves them.
std::vector<vdm::Result> proofs_and_standard_campaign(const Outputs& outputs) {
  std::vector<vdm::Result> results = run_proofs({}, outputs);
  for (vdm::Result& result : results) result.command = "prove";
  checks::CampaignOptions options{.cases = 1000, .seed = 1, .draws = outputs.html.has_value()};
  Progress progress(options.cases * checks::suite_names().size());
  options.on_case = [&] { progress.advance(); };
  for (const std::string& suite : checks::suite_names())
    results.emplace_back(checks::run_campaign(suite, options)).command = "campaign";
  return results;
}

/// A report holds no meshes, but a saved case does. It is drawn if it is still there and still gives the same
/// witnesses.
void illustrate_from_its_cases(vdm::Verdict& verdict) {
  for (vdm::Finding& finding : verdict.findings) {
    if (!finding.replay) continue;
    for (const vdm::Verdict& again : checks::replay(*finding.replay, true).verdicts) {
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

std::vector<vdm::Result> merged(const std::vector<std::string>& paths, const Outputs& outputs) {
  std::vector<NamedReport> reports;
  for (const std::string& path : paths) {
    outputs.protect(path);
    try {
      reports.push_back({path, read_report(path)});
    } catch (const formats::InputError& error) {
      reports.push_back({path, {"report", {}, {{.name = path, .error = fmt::format("{}: {}", path, error.what())}}}});
    }
  }
  std::vector<vdm::Result> results = joined_results(std::move(reports));
  for (vdm::Result& result : results) {
    if (outputs.html) std::ranges::for_each(result.verdicts, illustrate_from_its_cases);
  }
  return results;
}

}  // namespace

Command report_command() {
  const auto paths = std::make_shared<std::vector<std::string>>();
  return {"report",
          "Merge the JSON reports of earlier runs or shards; with none, run every proof and a standard campaign",
          {"solidspec report --html report.html"},
          {{"RUN", "FILE", "Reports that --json wrote", [=](const std::string& text) { paths->push_back(text); },
            Argument::Count::any}},
          [=](const Outputs& outputs) {
            return Report{
                "report", {}, paths->empty() ? proofs_and_standard_campaign(outputs) : merged(*paths, outputs)};
          }};
}

}  // namespace solidspec::cli
