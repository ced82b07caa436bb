#pragma once

#include "spec/cell/item.hpp"

namespace solidspec::cell {

/// Appends the rings: eight planes or more to a turn, whose corners are on one cylinder, and that go more than half way
/// round it.
void add_rings(assembly::Features& features);

}  // namespace solidspec::cell
