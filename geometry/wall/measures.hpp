#pragma once

#include "geometry/vertices.hpp"

// The constants of the definition of a wall (see docs/walls.md). An angle is given as a slope of "1 in n", which
// rationals can decide.

namespace solidspec::solid::wall {

/// Two sides of a wall are parallel within 18.4°. That takes in any draft, and leaves out a 20° wedge.
constexpr int taper = 3;
/// Where they run out to a sharp corner, within 4.8°. Anything blunter is a corner, and this is a feather edge.
constexpr int feather = 12;
/// An edge is a crease if the surface turns by 26.6° or more there.
constexpr int crease = 2;
/// The side of a ledge is narrower than this share of the chord, whose middle is within twice that of the surface.
constexpr double ledge_share = 1.0 / 20;

/// By how much a wall that was meant to be `least` thick may fall short of that once its corners are stored.
double rounding_of(const Vertices& vertices, double least);

}  // namespace solidspec::solid::wall
