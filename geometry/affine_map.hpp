#pragma once

#include <array>

#include "solidspec/numbers/exact_point.hpp"

namespace solidspec {

/// p ↦ linear · p + translation, without rounding.
struct AffineMap {
  std::array<ExactPoint, 3> rows = {ExactPoint{1, 0, 0}, ExactPoint{0, 1, 0}, ExactPoint{0, 0, 1}};
  ExactPoint translation = {0, 0, 0};

  ExactPoint linear(const ExactPoint& v) const { return {dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)}; }
  ExactPoint operator()(const ExactPoint& p) const { return linear(p) + translation; }
  /// Negative if the map mirrors.
  Rational determinant() const { return dot(rows[0], cross(rows[1], rows[2])); }

  /// First `inner`, then `outer`.
  friend AffineMap operator*(const AffineMap& outer, const AffineMap& inner) {
    AffineMap both{.translation = outer(inner.translation)};
    for (std::size_t i = 0; i < 3; ++i) {
      const ExactPoint& row = outer.rows[i];
      both.rows[i] = inner.rows[0] * row[0] + inner.rows[1] * row[1] + inner.rows[2] * row[2];
    }
    return both;
  }
};

}  // namespace solidspec
