#include <memory>

#include "solidspec/checks/check_files.hpp"
#include "solidspec/cli/command.hpp"
#include "solidspec/cli/progress.hpp"
#include "solidspec/spec/support/parallel.hpp"

namespace solidspec::cli {
namespace {

struct Request {
  std::vector<std::string> paths;
  checks::CheckOptions options;
  std::size_t jobs = 0;
};

solid::Profile parse_profile(const std::string& text) {
  for (const solid::Profile profile : solid::all_profiles) {
    if (name(profile) == text) return profile;
  }
  throw UsageError("expected manifold, regular or thesis, but found '" + text + "'");
}

Report run(const Request& request, const Outputs& outputs) {
  const std::vector<checks::Input> inputs = checks::list_inputs(request.paths);
  for (const checks::Input& input : inputs) outputs.protect(input.path);
  Report report{"check"};
  Progress progress(inputs.size());
  with_threads(request.jobs,
               [&] { report.results = checks::check_files(inputs, request.options, [&] { progress.advance(); }); });
  return report;
}

}  // namespace

Command check_command() {
  const auto request = std::make_shared<Request>();
  return {"check",
          "Judge STL, OBJ, OFF and PLY meshes against the clauses of a solid",
          "solidspec check part.stl models/ --profile regular --json report.json",
          {{"FILE", "PATH", "Mesh files, or folders to search for them; - is standard input",
            [=](const std::string& text) { request->paths.push_back(text); }, Argument::Count::some},
           {"--profile", "NAME", "manifold (the default), regular (solids may touch) or thesis",
            [=](const std::string& text) { request->options.mesh.profile = parse_profile(text); }},
           {"--planarity", "DISTANCE",
            "How far a polygon's corners may lie off its plane; 0 is exact (default: 1e-6 of the diagonal)",
            [=](const std::string& text) { request->options.mesh.planarity = parse_distance(text); }},
           {"--weld", "DISTANCE", "First merge vertices that lie this close, and report how many",
            [=](const std::string& text) { request->options.weld = parse_distance(text); }},
           {"-j,--jobs", "N", "Threads to use (default: one per core)",
            [=](const std::string& text) { request->jobs = parse_count(text, 1, 256); }}},
          [=](const Outputs& outputs) { return run(*request, outputs); }};
}

}  // namespace solidspec::cli
