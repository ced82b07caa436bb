#include <filesystem>
#include <memory>

#include "checks/check_files.hpp"
#include "checks/figure.hpp"
#include "checks/gate/gate.hpp"
#include "cli/command.hpp"
#include "cli/gates.hpp"
#include "cli/progress.hpp"
#include "cli/watchdog.hpp"
#include "formats/format_table.hpp"

namespace solidspec::cli {
namespace {

struct CheckRequest {
  std::vector<std::string> paths;
  GateRequest gate;
  std::optional<checks::Shard> shard;
};

/// The results so far, in which an input that is not yet judged is incomplete.
class Finished {
 public:
  Finished(Report empty, const std::vector<checks::Input>& inputs) : empty_(std::move(empty)) {
    for (const checks::Input& each : inputs)
      results_.push_back({{.name = each.path, .is_incomplete = true, .input = each.place, .skipped = each.skipped}});
  }

  void add(std::size_t input, std::vector<vdm::Result> results) {
    const std::scoped_lock lock(guard_);
    results_[input] = std::move(results);
  }

  Report report() {
    const std::scoped_lock lock(guard_);
    Report all = empty_;
    for (const std::vector<vdm::Result>& own : results_) std::ranges::copy(own, std::back_inserter(all.results));
    return all;
  }

 private:
  Report empty_;
  std::vector<std::vector<vdm::Result>> results_;
  std::mutex guard_;
};

Report run(const CheckRequest& request, const Outputs& outputs) {
  GatedInputs gated = gated_inputs(request.paths, request.gate, outputs);
  std::vector<checks::Input>& inputs = gated.inputs;
  Report report{.command = "check", .shard = request.shard};
  if (request.shard) {
    report.job = gated.digests;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      std::error_code ignored;
      report.job.append(inputs[i].path)
          .append(1, '\0')
          .append(std::to_string(std::filesystem::file_size(inputs[i].path, ignored)));
      inputs[i].place = i;
    }
    // Dealt out like cards, since neighbours in a folder tend to be alike in size.
    const checks::Shard shard = *request.shard;
    std::erase_if(inputs,
                  [&](const checks::Input& each) { return each.place.value_or(0) % shard.count + 1 != shard.index; });
  }
  if (outputs.html && !inputs.empty()) {
    // Among many files, those that hold go without a figure, and the others share what a page can bear.
    const std::size_t share =
        std::clamp<std::size_t>(2 * checks::figure_budget / inputs.size(), 2000, checks::figure_budget);
    for (checks::Input& input : inputs) {
      checks::Gate gate = *input.gate;
      gate.options.figure_budgets = {inputs.size() <= 10 ? share : 0, share};
      input.gate = std::make_shared<const checks::Gate>(std::move(gate));
    }
  }
  for (checks::Input& input : inputs) {
    if (formats::kind_by_extension(input.path) != formats::FileKind::cell) continue;
    checks::Gate gate = *input.gate;
    gate.options.interrupted = Watchdog::stop_flag();
    input.gate = std::make_shared<const checks::Gate>(std::move(gate));
  }
  Progress progress(inputs.size());
  const auto finished = std::make_shared<Finished>(report, inputs);
  Watchdog::report_by([=] { return finished->report(); });
  report.results = checks::check_files(inputs, {}, [&](std::size_t i, const std::vector<vdm::Result>& results) {
    finished->add(i, results);
    progress.advance();
  });
  conclude(gated.known, report);
  return report;
}

}  // namespace

Command check_command() {
  const auto request = std::make_shared<CheckRequest>();
  Command command{
      "check",
      "Judge meshes, scenes, STEP and product files, URDF robots and cells against their invariants and yours",
      {"solidspec check part.stl models/ --profile regular --json report.json",
       "solidspec check case.3mf --require 'shells = 1' --min-wall 0.8",
       "solidspec check arm.urdf --profile simulation --baseline known.json",
       "solidspec check assembly.cell --html motion.html"},
      {{"FILE", "PATH", "Mesh, scene, STEP, product, URDF or cell files, or folders of them; - is standard input",
        [=](const std::string& text) { request->paths.push_back(text); }, Argument::Count::some}},
      [=](const Outputs& outputs) { return run(*request, outputs); }};
  std::ranges::move(gate_arguments({request, &request->gate}), std::back_inserter(command.arguments));
  command.arguments.push_back({"--shard", "I/N", "Judge only the I-th of N parts of the files; report joins the parts",
                               [=](const std::string& text) { request->shard = parse_shard(text); }});
  return command;
}

}  // namespace solidspec::cli
