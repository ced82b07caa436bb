#include "spec/trajectory/named_states.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "solidspec/support/errors.hpp"
#include "spec/trajectory/contract.hpp"

namespace solidspec::trajectory {
namespace {

/// None if there are too many or too few numbers. Pinocchio writes an unlimited angle as its cosine and sine.
std::optional<double> value_in_state(const robot::ChainJoint& joint, const std::vector<double>& numbers) {
  if (numbers.size() == 2 && joint.turns && !joint.is_limited) return std::atan2(numbers[1], numbers[0]);
  return numbers.size() == 1 ? std::optional(numbers[0]) : std::nullopt;
}

vdm::Answer states_are_collision_free(const PlanningScene& planning, const robot::Semantics& semantics) {
  vdm::Truth all = vdm::Truth::vacuous();
  std::vector<vdm::Witness> doubts;
  double graze = collision::least_graze;
  for (const robot::Semantics::State& state : semantics.states) {
    const PosedState posed = posed_state(planning, state);
    if (posed.pairs.empty()) continue;
    all &= true;
    try {
      const collision::Sweep found = encounters_along(planning, posed.pairs, posed.path);
      const auto described = [&](const collision::Encounter& each) {
        vdm::Witness witness = witness_of(planning, posed.pairs, posed.path, each, found.graze);
        witness.message += "; change the state, or exempt the pair by <disable_collisions>";
        witness.part = state.name;
        return witness;
      };
      for (const collision::Encounter& each : found.faults) all.add_fault([&] { return described(each); });
      std::ranges::transform(found.doubts, std::back_inserter(doubts), described);
      graze = std::max(graze, found.graze);
    } catch (const Undecided& error) {
      doubts.push_back({.message = fmt::format("{}, {}", posed.path.place, error.what()),
                        .lines = posed.path.lines,
                        .part = state.name});
    }
  }
  for (const auto& [link, reason, line] : planning.unknown_shapes)
    doubts.push_back({fmt::format("the shape of link '{}' is not known: {}", link, reason)});
  doubts.resize(std::min(doubts.size(), vdm::Truth::max_witnesses));
  vdm::Answer answer(all, {{"graze", graze}});
  if (!doubts.empty()) answer.doubts = std::move(doubts);
  return answer;
}

}  // namespace

PosedState posed_state(const PlanningScene& planning, const robot::Semantics::State& state) {
  PosedState posed{state.name, {{planning.home()}}};
  posed.path.place = fmt::format("in state '{}'", state.name);
  if (state.group) posed.path.place += fmt::format(" of group '{}'", state.group->name);
  if (!state.positions.empty()) posed.path.lines = {(state.group ? *state.group : state.positions[0].joint).line};

  collision::Configuration& values = posed.path.waypoints[0];
  std::set<std::size_t> named;
  std::set<std::size_t> unclear;
  for (const auto& [joint, numbers] : state.positions) {
    const std::optional<std::size_t> variable = planning.variable_named(joint.name);
    if (!variable) continue;
    const std::optional<double> value = value_in_state(planning.joints[*variable], numbers);
    if (!value || (!named.insert(*variable).second && values[*variable] != *value)) unclear.insert(*variable);
    if (value) values[*variable] = *value;
  }
  const auto is_named = [&](std::size_t v) { return named.contains(v); };
  const auto is_known = [&](std::size_t v) {
    const robot::ChainJoint& joint = planning.joints[v];
    return !unclear.contains(v) && (named.contains(v) || (joint.is_limited && joint.low == joint.high));
  };
  const std::vector<collision::Body>& bodies = planning.scene.bodies;
  for (const collision::Pair& pair : planning.self_pairs) {
    const std::vector<std::size_t> between =
        planning.variables_between(bodies[pair.first].link, bodies[pair.second].link);
    if (std::ranges::none_of(between, is_named)) continue;
    (std::ranges::all_of(between, is_known) ? posed.pairs : posed.open_pairs).push_back(pair);
  }
  return posed;
}

const vdm::ClauseOn<PlanningScene, robot::Semantics>& named_states_clause() {
  static const vdm::ClauseOn<PlanningScene, robot::Semantics> clause = vdm::rule(
      with_basis(vdm::Basis::toleranced,
                 {"srdf.states-collision-free", "no named state by itself makes two links meet that are to keep apart",
                  "∀ s ∈ states, {a, b} ∈ tested pairs · joints between(a, b) ⊆ dom s ⇒ a(s) ∩ b(s) = ∅"}),
      states_are_collision_free);
  return clause;
}

}  // namespace solidspec::trajectory
