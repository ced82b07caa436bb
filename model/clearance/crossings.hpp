#pragma once

#include "model/clearance/field.hpp"

// How an obstacle's boundary passes through one tetrahedron. It may cross an edge many times, so a thin plate or a
// narrow gap needs no small cells.

namespace solidspec::clearance {

/// In order from a, and apart from each other and from the ends. Their number is odd just if one end is inside. A pair
/// that only grazes is left out, and an edge no longer than the deflection has at most one.
std::vector<Vec3> crossings_between(const Field& field, const Probe& a, const Probe& b, double deflection);

struct Tetrahedron {
  /// The crossings of an edge, as numbers of points.
  struct Run {
    std::int64_t first = 0;
    std::int64_t step = 1;
    int count = 0;
  };

  std::array<const Probe*, 4> corners;
  std::array<std::array<Run, 4>, 4> runs = {};  ///< From one corner to another.
};

/// Haken's normal surface: disjoint discs that each cut off one corner or two, facing out of the obstacle. False if
/// no such discs have these crossings.
bool add_discs(const Tetrahedron& cell, std::vector<Triangle>& triangles);

}  // namespace solidspec::clearance
