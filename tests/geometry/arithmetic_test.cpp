#include <bit>
#include <limits>

#include "geometry/predicates.hpp"
#include "solidspec/numbers/exact_point.hpp"
#include "solidspec/numbers/rational_gmp.hpp"
#include "tests/support/property.hpp"

namespace solidspec::testing {
namespace {

constexpr double largest = std::numeric_limits<double>::max();
constexpr double smallest = std::numeric_limits<double>::denorm_min();

int any_exponent() {
  return one_in(2) ? pick(-1130, 960) : std::array{-1074, -1022, -540, -360, 0, 300, 500, 960}.at(pick_below(8));
}

/// A small integer or a full mantissa, times about 2^exponent.
double any_double(int exponent) {
  const double mantissa = one_in(2) ? pick(-4, 4) : pick(-(1 << 26), 1 << 26) * 0x1p26 + pick(0, 1 << 26);
  return std::ldexp(mantissa, exponent + pick(0, 8));
}

Vec3 any_point(const std::array<int, 3>& exponents) {
  return {any_double(exponents[0]), any_double(exponents[1]), any_double(exponents[2])};
}

mpq_class gmp(const Rational& x) { return x.big().value; }

TEST_CASE("rational arithmetic is GMP's, whether or not a double holds the result") {
  check_property(20000, [] {
    const int exponent = any_exponent();
    const double x = any_double(exponent);
    const double y = any_double(one_in(2) ? exponent : any_exponent());
    const Rational a = one_in(4) ? Rational(x) / 3 : Rational(x);
    const Rational b = one_in(4) ? Rational(y) / 7 : Rational(y);
    RC_ASSERT(gmp(a + b) == mpq_class(gmp(a) + gmp(b)));
    RC_ASSERT(gmp(a - b) == mpq_class(gmp(a) - gmp(b)));
    RC_ASSERT(gmp(a * b) == mpq_class(gmp(a) * gmp(b)));
    RC_ASSERT((a < b) == (gmp(a) < gmp(b)));
    RC_ASSERT((a + b - b).is_double() == a.is_double());
    if (y != 0) RC_ASSERT(gmp(a / b) == mpq_class(gmp(a) / gmp(b)));
    // IEEE operations round to nearest too.
    RC_ASSERT((Rational(x) * Rational(y)).nearest() == x * y);
    RC_ASSERT((Rational(x) + Rational(y)).nearest() == x + y);
    if (y != 0) RC_ASSERT((Rational(x) / Rational(y)).nearest() == x / y);
  });
}

/// Whether no double is nearer, and of two as near it is the even one.
bool is_nearest(double x, const mpq_class& value) {
  if (!std::isfinite(x)) return abs(value) > largest;
  return std::ranges::all_of(std::array{-largest, largest}, [&](double towards) {
    const int order = cmp(abs(value - x), abs(value - std::nextafter(x, towards)));
    return order < 0 || x == towards || (order == 0 && std::bit_cast<std::uint64_t>(x) % 2 == 0);
  });
}

TEST_CASE("long calculations are GMP's too, although short fractions are not reduced on the way") {
  check_property(150, [] {
    const int exponent = one_in(3) ? any_exponent() / 4 : -50;
    std::vector<std::pair<Rational, mpq_class>> known;
    for (const double x : {any_double(exponent), any_double(exponent), any_double(-30), 3.0}) known.emplace_back(x, x);
    for (int step = 0; step < 40; ++step) {
      const auto [a, x] = known[known.size() - 1 - pick_below(4)];
      const auto [b, y] = known[pick_below(known.size())];
      if (y == 0) continue;
      const std::array<std::pair<Rational, mpq_class>, 6> results{
          {{a + b, x + y}, {a - b, x - y}, {a * b, x * y}, {a / b, x / y}, {a * b / b, x}, {a + b - a, y}}};
      const auto& [made, expected] = results.at(pick_below(results.size()));
      RC_ASSERT(gmp(made) == expected);
      RC_ASSERT(is_nearest(made.nearest(), expected));
      RC_ASSERT(made.is_double() == (std::isfinite(made.nearest()) && expected == made.nearest()));
      RC_ASSERT((made <=> a) == (cmp(expected, x) <=> 0));
      const Rational beside = made + made * 0x1p-70 / 3;
      RC_ASSERT((beside <=> made) == (sgn(expected) <=> 0));
      if (mpz_size(expected.get_num_mpz_t()) + mpz_size(expected.get_den_mpz_t()) < 400)
        known.emplace_back(made, expected);
    }
  });
}

TEST_CASE("rationals are read and written as text") {
  CHECK(Rational::parse("-6/4") == Rational(-1.5));
  CHECK(to_string(Rational(-2) / 6) == "-1/3");
  for (const char* bad : {"", "1/0", "1/", "0x10", "1.5", "1 2", "1/-2"}) CHECK_FALSE(Rational::parse(bad));
  CHECK(to_scientific(Rational(0x1p1000) * Rational(0x1p1000)) == "1.1481306952742545e+602");
  CHECK(approximate_root(Rational(3e200) * Rational(3e200)) == Approx(3e200));
  CHECK_THROWS_AS(Rational(1) / 0, std::domain_error);
}

TEST_CASE("the predicates have the sign of the exact determinant at every magnitude") {
  int ties = 0;
  check_property(30000, [&] {
    const int shared = any_exponent();
    const auto exponents =
        one_in(2) ? std::array{shared, shared, shared} : std::array{any_exponent(), any_exponent(), any_exponent()};
    const Vec3 a = any_point(exponents);
    const Vec3 b = any_point(one_in(8) ? std::array{shared, shared, shared} : exponents);
    const Vec3 c = one_in(4) ? b + (b - a) : any_point(exponents);
    const Vec3 d = one_in(2) ? b + (c - a) : any_point(exponents);  // Coplanar but for rounding.
    const ExactPoint normal = cross(exact(b) - exact(a), exact(c) - exact(a));
    RC_ASSERT(orientation(a, b, c, d) == dot(normal, exact(d) - exact(a)).sign());
    RC_ASSERT(orientation_from(a, b, c, d - a) == dot(normal, exact(d - a)).sign());
    for (std::size_t axis = 0; axis < 3; ++axis) RC_ASSERT(orientation_2d(a, b, c, axis) == normal[axis].sign());
    ties += static_cast<int>(orientation(a, b, c, d) == 0);
  });
  CHECK(ties > 1000);
}

TEST_CASE("the predicates hold where differences overflow and products vanish") {
  const Vec3 a{-largest, -largest, 0};
  const Vec3 b{largest, -largest, 0};
  const Vec3 c{largest, largest, 0};
  CHECK(orientation(a, b, c, {0, 0, smallest}) == 1);
  CHECK(orientation(a, b, c, {0, smallest, 0}) == 0);
  CHECK(orientation_2d(a, c, {smallest, 0, 0}, 2) == -1);
  CHECK(orientation({}, {smallest, 0, 0}, {0, smallest, 0}, {0, 0, -smallest}) == -1);
}

TEST_CASE("distances are compared exactly") {
  for (const double unit : {1.0, smallest, 0x1p1000}) {
    CHECK(is_within({}, Vec3{3, 4, 0} * unit, 5 * unit));
    CHECK_FALSE(is_within({}, {3 * unit, 4 * unit, smallest}, 5 * unit));
  }
}

}  // namespace
}  // namespace solidspec::testing
