#include "spec/robot/inertia_tensor.hpp"

#include <algorithm>
#include <cmath>

#include "solidspec/numbers/exact_point.hpp"

namespace solidspec::robot {

double InertiaAllowance::for_zero(const Inertial& inertial) {
  return std::abs(inertial.mass) * least_radius * least_radius;
}

InertiaAllowance InertiaAllowance::for_arithmetic(const Inertial& inertial) {
  const double each = std::max(arithmetic * max_norm(Vec3{inertial.moments}), for_zero(inertial));
  return {{each, each, each}, {each, each, each}};
}

InertiaAllowance InertiaAllowance::for_digits(const Inertial& inertial) {
  // Writers keep a number of decimals, or of significant digits, and may drop zeros at the end.
  const auto rounding_of = [&](double entry) {
    const double by_digits = entry == 0 ? -HUGE_VAL : std::floor(std::log10(std::abs(entry))) + 1 - inertial.digits;
    const double half_unit = std::pow(10, std::max<double>(by_digits, inertial.last_place)) / 2;
    return std::min(half_unit,
                    std::max(coarsest * std::abs(entry), coarsest_of_largest * max_norm(Vec3{inertial.moments})));
  };
  InertiaAllowance made = for_arithmetic(inertial);
  for (std::size_t i = 0; i < 3; ++i) {
    made.moments.at(i) = std::max(made.moments.at(i), rounding_of(inertial.moments.at(i)));
    // No product makes a body of a diagonal tensor that is none.
    if (inertial.products != Xyz{})
      made.products.at(i) = std::max(made.products.at(i), rounding_of(inertial.products.at(i)));
  }
  return made;
}

bool is_tensor_of_a_body(const Inertial& inertial, const InertiaAllowance& allowance) {
  const ExactPoint moments = exact(Vec3{inertial.moments});
  const ExactPoint off = -exact(Vec3{inertial.products});
  const ExactPoint play = exact(Vec3{allowance.products});
  // By Gershgorin's theorem, adding each row's allowances to the diagonal of S outweighs any error within them.
  const Rational half_trace = dot(moments + exact(Vec3{allowance.moments}), ExactPoint{1, 1, 1}) / 2;
  ExactPoint diagonal;
  for (std::size_t i = 0; i < 3; ++i) diagonal[i] = half_trace - moments[i] + play[next(i)] + play[previous(i)];
  Rational determinant = diagonal[0] * diagonal[1] * diagonal[2] + 2 * off[0] * off[1] * off[2];
  for (std::size_t i = 0; i < 3; ++i) {
    if (diagonal[i] < 0 || diagonal[next(i)] * diagonal[previous(i)] < off[i] * off[i]) return false;
    determinant -= diagonal[i] * off[i] * off[i];
  }
  return determinant >= 0;
}

Xyz principal_moments(const Inertial& inertial) {
  const double scale = unit_scale(std::max(max_norm(Vec3{inertial.moments}), max_norm(Vec3{inertial.products})));
  Vec3 diagonal = Vec3{inertial.moments} * scale;
  Vec3 off = Vec3{inertial.products} * scale;
  // Jacobi's rotations, each about one axis. Eight rounds are well past the precision of a double.
  for (std::size_t step = 0; step < 24; ++step) {
    const std::size_t axis = step % 3;
    if (off[axis] == 0) continue;
    const std::size_t p = next(axis);
    const std::size_t q = previous(axis);
    const double angle = std::atan(2 * off[axis] / (diagonal[q] - diagonal[p])) / 2;
    diagonal[p] -= std::tan(angle) * off[axis];
    diagonal[q] += std::tan(angle) * off[axis];
    const double with_p = off[q];
    off[q] = std::cos(angle) * with_p - std::sin(angle) * off[p];
    off[p] = std::sin(angle) * with_p + std::cos(angle) * off[p];
    off[axis] = 0;
  }
  Xyz sorted = (diagonal / scale).at;
  std::ranges::sort(sorted);
  return sorted;
}

}  // namespace solidspec::robot
