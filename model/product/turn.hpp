#pragma once

#include "solidspec/spec/product/part.hpp"

namespace solidspec::product {

struct RationalTurn {
  Placement<Rational> placement;
  double error;  ///< A bound, in radians. It is 0 only for multiples of 90 degrees.
};

/// About a coordinate axis, by the right-hand rule. Opposite angles give turns that undo each other exactly.
RationalTurn rational_turn(std::size_t axis, const Rational& degrees);

}  // namespace solidspec::product
