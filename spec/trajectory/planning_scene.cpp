#include "spec/trajectory/planning_scene.hpp"

#include <algorithm>
#include <cmath>

namespace solidspec::trajectory {

std::optional<std::size_t> PlanningScene::link_named(std::string_view name) const {
  for (std::size_t i = 1; i < scene.links.size(); ++i) {
    if (scene.links[i].name == name) return i;
  }
  return std::nullopt;
}

std::optional<std::size_t> PlanningScene::variable_named(std::string_view name) const {
  for (std::size_t v = 0; v < variables; ++v) {
    if (joints[v].name == name) return v;
  }
  return std::nullopt;
}

collision::Configuration PlanningScene::home() const { return robot::Chain{variables, joints, {}, {}}.home(); }

bool PlanningScene::has_stand_in(const collision::Pair& pair) const {
  return std::ranges::binary_search(stand_ins, pair.first) || std::ranges::binary_search(stand_ins, pair.second);
}

std::vector<std::size_t> PlanningScene::variables_between(std::size_t link, std::size_t other) const {
  std::vector<std::size_t> found;
  while (link != other) {
    std::size_t& later = link > other ? link : other;
    if (scene.links[later].joint != collision::JointKind::fixed) found.push_back(scene.links[later].variable);
    later = scene.links[later].parent;
  }
  std::ranges::sort(found);
  found.erase(std::ranges::unique(found).begin(), found.end());
  return found;
}

std::optional<double> Path::time_at(const collision::Moment& moment) const {
  if (moment.segment >= times.size()) return std::nullopt;
  return std::lerp(times[moment.segment], times[std::min(moment.segment + 1, times.size() - 1)], moment.share);
}

}  // namespace solidspec::trajectory
