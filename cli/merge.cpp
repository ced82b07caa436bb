#include <memory>
#include <set>

#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/domains.hpp"
#include "cli/json_reader.hpp"
#include "cli/merged_views.hpp"
#include "cli/progress.hpp"
#include "cli/rerun.hpp"
#include "cli/saved_cases.hpp"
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

Report joined(std::vector<ReportFile> files, const std::map<std::string, CaseWhereabouts>& cases = {}) {
  Report all{"report"};
  all.saved_cases = cases;
  std::set<vdm::GoneFile> gone_files;
  std::vector<NamedReport> reports;
  for (ReportFile& file : files) {
    all.definitions.merge(file.report.definitions);
    gone_files.insert(file.report.gone_files.begin(), file.report.gone_files.end());
    reports.push_back({file.path, std::move(file.report)});
  }
  all.gone_files.assign(gone_files.begin(), gone_files.end());
  all.results = joined_results(std::move(reports));
  return all;
}

Report merged(const std::vector<std::string>& paths, bool has_views, const Outputs& outputs) {
  std::vector<ReportFile> files;
  for (const std::string& path : paths) {
    outputs.protect(path);
    try {
      files.push_back(read_report_file(path));
    } catch (const formats::InputError& error) {
      files.push_back({path, {"report", {}, {{.name = path, .error = fmt::format("{}: {}", path, error.what())}}}});
    }
  }
  if (!outputs.html) return joined(std::move(files));
  const std::map<std::string, CaseWhereabouts> cases = saved_cases_of(files);
  draw_files(files, has_views, [&] {
    // If drawing has to be given up, the verdicts are still those of the reports.
    const auto without_views = [files, cases] {
      abandon_reruns();
      return joined(files, cases);
    };
    Watchdog::report_by(without_views, true);
  });
  Report all = joined(std::move(files), cases);
  draw_counterexamples(all, has_views);
  return all;
}

}  // namespace

Command report_command() {
  const auto paths = std::make_shared<std::vector<std::string>>();
  const auto request = std::make_shared<ProofRequest>();
  const auto has_views = std::make_shared<bool>(true);
  return {"report",
          "Merge the JSON reports of earlier runs or shards; with none, run every proof and a standard campaign",
          {"solidspec report --html report.html"},
          {{"RUN", "FILE", "Reports that --json wrote", [=](const std::string& text) { paths->push_back(text); },
            Argument::Count::any},
           confirm_option(request->confirms),
           {"--no-views", "", "Do not read the runs' files again to draw the views of a merged page",
            [=](const std::string& /*text*/) { *has_views = false; }, Argument::Count::flag}},
          [=](const Outputs& outputs) {
            if (request->confirms && !paths->empty())
              throw UsageError("--confirm needs the proofs to be run; give it to 'prove', and merge that report");
            return paths->empty() ? Report{"report", {}, proofs_and_standard_campaign(*request, outputs)}
                                  : merged(*paths, *has_views, outputs);
          }};
}

}  // namespace solidspec::cli
