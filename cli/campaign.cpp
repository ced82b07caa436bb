#include "solidspec/checks/campaign/campaign.hpp"

#include <csignal>
#include <memory>

#include <fmt/format.h>

#include "solidspec/checks/robot/operations.hpp"
#include "solidspec/cli/command.hpp"
#include "solidspec/cli/progress.hpp"

namespace solidspec::cli {
namespace {

constexpr std::uint64_t most_cases = 1'000'000'000;

struct Request {
  std::vector<std::string> suites;
  std::optional<std::uint64_t> cases;
  checks::RobotCampaign robots;
  checks::CampaignOptions options{.seed = fresh_seed(), .folder = "solidspec-cases"};
};

/// While it lives, Ctrl-C and SIGTERM only set a flag, so that the report is still written.
class Interruption {
 public:
  Interruption() {
    flag = false;
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { flag = true; };
    action.sa_flags = SA_RESTART;
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &action, &before_[i]);
  }
  ~Interruption() {
    for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &before_[i], nullptr);
  }
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  static inline std::atomic<bool> flag = false;

 private:
  static constexpr std::array signals{SIGINT, SIGTERM};
  std::array<struct sigaction, 2> before_{};
};

void add_suite(Request& request, const std::string& name) {
  const std::vector<std::string> known = checks::suite_names();
  if (std::ranges::count(known, name) == 0)
    throw UsageError(fmt::format("expected one of {}, but found '{}'", fmt::join(known, ", "), name));
  if (std::ranges::count(request.suites, name) == 0) request.suites.push_back(name);
}

Report run(Request request) {
  const checks::RobotCampaign& robots = request.robots;
  const bool is_about_robots = !robots.chain.path.empty() || robots.subject != "reference";
  if (request.suites.empty())
    request.suites = is_about_robots ? std::vector<std::string>{"robots"} : checks::suite_names();
  if (is_about_robots && request.suites != std::vector<std::string>{"robots"})
    throw UsageError("--robot and --subject go with the suite robots alone");
  if (robots.chain.path.empty() && (robots.chain.base || robots.chain.tip))
    throw UsageError("--base and --tip need --robot");
  checks::CampaignOptions& options = request.options;
  const bool is_open_ended = options.seconds && !request.cases;
  options.cases = request.cases.value_or(is_open_ended ? most_cases : options.cases);
  const Interruption interruption;
  options.interrupted = &Interruption::flag;
  Progress progress(is_open_ended ? 0 : options.cases * request.suites.size());
  options.on_case = [&] { progress.advance(); };

  Report report{"campaign"};
  const auto start = std::chrono::steady_clock::now();
  const std::optional<double> seconds = options.seconds;
  for (const std::string& suite : request.suites) {
    // Each suite gets an equal share of the time that is left.
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start;
    if (seconds)
      options.seconds = (*seconds - used.count()) / static_cast<double>(request.suites.size() - report.results.size());
    report.results.push_back(suite == "robots" ? run_campaign(robots, options) : checks::run_campaign(suite, options));
  }
  return report;
}

}  // namespace

Command campaign_command() {
  const auto request = std::make_shared<Request>();
  return {"campaign",
          "Check the contracts on generated cases, and shrink what fails",
          "solidspec campaign booleans --cases 5000 --seed 7",
          {{"SUITE", "NAME", "primer, solids, booleans, motion or robots (default: all)",
            [=](const std::string& text) { add_suite(*request, text); }, Argument::Count::any},
           {"--cases", "N", "Cases for each suite (default: 1000, or as many as --time allows)",
            [=](const std::string& text) { request->cases = parse_count(text, 1, most_cases); }},
           {"--seed", "S", "The same seed gives the same report (default: a new one)",
            [=](const std::string& text) { request->options.seed = parse_seed(text); }},
           {"--time", "SECONDS", "Stop after about this long",
            [=](const std::string& text) { request->options.seconds = parse_seconds(text); }},
           {"--shrink", "N", "Smaller cases to try for each falsified clause (default: 500)",
            [=](const std::string& text) { request->options.shrink_budget = parse_count(text, 0, most_cases); }},
           {"--save", "FOLDER", "Where counterexamples go (default: solidspec-cases)",
            [=](const std::string& text) { request->options.folder = text; }},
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
            return run(*request);
          }};
}

Command replay_command() {
  const auto path = std::make_shared<std::string>();
  return {"replay",
          "Judge a saved counterexample again",
          "solidspec replay solidspec-cases/booleans/CASE",
          {{"CASE", "PATH", "A case.json, or its folder", [=](const std::string& text) { *path = text; },
            Argument::Count::one}},
          [=](const Outputs& outputs) {
            for (const std::string& input : {*path, *path + "/case.json"}) outputs.protect(input);
            return Report{"replay", {}, {checks::replay(*path, outputs.html.has_value())}};
          }};
}

}  // namespace solidspec::cli
