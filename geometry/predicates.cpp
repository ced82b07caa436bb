#include "geometry/predicates.hpp"

#include <bit>
#include <climits>
#include <cstdint>

#include "geometry/integer_determinant.hpp"
#include "solidspec/numbers/exact_point.hpp"
#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec {
namespace {

/// One coordinate of five points, as integers times a common power of two. A determinant is linear in each axis, so
/// each may have its own power without changing the sign.
class Column {
 public:
  explicit Column(const std::array<double, 5>& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const auto bits = std::bit_cast<std::uint64_t>(values[i]);
      const auto biased = static_cast<int>((bits >> 52U) & 0x7FFU);
      const std::uint64_t mantissa = (bits & ((1ULL << 52U) - 1)) | (biased == 0 ? 0 : 1ULL << 52U);
      if (mantissa == 0) continue;
      const int zeros = std::countr_zero(mantissa);
      odd_[i] = static_cast<std::int64_t>(mantissa >> zeros) * (values[i] < 0 ? -1 : 1);
      exponent_[i] = std::max(biased, 1) + zeros;
      bottom_ = std::min(bottom_, exponent_[i]);
      top_ = std::max(top_, std::max(biased, 1) + 64 - std::countl_zero(mantissa));
    }
  }

  bool fits_machine_words() const { return top_ - bottom_ <= 61; }
  std::int64_t word(std::size_t i) const { return odd_[i] * (std::int64_t{1} << shift(i)); }
  mpz_class integer(std::size_t i) const { return mpz_class(odd_[i]) << shift(i); }

 private:
  unsigned shift(std::size_t i) const { return odd_[i] == 0 ? 0 : static_cast<unsigned>(exponent_[i] - bottom_); }

  std::array<std::int64_t, 5> odd_{};
  std::array<int, 5> exponent_{};
  int bottom_ = INT_MAX;
  int top_ = 0;
};

template <class Integer>
std::array<Integer, 3> differences(const Column& column, Integer (Column::*at)(std::size_t) const) {
  const Integer a = (column.*at)(0);
  return {(column.*at)(1) - a, (column.*at)(2) - a, (column.*at)(4) - (column.*at)(3)};
}

}  // namespace

int exact_orientation(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& from, const Vec3& to) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (a[axis] == b[axis] && a[axis] == c[axis] && from[axis] == to[axis]) return 0;
  }
  const auto column = [&](std::size_t axis) { return Column({a[axis], b[axis], c[axis], from[axis], to[axis]}); };
  const Column x = column(0);
  const Column y = column(1);
  const Column z = column(2);
  if (x.fits_machine_words() && y.fits_machine_words() && z.fits_machine_words()) {
    DeterminantSum sum;
    sum.add(differences(x, &Column::word), differences(y, &Column::word), differences(z, &Column::word));
    return sum.sign();
  }
  const auto u = differences(x, &Column::integer);
  const auto v = differences(y, &Column::integer);
  const auto w = differences(z, &Column::integer);
  return sgn(w[0] * (u[1] * v[2] - u[2] * v[1]) + w[1] * (u[2] * v[0] - u[0] * v[2]) +
             w[2] * (u[0] * v[1] - u[1] * v[0]));
}

int exact_turn(const Vec3& a, const Vec3& b, const Vec3& c, std::size_t axis) {
  const std::size_t i = next(axis);
  const std::size_t j = previous(axis);
  if ((a[i] == b[i] || a[j] == c[j]) && (a[j] == b[j] || a[i] == c[i])) return 0;
  const auto flat = [&](const Vec3& p) { return Vec3{p[i], p[j], 0}; };
  return exact_orientation(flat(a), flat(b), flat(c), Vec3{}, Vec3{0, 0, 1});
}

bool is_within(const Vec3& a, const Vec3& b, double distance) {
  const double square = dot(a - b, a - b);
  const double limit = distance * distance;
  if (std::abs(square - limit) > 0x1p-49 * (square + limit) + underflow_margin) return square < limit;
  const ExactPoint gap = exact(a) - exact(b);
  return dot(gap, gap) <= Rational(distance) * Rational(distance);
}

}  // namespace solidspec
