#pragma once

#include "geometry/overlay/band.hpp"
#include "geometry/overlay/chain.hpp"
#include "geometry/overlay/operation.hpp"

namespace solidspec::solid {

/// A point outside the band at which the result's membership is not the operation's.
struct WrongPoint {
  FilteredPoint query;
  bool in_a;
  bool in_b;
  bool in_result;
};

struct WrongPointSearch {
  std::optional<WrongPoint> found;
  double clearance = 0;  ///< Of the point from all three boundaries.
  bool gave_up = false;
};

struct Comparison {
  Operation operation;
  const std::array<Polyhedron, 2>& operands;
  const Band& band;
  const PointTable& points;
  const Chain& result;
};

/// Decides whether there is a wrong point, within `budget` cells. Outside the band, the winding number of `surplus`
/// must be that of the result less the operation's membership.
WrongPointSearch find_wrong_point(const Comparison& comparison, const Chain& surplus, std::size_t budget);

}  // namespace solidspec::solid
