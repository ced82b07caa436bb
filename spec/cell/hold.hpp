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
  std::size_t since = 0;  ///< The waypoint of that moment, if it is in the path at hand.
};

/// The part must be where the layout has it.
Grip grip_of(const Layout& layout, const Hold& hold);

vdm::Answer grip_persists(const Layout& layout, const trajectory::Path& path, const Hold& picked);

/// The first waypoint at which a joint above the tool has moved it away from the part, by more than the tolerance.
std::optional<std::size_t> departure_from(const Layout& layout, const trajectory::Path& path, const Hold& placed);
/// At the first later waypoint at which the fingers have moved, and are all on one part.
std::optional<Hold> next_closing(const Layout& layout, const trajectory::Path& path, std::size_t after,
                                 double tolerance);
/// Or fingers that still squeeze would drag the part along, where geometry alone lets them slide off.
vdm::Answer opens_before_leaving(const Layout& layout, const trajectory::Path& path, const Hold& placed);

}  // namespace solidspec::cell
