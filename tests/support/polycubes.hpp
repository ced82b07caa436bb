#pragma once

#include "geometry/overlay/operation.hpp"
#include "tests/support/property.hpp"
#include "tests/support/soup.hpp"

// Unions of unit cubes, whose Booleans are set operations on cells.

namespace solidspec::testing {

using Cells = std::set<Cell>;

/// Only within a property.
inline Cell any_cell() { return {pick(0, 2), pick(0, 2), pick(0, 1)}; }

inline Cells any_cells() {
  Cells cells;
  for (int i = pick(1, 12); i > 0; --i) cells.insert(any_cell());
  return cells;
}

inline solid::Operation any_operation() { return solid::all_operations.at(pick_below(3)); }

inline Cells combined(solid::Operation operation, const Cells& a, const Cells& b) {
  Cells all = a;
  all.insert(b.begin(), b.end());
  std::erase_if(all, [&](const Cell& cell) { return !contains(operation, a.contains(cell), b.contains(cell)); });
  return all;
}

}  // namespace solidspec::testing
