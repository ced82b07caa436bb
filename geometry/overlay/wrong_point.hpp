#pragma once

#include "geometry/overlay/band.hpp"
#include "geometry/overlay/chain.hpp"
#include "geometry/overlay/operation.hpp"

namespace solidspec::solid {

/// A point outside the band at which the result's membership is not the operation's.
struct WrongPoint {
  FilteredPoint query;
  std::vector<bool> in_operands;
  bool in_result;
};

struct WrongPointSearch {
  std::optional<WrongPoint> found;
  double clearance = 0;  ///< Of the point from all boundaries, the result's too.
  bool gave_up = false;
  /// The result winds twice or backwards outside the band. Its surplus then need not be a fault, and settles nothing.
  bool winds_otherwise = false;
};

/// The operands are those of the band. They and the result must be closed.
struct Comparison {
  Operation operation;
  const Band& band;
  const Polyhedron& result;
};

/// Decides whether there is a wrong point, and takes the cells that it examines from `budget`. Outside the band, the
/// winding number of `surplus` must be that of the result less the operation's membership. If `is_membership`, it is
/// the result's membership less the operation's.
WrongPointSearch find_wrong_point(const Comparison& comparison, const Mesh& surplus, bool is_membership,
                                  std::size_t& budget);

/// Moves the point that was found away from all boundaries, to where it has few digits and is plainly wrong.
void move_well_inside(const Comparison& comparison, WrongPointSearch& search);

/// A wrong point at least as far from the operands' boundaries as `start`, and as far as a short climb can find.
FilteredPoint far_wrong_point(const Comparison& comparison, const Mesh& surplus, const FilteredPoint& start);

}  // namespace solidspec::solid
