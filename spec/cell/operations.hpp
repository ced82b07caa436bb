#pragma once

#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/cell/state.hpp"

// MOVE, PICK and PLACE on the state. The thesis only names them. `check` runs these contracts and implementations at
// each step, and `prove` proves them. Their geometric preconditions are in contract.hpp and fit.hpp.

namespace solidspec::cell {

inline const auto& move_contract() {
  static const auto contract =
      vdm::operation("cell.move", {{"periyasamy:MOVE", "7.1.3"}})
          .reads({"fixtures", "held", "supports"})
          .writes({"spots", "clashes"})
          .pre({"no-clash", "nothing was found to interfere on the way", "passage.clashes = ∅"},
               [](const auto& /*old*/, const auto& passage) { return passage.clashes.empty(); })
          .post({"carries", "the part that is held goes with the tool, and every other stays where it is",
                 "spots′ = if held = nil then spots else spots † {held ↦ to}"},
                [](const auto& old, const auto& passage, const auto& now, const auto& /*out*/) {
                  return now.spots == (old.held.has_value()
                                           ? vdm::overridden(old.spots, vdm::maplet(old.held.value(), passage.to))
                                           : old.spots);
                });
  return contract;
}

inline const auto& pick_contract() {
  static const auto contract =
      vdm::operation("cell.pick", {{"periyasamy:PICK", "7.1.3"}})
          .reads({"fixtures", "spots", "clashes"})
          .writes({"held", "supports"})
          .pre({"tool-empty", "the tool holds nothing", "held = nil"},
               [](const auto& old, const auto& /*part*/) { return !old.held.has_value(); })
          .pre({"at-rest", "what is picked is a part at rest, and no fixture", "part ∈ dom supports"},
               [](const auto& old, const auto& part) { return old.supports.contains(part); })
          .pre({"uncovered", "no other part rests on it", "∀ s ∈ rng supports · s.on ≠ part"},
               [](const auto& old, const auto& part) { return bears_nothing(old, part); })
          .post({"takes", "the part is held, and the others rest as they did",
                 "held′ = part ∧ supports′ = {part} ⩤ supports"},
                [](const auto& old, const auto& part, const auto& now, const auto& /*out*/) {
                  return is_held(now, part) && now.supports == vdm::without_keys(old.supports, vdm::set_of(part));
                });
  return contract;
}

inline const auto& place_contract() {
  static const auto contract =
      vdm::operation("cell.place", {{"periyasamy:PLACE", "7.1.3"}})
          .reads({"fixtures", "spots", "clashes"})
          .writes({"held", "supports"})
          .pre({"held", "what is placed is the part that the tool holds", "held = part"},
               [](const auto& old, const auto& release) { return is_held(old, release.part); })
          .pre({"target-at-rest", "its target is a fixture or a part at rest", "target ∈ fixtures ∪ dom supports"},
               [](const auto& old, const auto& release) { return is_at_rest(old, release.target); })
          .post({"releases", "the tool is empty, the part rests on its target, and the others rest as they did",
                 "held′ = nil ∧ supports′(part).on = target ∧ {part} ⩤ supports′ = supports"},
                [](const auto& old, const auto& release, const auto& now, const auto& /*out*/) {
                  return !now.held.has_value() && now.supports.contains(release.part) &&
                         now.supports.at(release.part).on == release.target &&
                         vdm::without_keys(now.supports, vdm::set_of(release.part)) == old.supports;
                });
  return contract;
}

inline const auto& held_part_bears_nothing() {
  static const auto theorem =
      vdm::theorem({"cell.held-bears-nothing", "no part rests on the one that is held, so a move carries no other",
                    "held ≠ nil ⇒ ∀ s ∈ rng supports · s.on ≠ held"})
          .given("a part is held", [](const auto& cell) { return cell.held.has_value(); })
          .then([](const auto& cell) { return bears_nothing(cell, cell.held.value()); });
  return theorem;
}

inline constexpr auto carry = [](auto& cell, const auto& passage) {
  cell.clashes = vdm::set_union(cell.clashes, passage.clashes);
  if (cell.held.has_value()) cell.spots.insert_or_assign(cell.held.value(), passage.to);
};

inline constexpr auto take = [](auto& cell, const auto& part) {
  cell.supports.erase(part);
  cell.held = vdm::make<std::optional<Thing>>(part);
};

inline constexpr auto let_go = [](auto& cell, const auto& release) {
  vdm::Local<vdm::Nat, decltype(cell)> level = vdm::Nat(0);
  if (cell.supports.contains(release.target)) level = cell.supports.at(release.target).level + 1;
  cell.supports.insert_or_assign(release.part, vdm::make<Support>(release.target, level));
  cell.held.reset();
};

}  // namespace solidspec::cell
