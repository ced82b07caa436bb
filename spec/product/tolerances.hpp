#pragma once

namespace solidspec::product {

struct Tolerances {
  /// OpenCASCADE takes points this far apart for one.
  static constexpr double of_kernel = 1e-7;
  /// So a curved part is not asked about points nearer to its boundary than ten times that.
  static constexpr double curved_boundary = 1e-6;
  /// Depths are computed in doubles. This share of the largest coordinate is far more than they round by.
  static constexpr double rounding = 1e-12;
};

}  // namespace solidspec::product
