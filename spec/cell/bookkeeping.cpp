#include "spec/cell/bookkeeping.hpp"

#include <fmt/format.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/errors.hpp"
#include "spec/cell/operations.hpp"

namespace solidspec::cell {
namespace {

/// A violated precondition gets the message that `explain` has in its place.
std::vector<vdm::Verdict> called(const auto& contract, const auto& implementation, CellState& state, const auto& input,
                                 const auto& explain) {
  const auto run = [&](CellState& changed, const auto& given) {
    implementation(changed, given);
    return vdm::Nothing();
  };
  std::vector<vdm::Verdict> verdicts = contract.call(run, state, input).verdicts;
  const std::size_t preconditions = contract.precondition.size();
  for (std::size_t i = 0; i < verdicts.size(); ++i) {
    if (verdicts[i].status != vdm::Status::violated) continue;
    if (i >= preconditions) throw InternalError(verdicts[i].clause.id + " is violated");
    verdicts[i].witnesses = {{explain(i)}};
    verdicts[i].count = 1;
  }
  verdicts.resize(preconditions);
  return verdicts;
}

}  // namespace

CellState initial_state(const Layout& layout) {
  CellState state{{the_floor}, {}, {}, {}, {}};
  for (std::size_t item = 0; item < layout.items(); ++item) {
    if (item < layout.description().fixtures.size()) {
      state.fixtures.insert(thing_of(item));
      continue;
    }
    const std::optional<std::string>& on = layout.entry(item).on;
    state.spots[thing_of(item)] = {static_cast<std::uint32_t>(item)};
    state.supports[thing_of(item)].on = on ? thing_of(layout.item_named(*on)) : the_floor;
  }
  for (auto& [part, support] : state.supports) {
    std::size_t level = 0;
    for (Thing below = support.on; state.supports.contains(below); below = state.supports.at(below).on) {
      if (++level > state.supports.size()) throw formats::InputError("the parts rest on each other in a circle");
    }
    support.level = level;
  }
  return state;
}

bool call_move(CellState& state, const Passage& passage) {
  return called(move_contract(), carry, state, passage, [](std::size_t) { return std::string(); }).at(0).holds();
}

std::vector<vdm::Verdict> call_pick(CellState& state, Thing part, const Layout& layout) {
  const auto name = [&](Thing thing) { return layout.item(item_of(thing)).name; };
  return called(pick_contract(), take, state, part, [&](std::size_t precondition) {
    if (state.held) return fmt::format("the tool still holds '{}'; place that first", name(*state.held));
    if (precondition == 1) return fmt::format("'{}' is a fixture; list it as a [[part]] to move it", name(part));
    std::vector<std::string> above;
    for (const auto& [other, support] : state.supports) {
      if (support.on == part) above.push_back(name(other));
    }
    return fmt::format("'{}' still has '{}' on it", name(part), fmt::join(above, "', '"));
  });
}

std::vector<vdm::Verdict> call_place(CellState& state, const Release& release, const Layout& layout) {
  const auto name = [&](Thing thing) { return layout.item(item_of(thing)).name; };
  return called(place_contract(), let_go, state, release, [&](std::size_t precondition) {
    if (precondition == 1) return fmt::format("'{}' cannot be placed on itself", name(release.part));
    return fmt::format("the tool holds {}, and not '{}'", state.held ? "'" + name(*state.held) + "'" : "nothing",
                       name(release.part));
  });
}

std::vector<vdm::Clause> pick_preconditions() { return pick_contract().precondition.clauses(); }
std::vector<vdm::Clause> place_preconditions() { return place_contract().precondition.clauses(); }

}  // namespace solidspec::cell
