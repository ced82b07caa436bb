#pragma once

#include "geometry/deviation/tile_tree.hpp"

// A pocket is a bounded connected part of the points that are farther than some depth from a surface. At its lowest
// point, a ball with that radius rests on the surface: `upward` is a positive combination of the directions from its
// points of contact to its centre. So only the tiles on which a ball could rest need to be looked at.

namespace solidspec::deviation {

/// A unit vector that no face of an ordinary part is likely to have as its normal.
constexpr Vec3 upward{12.0 / 25, 9.0 / 25, 20.0 / 25};

/// For each tile of a closed surface, false only if no ball of that radius rests on it, edges and corners included.
///
/// Let all tiles within a diameter of some tiles have normals in a circular cone that is less than a half space. A
/// ball that touches one of them touches no tile beyond those. It is in front of all that it touches or behind all, if
/// the surface bounds a valid solid or is a single sheet there. So the directions lie in the cone or in its opposite,
/// and the ball rolls on unless that holds `upward`.
std::vector<std::uint8_t> possible_floors(const TileTree& surface, bool is_valid, double radius);

}  // namespace solidspec::deviation
