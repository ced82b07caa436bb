#include "checks/robot/check_states.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "checks/trajectory/load_scene.hpp"
#include "checks/trajectory/motion_figure.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/words.hpp"
#include "spec/trajectory/contract.hpp"
#include "spec/trajectory/named_states.hpp"

namespace solidspec::checks {
namespace {

using trajectory::PlanningScene;
using trajectory::PosedState;

std::string first_few_of(const std::vector<std::string>& names) {
  constexpr std::size_t most_told = 4;
  const std::size_t told = std::min(names.size(), most_told);
  return fmt::format("'{}'{}", fmt::join(std::span(names).first(told), "', '"),
                     told < names.size() ? fmt::format(" and {} more", names.size() - told) : "");
}

/// A collision that the state brings about while the other joints are at home. One that is there anyway is not its own.
std::optional<std::string> open_collision_in(const PlanningScene& planning, const PosedState& state) try {
  const collision::Sweep found = encounters_along(planning, state.open_pairs, state.path);
  for (const collision::Encounter& each : found.faults) {
    if (!encounters_along(planning, {&state.open_pairs[each.pair], 1}, {{planning.home()}}).faults.empty()) continue;
    return fmt::format("line {}: {}; that is no fault, since the state does not set all of these joints",
                       state.path.lines.at(0),
                       witness_of(planning, state.open_pairs, state.path, each, found.graze).message);
  }
  return std::nullopt;
} catch (const Undecided&) {
  return std::nullopt;
}

void name_open_pairs(const PlanningScene& planning, const robot::Semantics& semantics, vdm::Result& result) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const robot::Semantics::State& each : semantics.states) {
    const PosedState state = posed_state(planning, each);
    if (state.open_pairs.empty()) continue;
    if (seen.insert(state.name).second) names.push_back(state.name);
    if (result.notes.size() == vdm::Truth::max_witnesses) continue;
    if (auto note = open_collision_in(planning, state)) result.notes.push_back(std::move(*note));
  }
  if (names.empty()) return;
  result.skipped.push_back(
      {trajectory::named_states_clause().id,
       fmt::format("in {}, for links that also depend on joints which the state does not set", first_few_of(names))});
}

std::shared_ptr<const vdm::Figure> figure_of_states(const PlanningScene& planning, const robot::Semantics& semantics,
                                                    const vdm::Verdict& verdict, std::size_t budget) try {
  std::vector<Episode> episodes;
  for (const robot::Semantics::State& each : semantics.states) {
    if (std::ranges::count(verdict.witnesses, each.name, &vdm::Witness::part) == 0) continue;
    const PosedState state = posed_state(planning, each);
    collision::Sweep found = encounters_along(planning, state.pairs, state.path);
    std::ranges::move(found.doubts, std::back_inserter(found.faults));
    if (found.faults.empty()) continue;
    episodes.push_back({.caption = "The robot " + state.path.place,
                        .scene = planning.scene,
                        .waypoints = state.path.waypoints,
                        .pairs = state.pairs,
                        .unplotted = state.pairs.size(),
                        .faults = std::move(found.faults),
                        .label = state.name});
    if (episodes.size() == vdm::Truth::max_witnesses) break;
  }
  std::vector<std::string> names(planning.variables);
  for (std::size_t v = 0; v < names.size(); ++v) names[v] = planning.joints[v].name;
  return episodes.empty() ? nullptr : motion_figure(episodes, planning.robot_bodies, names, budget);
} catch (const Undecided&) {
  return nullptr;
}

/// On one reading of glTF meshes.
vdm::Result judged_states(const RobotFiles& files, const robot::Description& description,
                          const robot::Semantics& semantics, std::size_t figure_budget) {
  const auto& clause = trajectory::named_states_clause();
  vdm::Result loading;  // The other clauses of `check` have said all that there is to say of the meshes.
  const PlanningScene planning = planning_scene_of(description, &semantics, files, loading);
  vdm::Result result;
  vdm::Verdict verdict = clause.judge(planning, semantics);
  if (figure_budget > 0) result.figure = figure_of_states(planning, semantics, verdict, figure_budget);
  // A robot without its meshes can pass `check`, so they leave the clause unjudged rather than undecided.
  const std::vector<PlanningScene::UnknownShape>& unknown = planning.unknown_shapes;
  if (unknown.empty() || verdict.status == vdm::Status::violated) result.verdicts.push_back(std::move(verdict));
  if (!unknown.empty()) {
    result.skipped.push_back({clause.id, fmt::format("{} not known; for link '{}', {}",
                                                     counted(unknown.size(), "link's shape is", "links' shapes are"),
                                                     unknown[0].link, unknown[0].reason)});
  }
  if (!loading.skipped.empty()) {
    std::vector<std::string> bare(loading.skipped.size());
    std::ranges::transform(loading.skipped, bare.begin(), &vdm::Skipped::name);
    result.skipped.push_back({clause.id, "for links with visuals but no <collision>: " + first_few_of(bare)});
  }
  name_open_pairs(planning, semantics, result);
  return result;
}

}  // namespace

vdm::Result check_states(const std::string& urdf, const robot::Description& description,
                         const robot::Semantics& semantics, const CheckOptions& options) {
  const auto& clause = trajectory::named_states_clause();
  const auto unjudged = [&](std::string reason) {
    return vdm::Result{.name = "", .skipped = {{clause.id, std::move(reason)}}};
  };
  if (semantics.states.empty()) return {"", {clause.judge({}, semantics)}};
  // A planner does not see visuals, so no SRDF file need exempt them.
  if (std::ranges::all_of(description.links, [](const robot::LinkEntry& link) { return link.collision.empty(); }))
    return unjudged("no link has a <collision> that can be read");
  bool has_gltf = false;
  RobotFiles files{.urdf = urdf,
                   .package_paths = options.package_paths,
                   .compound_joints = trajectory::CompoundJoints::split,
                   .gltf = {true, &has_gltf}};
  try {
    vdm::Result turned = judged_states(files, description, semantics, options.figure_budgets[1]);
    if (!has_gltf) return turned;
    files.gltf.is_turned = false;
    const vdm::Result as_written = judged_states(files, description, semantics, 0);
    if (outcome(as_written) == outcome(turned)) return turned;
    return unjudged("it depends on whether the glTF meshes have y or z up, on which programs disagree");
  } catch (const formats::InputError& error) {
    return unjudged(fmt::format("the robot cannot be posed: {}", error.what()));
  }
}

}  // namespace solidspec::checks
