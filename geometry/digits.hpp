#pragma once

#include "geometry/vertices.hpp"

namespace solidspec {

/// What the coordinates show of having been written with few decimal digits.
struct DecimalRounding {
  int digits = 0;    ///< Significant ones. 0 if there is no sign of rounding, or single precision is coarser.
  double error = 0;  ///< How far that may have moved a vertex.
  bool is_beyond_chance = false;  ///< Many values fill the digits, and not just one or two.

  /// Those of C's %g. A file with fewer has been rounded on purpose.
  static constexpr int usual_digits = 6;
};

/// Coordinates such as 120, 0.375 or 2.54 were typed, and count as exact. Those of a rounded file fill their digits.
DecimalRounding decimal_rounding(const Vertices& vertices);

/// Whether single precision holds every coordinate, as rounded to a double.
bool are_all_single(const Vertices& vertices);

/// How far rounding to single precision may have moved a vertex, if all fit it; and otherwise, to double precision.
double binary_rounding(const Vertices& vertices);

}  // namespace solidspec
