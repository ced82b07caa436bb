#pragma once

#include "geometry/deviation/tile_tree.hpp"
#include "geometry/overlay/operation.hpp"

// Whether two closed surfaces enclose the same points far from the first, if the second is nowhere that far from it.
//
// Neither winding number then changes within a pocket (see floors.hpp), and beyond all pockets both are 0. So it is
// enough to compare them at the lowest point of each. That point is on the offset of a tile, an edge or a corner. Each
// such patch is cut until every piece is either nearer than the depth to some tile, and so in no pocket, or meets
// neither surface, so that one ray through each decides it.

namespace solidspec::deviation {

struct ClosedPair {
  const TileTree& reference;
  std::span<const Triangle> triangles;  ///< Those that the reference was made from.
  bool is_valid;                        ///< Whether the reference bounds a valid solid, which makes the search shorter.
  const TileTree& other;
  /// If there are any, the reference is their surfaces together, and its inside is what the operation makes of theirs.
  std::span<const TileTree> operands = {};
  solid::Operation operation = solid::Operation::unite;

  /// Whether exactly one has the point inside, by positive winding number; none within rounding of a surface.
  std::optional<bool> differs_at(const Vec3& point) const;
};

struct PocketSearch {
  std::optional<Vec3> difference;  ///< A point farther than the depth from the reference.
  bool gave_up = false;
};

/// If it finds none and does not give up, there is none farther than `depth + rounding`. The other surface must lie
/// within `depth + rounding / 2`. `budget` counts pieces.
PocketSearch search_pockets(const ClosedPair& pair, double depth, std::size_t budget);

/// The same, where the other surface is known to lie within `stray`. It starts with a depth just beyond that, where the
/// search is quickest and shows more than is asked.
PocketSearch search_beyond(const ClosedPair& pair, double stray, double depth, std::size_t budget);

/// Looks on both sides of the other surface where it is farther than the depth, first at `farthest`.
std::optional<Vec3> probe_beside(const ClosedPair& pair, double depth, std::uint32_t tile, const Vec3& farthest);

/// From a point where the two differ to another that is farther from both, or at least nearer to passing the depth.
Vec3 deepened(const ClosedPair& pair, Vec3 point, double depth);

}  // namespace solidspec::deviation
