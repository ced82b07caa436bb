#include "solidspec/checks/campaign/campaign.hpp"

#include <memory>

#include <fmt/format.h>

#include "solidspec/checks/robot/operations.hpp"
#include "solidspec/checks/suites/external.hpp"
#include "solidspec/cli/progress.hpp"
#include "solidspec/cli/subject.hpp"

namespace solidspec::cli {
namespace {

constexpr std::uint64_t most_cases = 1'000'000'000;

struct CampaignRequest {
  std::vector<std::string> suites;
  std::optional<std::uint64_t> cases;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> shrink_budget;
  std::optional<checks::Shard> shard;
  checks::RobotCampaign robots;
  bool has_robot_tolerance = false;
  SubjectRequest subject;
  std::optional<solid::Profile> profile;
  std::optional<double> tolerance;
  checks::CampaignOptions options{.folder = "solidspec-cases"};
};

void add_suite(CampaignRequest& request, const std::string& name) {
  require_one_of(checks::suite_names(), name);
  if (std::ranges::count(request.suites, name) == 0) request.suites.push_back(name);
}

std::vector<std::string> suites_for(const checks::Subject& program) {
  std::vector<std::string> suites;
  if (program.offers("union") || program.offers("intersection") || program.offers("difference"))
    suites.emplace_back("booleans");
  if (program.offers("forward") || program.offers("inverse")) suites.emplace_back("robots");
  return suites;
}

void choose_suites(CampaignRequest& request) {
  const checks::RobotCampaign& robots = request.robots;
  const std::vector<std::string> only_robots{"robots"};
  std::vector<std::string> possible = robots.program ? suites_for(*robots.program) : checks::suite_names();
  const bool is_about_robots = !robots.chain.path.empty() || robots.subject != "reference";
  if (request.suites.empty()) request.suites = is_about_robots ? only_robots : possible;
  if (robots.program && possible[0] == "booleans") possible.emplace_back("products");
  for (const std::string& suite : request.suites) {
    if (std::ranges::count(possible, suite) == 0)
      throw UsageError(fmt::format("this subject cannot take the suite {}, only {}", suite, fmt::join(possible, ", ")));
  }
  const auto runs_robots = static_cast<std::size_t>(std::ranges::count(request.suites, "robots"));
  if (is_about_robots && request.suites != only_robots)
    throw UsageError("--robot and --subject go with the suite robots alone");
  if (robots.program && robots.subject != "reference") throw UsageError("--subject excludes --exec and --serve");
  if (robots.chain.path.empty() && (robots.chain.base || robots.chain.tip))
    throw UsageError("--base and --tip need --robot");
  if ((request.profile || request.tolerance) && (!robots.program || request.suites.size() == runs_robots))
    throw UsageError("--profile and --tolerance are for a modeller given by --exec or --serve");
  if (request.has_robot_tolerance && runs_robots == 0)
    throw UsageError("--position-tolerance and --angle-tolerance are for the suite robots");
}

vdm::Result run_suite(const std::string& suite, const CampaignRequest& request) {
  if (suite == "robots") return run_campaign(request.robots, request.options);
  if (!request.robots.program) return checks::run_campaign(suite, request.options);
  return run_campaign(suite, request.robots.program,
                      {request.profile.value_or(solid::Profile::regular), request.tolerance}, request.options);
}

Report run(CampaignRequest request) {
  checks::CampaignOptions& options = request.options;
  const bool is_open_ended = options.seconds && !request.cases;
  if (request.shard && (!request.seed || is_open_ended))
    throw UsageError("--shard needs --seed, and --time with it needs --cases, so that all shards cut the same job");
  request.robots.program = request.subject.start();
  choose_suites(request);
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
    report.results.push_back(run_suite(suite, request));
  }
  return report;
}

}  // namespace

Command campaign_command() {
  const auto request = std::make_shared<CampaignRequest>();
  const auto robot_tolerance = [=](double robot::Tolerance::* part) {
    return [=](const std::string& text) {
      request->robots.chain.tolerance.*part = parse_tolerance(text);
      request->has_robot_tolerance = true;
    };
  };
  Command command{
      "campaign",
      "Check the contracts on generated cases, and shrink what fails",
      {"solidspec campaign booleans --cases 5000 --seed 7"},
      {{"SUITE", "NAME",
        "primer, solids, booleans, motion, robots, products, assembly, symmetry, clearance, synthesis or design "
        "(default: all)",
        [=](const std::string& text) { add_suite(*request, text); }, Argument::Count::any, checks::suite_names},
       {"--cases", "N", "Cases for each suite (default: 1000, or as many as --time allows)",
        [=](const std::string& text) { request->cases = parse_count(text, 1, most_cases); }},
       {"--seed", "S", "The same seed gives the same report (default: a new one)",
        [=](const std::string& text) { request->seed = parse_seed(text); }},
       {"--time", "SECONDS", "Stop after about this long",
        [=](const std::string& text) { request->options.seconds = parse_seconds(text); }},
       {"--shrink", "N", "Smaller cases to try for each finding (default: 500, or 2000 with --serve)",
        [=](const std::string& text) { request->shrink_budget = parse_count(text, 0, most_cases); }},
       {"--save", "FOLDER", "Where counterexamples go (default: solidspec-cases)",
        [=](const std::string& text) { request->options.folder = text; }},
       {"--shard", "I/N", "Run only the I-th of N parts of the cases; report joins the parts",
        [=](const std::string& text) { request->shard = parse_shard(text); }},
       {"--profile", "NAME", "What a modeller takes and gives: regular (the default) or manifold",
        [=](const std::string& text) { request->profile = parse_boolean_profile(text); }},
       {"--tolerance", "DISTANCE", "How near the operands' boundaries it may be wrong (default: 1e-6 of their size)",
        [=](const std::string& text) { request->tolerance = parse_distance(text); }},
       {"--position-tolerance", "METRES", "For robots, as for verify (default: 1e-5)",
        robot_tolerance(&robot::Tolerance::position)},
       {"--angle-tolerance", "RADIANS", "Likewise (default: 1e-5)", robot_tolerance(&robot::Tolerance::angle)},
       {"--subject", "NAME", "For robots, whose solvers to test: reference (the default), kdl or kdl-nr-jl",
        [=](const std::string& text) { request->robots.subject = text; }},
       {"--robot", "FILE", "For robots, a URDF file to use in place of generated arms",
        [=](const std::string& text) { request->robots.chain.path = text; }},
       {"--base", "LINK", "The first link of its chain",
        [=](const std::string& text) { request->robots.chain.base = text; }},
       {"--tip", "LINK", "The last link of its chain",
        [=](const std::string& text) { request->robots.chain.tip = text; }}},
      [=](const Outputs& outputs) {
        outputs.protect(request->robots.chain.path);
        request->options.draws = outputs.html.has_value();
        const Interruption interruption;
        return run(*request);
      }};
  std::ranges::move(request->subject.arguments(), std::back_inserter(command.arguments));
  return command;
}

Command replay_command() {
  const auto path = std::make_shared<std::string>();
  const auto subject = std::make_shared<SubjectRequest>();
  Command command{"replay",
                  "Judge a saved counterexample again, or put it to a subject again",
                  {"solidspec replay solidspec-cases/booleans/CASE"},
                  {{"CASE", "PATH", "A case.json, or its folder", [=](const std::string& text) { *path = text; },
                    Argument::Count::one}},
                  [=](const Outputs& outputs) {
                    for (const std::string& input : {*path, *path + "/case.json"}) outputs.protect(input);
                    const Interruption interruption;
                    vdm::Result result = checks::replay(*path, outputs.html.has_value(), subject->start());
                    return Report{"replay", {}, {std::move(result)}};
                  }};
  std::ranges::move(subject->arguments(), std::back_inserter(command.arguments));
  return command;
}

}  // namespace solidspec::cli
