#pragma once

namespace solidspec::clearance {

struct Tolerances {
  /// By default, a cut into a curved part may pass if it is no deeper than this share of the diagonal.
  static constexpr double of_curved_parts = 2e-4;
  /// OpenCASCADE takes points this far apart for one, so no distance from its shapes is stated more finely.
  static constexpr double of_kernel = 1e-7;
  /// An offset's distances are measured in doubles, so this share of the largest coordinate is added to its deflection.
  static constexpr double rounding = 1e-13;
  /// In radians, and as a share of the whole sphere: facets that are nearly in one plane are taken as one face.
  static constexpr double of_normals = 1e-5;
  /// Points of an implicit offset are found to far more digits than this, beside the size of the equation's terms.
  static constexpr double residual = 1e-120;
  /// For a term such as x alone, which is as small as the sum where the point has x = 0 but for rounding.
  static constexpr double least_residual = 1e-180;
};

}  // namespace solidspec::clearance
