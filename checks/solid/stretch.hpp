#pragma once

#include <optional>

#include "geometry/affine_map.hpp"

namespace solidspec::checks {

/// Files round a rotation to six or seven digits. A placement counts as scaling evenly if it does so to this share.
constexpr double placement_rounding = 1e-5;

/// What a placement does to lengths.
struct Stretch {
  double greatest = 1;             ///< No length grows by more than this factor, but for that rounding.
  std::optional<double> even = 1;  ///< The factor, if it is the same in every direction.
  bool is_rounded = false;         ///< It is even only within `placement_rounding`.
};

/// `unit` is the part of the factor that converts the file's unit. The entries must be within the range of doubles.
Stretch stretch_of(const AffineMap& map, double unit);

}  // namespace solidspec::checks
