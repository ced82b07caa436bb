#pragma once

#include "geometry/overlay/chain.hpp"

// Whether two surfaces are exactly the same points, however they are cut into triangles and whichever way those face.

namespace solidspec::deviation {

struct TriangleSet {
  const Vertices& vertices;
  const solid::Chain& triangles;  ///< All have area.
};

/// For each of the two, the triangles that the other is not plainly seen to cover: those of planes in which the two
/// have different outlines.
std::array<std::vector<TriangleId>, 2> unpaired_triangles(const TriangleSet& first, const TriangleSet& second);

/// Whether the triangles cancel when they keep their senses, so that the winding numbers are equal everywhere.
bool have_equal_winding(const TriangleSet& first, const TriangleSet& second);

struct Uncovered {
  FilteredPoint point;
  TriangleId triangle;
  double distance;  ///< From the cover, rounded.
};

struct CoverSearch {
  std::optional<Uncovered> uncovered;
  bool gave_up = false;
};

/// Looks on some triangles of the source for a point that no triangle of the cover in the same plane holds. `budget`
/// counts pieces.
CoverSearch find_uncovered(const TriangleSet& source, std::span<const TriangleId> chosen, const TriangleSet& cover,
                           std::size_t budget);

/// True only if every point of the source is at most `distance` from the target, exactly. It cuts the source only
/// straight above the target's edges and corners, which is enough where flat faces were moved. `budget` counts the
/// triangles that are tried.
bool is_shown_within(const TriangleSet& source, const TriangleSet& target, double distance, std::size_t budget);

}  // namespace solidspec::deviation
