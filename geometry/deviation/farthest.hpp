#pragma once

#include "geometry/deviation/tile_tree.hpp"

// The point of one surface that is farthest from another, by branch and bound.

namespace solidspec::deviation {

/// The bounds are brought within this share of each other, which is half of the 1% that is promised.
constexpr double relative_gap = 0.005;

/// A point of the source, with its distance from the target as it was computed.
struct FarPoint {
  double distance = -1;
  double error = 0;
  Vec3 at{};
  std::uint32_t source_tile = 0;
  std::uint32_t target_tile = 0;
};

/// The farthest of the source's vertices and of some other points. Neither surface may be empty.
FarPoint farthest_sample(const TileTree& source, const TileTree& target);

struct FarthestGoal {
  /// The bounds are refined until it lies outside them, or they agree within rounding.
  double tolerance;
  /// No upper bound need be less than this, unless the tolerance is.
  double negligible;
  /// After this many pieces, only the tolerance is pursued. After as many again, the bounds stay as they are.
  std::size_t budget;
};

struct Farthest {
  FarPoint point;
  double upper = 0;
  bool is_within_budget = true;

  double lower() const { return std::max(0.0, point.distance - point.error); }
};

/// `rim` has the target's edges that an odd number of its tiles share. The answer does not depend on the threads.
Farthest farthest_point(const TileTree& source, const TileTree& target, const TileTree& rim, const FarPoint& start,
                        const FarthestGoal& goal);

}  // namespace solidspec::deviation
