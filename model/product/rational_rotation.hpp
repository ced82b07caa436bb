#pragma once

#include "spec/product/part.hpp"

namespace solidspec::product {

struct RationalRotation {
  Placement<Rational> placement;
  double error;  ///< A bound, in radians. It is 0 only for multiples of 90 degrees.
};

/// About a coordinate axis, by the right-hand rule. Opposite angles give rotations that undo each other exactly.
RationalRotation rational_rotation(std::size_t axis, const Rational& degrees);

}  // namespace solidspec::product
