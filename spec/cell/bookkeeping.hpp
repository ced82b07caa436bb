#pragma once

#include "spec/cell/layout.hpp"
#include "spec/cell/state.hpp"

// The operations of operations.hpp, called under their contracts on the items of a layout. Each leaves the state as it
// was unless its preconditions hold. A result that breaks a postcondition or the invariant is an InternalError.

namespace solidspec::cell {

/// What a part rests on if its entry names nothing.
constexpr Thing the_floor{0};

inline Thing thing_of(std::size_t item) { return {static_cast<std::uint32_t>(item + 1)}; }
inline std::size_t item_of(Thing thing) { return thing.number - 1; }

/// Each part is in the spot that has its number as an item.
CellState initial_state(const Layout& layout);

/// Whether the precondition held.
bool call_move(CellState& state, const Passage& passage);
/// These give the verdicts on the preconditions.
std::vector<vdm::Verdict> call_pick(CellState& state, Thing part, const Layout& layout);
std::vector<vdm::Verdict> call_place(CellState& state, const Release& release, const Layout& layout);

std::vector<vdm::Clause> pick_preconditions();
std::vector<vdm::Clause> place_preconditions();

}  // namespace solidspec::cell
