#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/cell/fit.hpp"
#include "spec/cell/layout.hpp"

// The fingers from a PICK until they have let go.

namespace solidspec::cell {

/// The robot at the moment when a part was picked, or placed.
struct Hold {
  std::size_t item;
  collision::Configuration values;
  double tolerance;
};

/// The part must be where the layout has it.
Grip grip_of(const Layout& layout, const Hold& hold);

vdm::Answer grip_persists(const Layout& layout, const trajectory::Path& path, const Hold& picked);

/// Whether a joint above the tool moves it away from where it placed the part, by more than the tolerance.
bool leaves(const Layout& layout, const trajectory::Path& path, const Hold& placed);
/// Or fingers that still squeeze would drag the part along, where geometry alone lets them slide off.
vdm::Answer opens_before_leaving(const Layout& layout, const trajectory::Path& path, const Hold& placed);

}  // namespace solidspec::cell
