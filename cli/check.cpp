#include <filesystem>
#include <memory>
#include <ranges>

#include "checks/check_files.hpp"
#include "checks/figure.hpp"
#include "checks/gate/gate.hpp"
#include "cli/command.hpp"
#include "cli/known_faults.hpp"
#include "solidspec/files/input_error.hpp"
#include "cli/progress.hpp"
#include "cli/watchdog.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

struct CheckRequest {
  std::vector<std::string> paths;
  checks::CheckOptions options;
  std::vector<checks::Requirement> requirements;
  KnownFaultOptions known;
  std::optional<checks::Shard> shard;
};

std::vector<std::string> profile_names() { return {"manifold", "regular", "simulation", "thesis"}; }

solid::Profile parse_profile(const std::string& text) {
  if (const auto profile = solid::profile_named(text)) return *profile;
  throw UsageError("expected manifold, regular, simulation or thesis, but found '" + text + "'" +
                   suggestion_for(text, profile_names()));
}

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

Report run(CheckRequest request, const Outputs& outputs) {
  std::vector<checks::Input> inputs = checks::list_inputs(request.paths);
  for (const checks::Input& input : inputs) outputs.protect(input.path);
  Report report{.command = "check", .shard = request.shard};
  if (request.shard) {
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
    request.options.figure_budgets = {inputs.size() <= 10 ? share : 0, share};
  }
  std::vector<std::string> own_ids;
  for (const checks::Requirement& each : request.requirements) own_ids.push_back(each.id);
  const auto gate = std::make_shared<const checks::Gate>(checks::Gate{request.options, request.requirements, prepared(request.known, own_ids, false, outputs)});
  for (checks::Input& input : inputs) input.gate = gate;
  Progress progress(inputs.size());
  const auto finished = std::make_shared<Finished>(report, inputs);
  Watchdog::report_by([=] { return finished->report(); });
  report.results =
      checks::check_files(inputs, request.options, [&](std::size_t i, const std::vector<vdm::Result>& results) {
        finished->add(i, results);
        progress.advance();
      });
  conclude(gate->known, report);
  return report;
}

}  // namespace

Command check_command() {
  const auto request = std::make_shared<CheckRequest>();
  Command command{"check",
          "Judge STL, OBJ, OFF and PLY meshes, STEP and product files, and URDF robots against their invariants",
          {"solidspec check part.stl models/ --profile regular --json report.json"},
          {{"FILE", "PATH", "Mesh, STEP, product or URDF files, or folders to search for them; - is standard input",
            [=](const std::string& text) { request->paths.push_back(text); }, Argument::Count::some},
           {"--profile", "NAME", "manifold (the default), regular (solids may touch) or thesis",
            [=](const std::string& text) { request->options.is_for_simulation = text == "simulation";
 if (text != "simulation") request->options.mesh.profile = parse_profile(text); },
            Argument::Count::optional, profile_names},
           {"--planarity", "DISTANCE",
            "How far a polygon's corners may lie off its plane; 0 is exact (default: 1e-5 of the diagonal)",
            [=](const std::string& text) { request->options.mesh.planarity = parse_distance(text); }},
           {"--weld", "DISTANCE", "First merge vertices that lie this close, and report how many",
            [=](const std::string& text) { request->options.weld = parse_distance(text); }},
           {"--package-path", "FOLDER", "Where a robot's package:// meshes are; repeat it, or part folders by colons",
            [=](const std::string& text) {
              for (const auto part : std::views::split(text, ':'))
                request->options.package_paths.emplace_back(part.begin(), part.end());
            },
            Argument::Count::repeated},
           {"--joint-gap", "DISTANCE",
            "How far a joint's links may each be from a common point of its axis (default: 1e-5)",
            [=](const std::string& text) { request->options.joint_gap = parse_distance(text); }},
           {"--tolerance", "DISTANCE", "For features and interference of parts (default: 1e-6 of the largest part)",
            [=](const std::string& text) { request->options.tolerance = parse_distance(text); }},
           {"--gap", "DISTANCE", "How far a STEP solid's edges may be off its faces, in mm (default: 0.02)",
            [=](const std::string& text) { request->options.gap = parse_distance(text); }},
           {"--require", "EXPRESSION", "A VDM-SL expression over the facts, such as 'shells = 1 and size(3) <= 250'",
            [=](const std::string& text) {
              try {
                request->requirements.push_back(checks::parse_requirement(std::to_string(request->requirements.size() + 1), text));
              } catch (const formats::InputError& error) {
                throw UsageError(error.what());
              }
            }, Argument::Count::repeated},
           {"--min-wall", "DISTANCE", "The least thickness of material between faces that look away from each other",
            [=](const std::string& text) { request->options.mesh.min_wall = parse_distance(text); }},
           {"--srdf", "FILE", "A robot's semantic description, whose names and states are judged too",
            [=](const std::string& text) { request->options.srdf = text; }},
           {"--shard", "I/N", "Judge only the I-th of N parts of the files; report joins the parts",
            [=](const std::string& text) { request->shard = parse_shard(text); }}},
          [=](const Outputs& outputs) { return run(*request, outputs); }};
  std::ranges::move(known_fault_arguments({request, &request->known}), std::back_inserter(command.arguments));
  return command;
}

}  // namespace solidspec::cli
