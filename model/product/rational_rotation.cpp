#include "model/product/rational_rotation.hpp"

#include <numbers>
#include <utility>

#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec::product {
namespace {

/// The first convergent of the continued fraction that is within 1e-13, or within a billionth of a tiny value.
Rational simple_fraction_near(double value) {
  std::array<Rational, 2> numerators{0, 1};
  std::array<Rational, 2> denominators{1, 0};
  for (Rational rest(value);; rest = 1 / rest) {
    const Rational whole(Rational::Big{mpq_class(mpz_class(rest.big().value))});
    numerators = {numerators[1], whole * numerators[1] + numerators[0]};
    denominators = {denominators[1], whole * denominators[1] + denominators[0]};
    Rational fraction = numerators[1] / denominators[1];
    rest -= whole;
    if (rest == 0 || std::abs(fraction.nearest() - value) <= std::min(1e-13, 1e-9 * value)) return fraction;
  }
}

}  // namespace

RationalRotation rational_rotation(std::size_t axis, const Rational& degrees) {
  Rational angle = abs(degrees);
  angle -= Rational(Rational::Big{mpq_class(mpz_class((angle / 360).big().value))}) * 360;
  int quarters = 0;
  for (; angle > 45 || (angle == 45 && quarters % 2 == 1); ++quarters) angle -= 90;

  // A rational tangent of half the angle gives a rational sine and cosine.
  const long double radians = abs(angle).nearest() * std::numbers::pi_v<long double> / 180;
  const Rational tangent = simple_fraction_near(static_cast<double>(std::tan(radians / 2)));
  Rational cosine = (1 - tangent * tangent) / (1 + tangent * tangent);
  Rational sine = 2 * angle.sign() * tangent / (1 + tangent * tangent);
  for (; quarters > 0; --quarters) cosine = -std::exchange(sine, cosine);
  sine *= degrees.sign();

  const long double found = 2 * std::atan(static_cast<long double>(tangent.nearest()));
  RationalRotation rotation{{}, static_cast<double>(std::abs(found - radians) + radians * 0x1p-50L)};
  const std::size_t u = next(axis);
  const std::size_t v = next(u);
  rotation.placement.rotation.rows[u][u] = rotation.placement.rotation.rows[v][v] = cosine;
  rotation.placement.rotation.rows[u][v] = -sine;
  rotation.placement.rotation.rows[v][u] = sine;
  return rotation;
}

}  // namespace solidspec::product
