#include "solidspec/campaign/campaign.hpp"

#include <filesystem>
#include <memory>

#include <fmt/format.h>

#include "checks/boolean/input_meshes.hpp"
#include "cli/domains.hpp"
#include "cli/progress.hpp"
#include "cli/subject.hpp"
#include "cli/watchdog.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

constexpr std::uint64_t most_cases = 1'000'000'000;

struct CampaignRequest {
  std::vector<std::string> suites;
  std::optional<std::uint64_t> cases;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> shrink_budget;
  std::optional<checks::Shard> shard;
  checks::CampaignSubject tested;
  bool has_robot_tolerance = false;
  SubjectRequest subject;
  std::optional<solid::Profile> profile;
  bool by_winding = false;
  std::optional<double> tolerance;
  std::optional<bool> is_double;
  checks::CampaignOptions options{.folder = "solidspec-cases"};
};

void add_suite(CampaignRequest& request, const std::string& name) {
  require_one_of(suite_names(), name);
  if (std::ranges::count(request.suites, name) == 0) request.suites.push_back(name);
}

std::vector<std::string> suites_where(const std::function<bool(const checks::SuiteEntry&)>& is_wanted) {
  std::vector<std::string> names;
  for (const checks::SuiteEntry& entry : suites()) {
    if (is_wanted(entry)) names.push_back(entry.name);
  }
  return names;
}

void take_inputs(CampaignRequest& request, const std::string& text) {
  if (std::error_code ignored; text != "grid" && text != "float" && !std::filesystem::exists(text, ignored)) {
    throw UsageError("expected grid, float or a folder of meshes, but found '" + text + "'" +
                     suggestion_for(text, {"grid", "float"}));
  }
  request.tested.inputs = text == "grid" ? std::nullopt : std::optional(text);
}

void take_profile(CampaignRequest& request, const std::string& text) {
  request.by_winding = require_one_of({"regular", "manifold", "winding"}, text) == 2;
  request.profile = request.by_winding ? solid::Profile::regular : parse_boolean_profile(text);
}

/// Floating-point operands and the profile `winding` are for Booleans of meshes alone.
void choose_suites_for_floats(CampaignRequest& request) {
  if (request.is_double && !request.tested.inputs) throw UsageError("--precision needs --inputs float or a folder");
  if (!request.tested.inputs && !request.by_winding) return;
  const std::vector<std::string> apt = suites_where([](const auto& each) { return each.on_floats != nullptr; });
  if (request.suites.empty()) request.suites = apt;
  for (const std::string& suite : request.suites) {
    if (std::ranges::count(apt, suite) > 0) continue;
    throw UsageError(fmt::format("{} does not apply to the suite {}, only to {}",
                                 request.tested.inputs ? "--inputs" : "--profile winding", suite,
                                 fmt::join(apt, ", ")));
  }
}

void prepare_inputs(CampaignRequest& request, const Outputs& outputs) {
  checks::CampaignSubject& tested = request.tested;
  if (!tested.inputs) return;
  tested.promise.is_double = request.is_double.value_or(tested.program && tested.program->is_double);
  if (tested.promise.is_double && request.subject.format == formats::MeshFormat::stl)
    throw UsageError("--format stl cannot carry double precision; choose another format, or --precision single");
  if (tested.inputs == "float") return;
  try {
    tested.meshes =
        std::make_shared<const checks::InputMeshes>(checks::read_input_meshes(*tested.inputs, tested.promise));
  } catch (const std::runtime_error& error) {
    throw UsageError(std::string("--inputs: ") + error.what());
  }
  for (const std::string& path : tested.meshes->paths) outputs.protect(path);
}

void choose_suites(CampaignRequest& request) {
  const checks::CampaignSubject& tested = request.tested;
  const auto is_possible = [&](const checks::SuiteEntry& each) {
    return !tested.program || each.suits(*tested.program);
  };
  const auto is_usual = [&](const checks::SuiteEntry& each) {
    return is_possible(each) && !(tested.program && each.must_be_named);
  };
  const std::vector<std::string> possible = suites_where(is_possible);
  const bool is_about_robots = !tested.chain.path.empty() || tested.solver != "reference";
  if (request.suites.empty())
    request.suites = is_about_robots ? suites_where(&checks::SuiteEntry::is_about_robots) : suites_where(is_usual);
  std::size_t of_robots = 0;
  for (const std::string& suite : request.suites) {
    if (std::ranges::count(possible, suite) == 0)
      throw UsageError(fmt::format("this subject cannot take the suite {}, only {}", suite, fmt::join(possible, ", ")));
    of_robots += suite_named(suite).is_about_robots() ? 1 : 0;
  }
  const bool has_only_robots = of_robots == request.suites.size();
  if (is_about_robots && !has_only_robots) throw UsageError("--robot and --subject go with the suite robots alone");
  if (tested.program && tested.solver != "reference") throw UsageError("--subject excludes --exec and --serve");
  if (tested.chain.path.empty() && (tested.chain.base || tested.chain.tip))
    throw UsageError("--base and --tip need --robot");
  if ((request.profile || request.tolerance) && (!tested.program || has_only_robots))
    throw UsageError("--profile and --tolerance are for a modeller given by --exec or --serve");
  if (request.has_robot_tolerance && of_robots == 0)
    throw UsageError("--position-tolerance and --angle-tolerance are for the suite robots");
}

Report run(CampaignRequest request, const Outputs& outputs) {
  checks::CampaignOptions& options = request.options;
  const bool is_open_ended = options.seconds && !request.cases;
  if (request.shard && (!request.seed || is_open_ended))
    throw UsageError("--shard needs --seed, and --time with it needs --cases, so that all shards cut the same job");
  choose_suites_for_floats(request);
  request.tested.program = request.subject.start();
  request.tested.promise = {request.profile.value_or(solid::Profile::regular), request.tolerance, request.by_winding};
  choose_suites(request);
  prepare_inputs(request, outputs);
  options.seed = request.seed.value_or(fresh_seed());
  options.cases = request.cases.value_or(is_open_ended ? most_cases : options.cases);
  options.shrink_budget = request.shrink_budget.value_or(request.subject.serve ? 2000 : options.shrink_budget);
  options.shard = request.shard.value_or(checks::Shard());
  options.interrupted = &Interruption::flag;
  const std::uint64_t own_cases = options.shard.end(options.cases) - options.shard.begin(options.cases);
  Progress progress(is_open_ended ? 0 : own_cases * request.suites.size());
  options.on_case = [&] { progress.advance(); };

  Report report{.command = "campaign", .shard = request.shard};
  const auto start = std::chrono::steady_clock::now();
  const std::optional<double> seconds = options.seconds;
  for (const std::string& suite : request.suites) {
    // Each suite gets an equal share of the time that is left.
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start;
    if (seconds)
      options.seconds = (*seconds - used.count()) / static_cast<double>(request.suites.size() - report.results.size());
    report.results.push_back(run_campaign(suite_named(suite), request.tested, options));
  }
  return report;
}

}  // namespace

Command campaign_command() {
  const auto request = std::make_shared<CampaignRequest>();
  const auto robot_tolerance = [=](double robot::Tolerance::* part) {
    return [=](const std::string& text) {
      request->tested.chain.tolerance.*part = parse_tolerance(text);
      request->has_robot_tolerance = true;
    };
  };
  const std::vector<std::string> names = suite_names();
  Command command{
      "campaign",
      "Check the contracts on generated cases, and shrink what fails",
      {"solidspec campaign booleans --cases 5000 --seed 7",
       "solidspec campaign --inputs float --exec 'my-modeller {op} {a} {b} {out}'"},
      {{"SUITE", "NAME",
        fmt::format("{} or {} (default: all)", fmt::join(names.begin(), names.end() - 1, ", "), names.back()),
        [=](const std::string& text) { add_suite(*request, text); }, Argument::Count::any, suite_names},
       {"--cases", "N", "Cases for each suite (default: 1000, or as many as --time allows)",
        [=](const std::string& text) { request->cases = parse_count(text, 1, most_cases); }},
       {"--seed", "S", "The same seed gives the same report (default: a new one)",
        [=](const std::string& text) { request->seed = parse_seed(text); }},
       {"--time", "SECONDS", "Stop after about this long, and judge the cases that were run",
        [=](const std::string& text) { request->options.seconds = parse_seconds(text); }},
       {"--shrink", "N", "Smaller cases to try for each finding (default: 500, or 2000 with --serve)",
        [=](const std::string& text) { request->shrink_budget = parse_count(text, 0, most_cases); }},
       {"--save", "FOLDER", "Where counterexamples go (default: solidspec-cases)",
        [=](const std::string& text) { request->options.folder = text; }},
       {"--shard", "I/N", "Run only the I-th of N parts of the cases; report joins the parts",
        [=](const std::string& text) { request->shard = parse_shard(text); }},
       {"--inputs", "grid|float|FOLDER",
        "A Boolean's operands: whole numbers (the default), floating point, or your own meshes",
        [=](const std::string& text) { take_inputs(*request, text); }},
       {"--precision", "NAME", "Of those operands: single or double (default: single, or what --serve says)",
        [=](const std::string& text) { request->is_double = require_one_of({"single", "double"}, text) == 1; }},
       {"--profile", "NAME",
        "What a modeller takes and gives: regular (the default), manifold, or winding for the point set alone",
        [=](const std::string& text) { take_profile(*request, text); }},
       {"--tolerance", "DISTANCE", "How near the operands' boundaries it may be wrong (default: 1e-6 of their size)",
        [=](const std::string& text) { request->tolerance = parse_distance(text); }},
       {"--position-tolerance", "METRES", "For robots, as for verify (default: 1e-5)",
        robot_tolerance(&robot::Tolerance::position)},
       {"--angle-tolerance", "RADIANS", "Likewise (default: 1e-5)", robot_tolerance(&robot::Tolerance::angle)},
       {"--subject", "NAME", "For robots, whose solvers to test: reference (the default), kdl or kdl-nr-jl",
        [=](const std::string& text) { request->tested.solver = text; }},
       {"--robot", "FILE", "For robots, a URDF file to use in place of generated arms",
        [=](const std::string& text) { request->tested.chain.path = text; }},
       {"--base", "LINK", "The first link of its chain",
        [=](const std::string& text) { request->tested.chain.base = text; }},
       {"--tip", "LINK", "The last link of its chain",
        [=](const std::string& text) { request->tested.chain.tip = text; }}},
      [=](const Outputs& outputs) {
        outputs.protect(request->tested.chain.path);
        request->options.draws = outputs.html.has_value();
        const Interruption interruption;
        return run(*request, outputs);
      }};
  std::ranges::move(request->subject.arguments(), std::back_inserter(command.arguments));
  return command;
}

}  // namespace solidspec::cli
