#pragma once

#include "spec/robot/description.hpp"

// Which tensors a body can have. With I the inertia tensor, S = tr(I)/2 − I holds the second moments of the mass,
// ∫ r rᵀ dm. So a body exists if and only if S is positive semi-definite. In terms of I, no principal moment then
// exceeds the sum of the other two, and none is negative.

namespace solidspec::robot {

/// How far each entry of a tensor may be from the true one, in kg m².
struct InertiaAllowance {
  /// Half a unit of the last digit is allowed, but no more than this share of the entry: "1 1 3" is no rounded plate.
  static constexpr double coarsest = 0.02;
  /// An entry that is small beside the largest moment may still be off by this share of that.
  static constexpr double coarsest_of_largest = 1e-3;
  /// However many digits there are, they may have been computed in single precision. A share of the largest moment.
  static constexpr double arithmetic = 1e-7;
  /// An entry below the mass times the square of this, in metres, is what a computed zero looks like.
  static constexpr double least_radius = 1e-7;

  Xyz moments = {};
  Xyz products = {};

  static double for_zero(const Inertial& inertial);
  static InertiaAllowance for_arithmetic(const Inertial& inertial);
  /// At least that for arithmetic.
  static InertiaAllowance for_digits(const Inertial& inertial);
};

/// Decided in rationals. If it is false, no tensor within the allowance is that of a body.
bool is_tensor_of_a_body(const Inertial& inertial, const InertiaAllowance& allowance);

/// In floating point, from the least.
Xyz principal_moments(const Inertial& inertial);

}  // namespace solidspec::robot
