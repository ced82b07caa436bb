#pragma once

#include <map>
#include <optional>
#include <set>

#include "solidspec/vdm/operators.hpp"
#include "solidspec/vdm/rules.hpp"

// What is held and what rests where. Geometry comes into it only as tokens, so that all of it can be proved.

namespace solidspec::cell {

/// A fixture or a part.
using Thing = vdm::Token<struct ThingTag>;
/// A pose.
using Spot = vdm::Token<struct SpotTag>;
/// Two bodies that interfere.
using Clash = vdm::Token<struct ClashTag>;

/// `level` counts the parts below it.
struct Support {
  SOLIDSPEC_RECORD(Support, (Thing, on), (vdm::Nat, level));
};

/// The parts are the keys of `spots`, and those at rest the keys of `supports`.
struct CellState {
  SOLIDSPEC_RECORD(CellState, (std::set<Thing>, fixtures), (std::map<Thing, Spot>, spots), (std::optional<Thing>, held),
                   (std::map<Thing, Support>, supports), (std::set<Clash>, clashes));
};

/// Where a motion takes what is held, and what was found to interfere on the way.
struct Passage {
  SOLIDSPEC_RECORD(Passage, (Spot, to), (std::set<Clash>, clashes));
};

struct Release {
  SOLIDSPEC_RECORD(Release, (Thing, part), (Thing, target));
};

inline constexpr auto is_held = vdm::function("is_held(cell, thing)", [](const auto& cell, const auto& thing) {
  return cell.held.has_value() && cell.held.value() == thing;
});

inline constexpr auto is_at_rest = vdm::function("is_at_rest(cell, thing)", [](const auto& cell, const auto& thing) {
  return cell.fixtures.contains(thing) || cell.supports.contains(thing);
});

inline constexpr auto bears_nothing =
    vdm::function("bears_nothing(cell, thing)", [](const auto& cell, const auto& thing) {
      return vdm::for_all(cell.supports, [&](const auto& each) { return each.second.on != thing; });
    });

inline const auto& state_invariant() {
  static const auto rules =
      vdm::invariant()
          .with({"cell.state.no-interference", "nothing interferes", "clashes = ∅"},
                [](const auto& cell) { return cell.clashes.empty(); })
          .with({"cell.state.only-parts", "no part is a fixture, and only parts are held or have a support",
                 "fixtures ∩ parts = ∅ ∧ {held} ∪ dom supports ⊆ parts"},
                [](const auto& cell) {
                  return vdm::for_all(cell.fixtures, [&](const auto& each) { return !cell.spots.contains(each); }) &&
                         vdm::for_all(cell.supports,
                                      [&](const auto& each) { return cell.spots.contains(each.first); }) &&
                         vdm::implies(cell.held.has_value(), [&] { return cell.spots.contains(cell.held.value()); });
                })
          .with({"cell.state.held-or-at-rest", "each part is the one that is held or is at rest, and never both",
                 "∀ p ∈ parts · p = held ⇔ p ∉ dom supports"},
                [](const auto& cell) {
                  return vdm::for_all(cell.spots, [&](const auto& each) {
                    return vdm::exactly_one(is_held(cell, each.first), cell.supports.contains(each.first));
                  });
                })
          .with(
              {"cell.state.grounded",
               "a part at rest is on a fixture, or on a part at rest whose level is lower, so no supports form a cycle",
               "∀ s ∈ rng supports · s.on ∈ fixtures ∨ supports(s.on).level < s.level"},
              [](const auto& cell) {
                return vdm::for_all(cell.supports, [&](const auto& each) {
                  const auto& on = each.second.on;
                  return cell.fixtures.contains(on) ||
                         (cell.supports.contains(on) && cell.supports.at(on).level < each.second.level);
                });
              });
  return rules;
}

auto invariant_of(const vdm::Is<CellState> auto& cell) { return state_invariant().holds(cell); }

}  // namespace solidspec::cell
