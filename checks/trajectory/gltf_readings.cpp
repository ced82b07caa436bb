#include "checks/trajectory/gltf_readings.hpp"

#include <algorithm>
#include <ranges>

#include <fmt/format.h>

namespace solidspec::checks {
namespace {

double distance_fact_of(const vdm::Result& result) {
  const auto fact = std::ranges::find(result.facts, "distance", &vdm::Fact::name);
  return fact == result.facts.end() ? -1 : std::get<double>(fact->value);
}

/// The worst of the results on several readings of glTF, with a doubt in place of each verdict on which they differ.
vdm::Result reconciled(std::vector<std::pair<std::string, vdm::Result>> readings) {
  std::ranges::stable_sort(readings, std::greater(), [](const auto& reading) {
    return std::pair(outcome(reading.second), -distance_fact_of(reading.second));
  });
  vdm::Result worst = readings[0].second;
  for (vdm::Verdict& verdict : worst.verdicts) {
    std::vector<vdm::Witness> doubts;
    bool is_agreed = true;
    for (const auto& [name, other] : readings) {
      const vdm::Verdict& own = verdict_for(other.verdicts, verdict.clause.id);
      is_agreed = is_agreed && own.status == verdict.status;
      worst.is_incomplete = worst.is_incomplete || other.is_incomplete;
      if (own.witnesses.empty()) continue;
      doubts.push_back(own.witnesses[0]);
      doubts.back().message =
          fmt::format("the verdict depends on which way is up in glTF files, so give --gltf-up; {}, {}", name,
                      own.witnesses[0].message);
    }
    if (is_agreed) continue;
    std::vector<vdm::Tolerance> tolerances = std::move(verdict.tolerances);
    verdict = vdm::undecided(verdict.clause, std::move(doubts));
    verdict.tolerances = std::move(tolerances);
  }
  const double least = distance_fact_of(std::ranges::min(readings | std::views::values, {}, distance_fact_of));
  std::erase_if(worst.facts, [&](const vdm::Fact& fact) { return fact.name == "distance" && least < 0; });
  for (vdm::Fact& fact : worst.facts) {
    if (fact.name == "distance") fact.value = least;
  }
  worst.notes.push_back(
      fmt::format("programs disagree on whether glTF has y or z up, so each reading is judged; the facts are those {}",
                  readings[0].first));
  return worst;
}

}  // namespace

void judge_each_gltf_reading(std::optional<bool> is_y_up, GltfJudge judge, vdm::Result& result) {
  bool robot_has_gltf = false;
  bool obstacles_have_gltf = false;
  judge({is_y_up.value_or(true), &robot_has_gltf}, {is_y_up.value_or(true), &obstacles_have_gltf}, result);
  if (is_y_up || (!robot_has_gltf && !obstacles_have_gltf)) return;
  std::vector<std::pair<std::string, vdm::Result>> readings;
  for (const bool of_robot : {true, false}) {
    for (const bool of_obstacles : {true, false}) {
      if ((!of_robot && !robot_has_gltf) || (!of_obstacles && !obstacles_have_gltf)) continue;
      std::vector<std::string> parts;
      if (robot_has_gltf) parts.push_back(fmt::format("{} up in the robot", of_robot ? 'y' : 'z'));
      if (obstacles_have_gltf) parts.push_back(fmt::format("{} up in the obstacles", of_obstacles ? 'y' : 'z'));
      const bool is_first = readings.empty();
      readings.emplace_back(fmt::format("with {}", fmt::join(parts, " and ")),
                            is_first ? result : vdm::Result{result.name});
      if (!is_first) judge({of_robot, &robot_has_gltf}, {of_obstacles, &obstacles_have_gltf}, readings.back().second);
    }
  }
  result = reconciled(std::move(readings));
}

}  // namespace solidspec::checks
