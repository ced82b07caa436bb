#include "checks/trajectory/sampling/suite.hpp"

#include "checks/trajectory/motion_figure.hpp"
#include "checks/trajectory/sampling/sweep_oracles.hpp"
#include "checks/trajectory/sampling/sweep_recipes.hpp"

namespace solidspec::checks {
namespace {

using sampling::SweepCase;

vdm::Figure played(const collision::Scene& scene, const SweepCase& given, const collision::Sweep& swept) {
  Episode episode{
      .caption = "", .scene = scene, .waypoints = given.waypoints, .pairs = pairs_of(given), .faults = swept.faults};
  episode.faults.insert(episode.faults.end(), swept.doubts.begin(), swept.doubts.end());
  std::vector<std::string> names(given.waypoints[0].size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = "variable " + std::to_string(i);
  return *motion_figure({&episode, 1}, 1, names);
}

Trial swept_and_sampled(const SweepCase& given, const SweepSetting& setting) {
  const sampling::SampledCase sampled(given);
  const collision::Scene scene = scene_of(given, sampled.specimens);
  const std::vector<collision::Pair> pairs = pairs_of(given);
  const collision::Sweep swept = setting.sweep(scene, pairs, given.waypoints, nullptr);
  const auto clearance = setting.least_clearance(scene, pairs, given.waypoints, sampling::clearance_accuracy, nullptr);
  const sampling::SweepOracles& own = sampling::sweep_oracles();
  return {.verdicts = {own.misses_nothing.judge(sampled, swept), own.faults_are_real.judge(sampled, swept),
                       own.decides.judge(sampled, swept), own.clearance_is_a_bound.judge(sampled, clearance),
                       own.clearance_is_reached.judge(sampled, clearance)},
          .save = [=] { return SavedCase{formats::to_json(given)}; },
          .draw = [=](const vdm::Verdict& /*verdict*/) { return played(scene, given, swept); }};
}

}  // namespace

Suite trajectory_suite(const SweepSetting& setting) {
  const auto generator = [=](std::size_t index) {
    using enum sampling::Arrangement;
    constexpr std::array in_turn{near, across, buried, near, grid, floor, near, scattered};
    return experiments_on<sampling::SweepRecipe>([=](const sampling::SweepRecipe& recipe) {
      return swept_and_sampled(case_of(recipe, in_turn[index % in_turn.size()]), setting);
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    const auto given = formats::from_json<SweepCase>(data, "case");
    require_sound(given);
    return swept_and_sampled(given, setting);
  };
  return {"trajectory", trajectory_oracles(), generator, replay};
}

std::vector<vdm::Clause> trajectory_oracles() {
  const sampling::SweepOracles& own = sampling::sweep_oracles();
  return {own.misses_nothing, own.faults_are_real, own.decides, own.clearance_is_a_bound, own.clearance_is_reached};
}

SuiteEntry trajectory_suite_entry() {
  return {"trajectory", [] { return trajectory_suite({}); }};
}

}  // namespace solidspec::checks
