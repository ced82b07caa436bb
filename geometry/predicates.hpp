#pragma once

#include "solidspec/numbers/triple.hpp"

// Signs of determinants, exact for all finite doubles. A floating-point filter answers first. Where it cannot
// (a tie, overflow, underflow), fixed-size integers do if the coordinates allow, and otherwise GMP.

namespace solidspec {

/// A determinant as computed in doubles, and a bound on its error. Overflow leaves it uncertain.
struct Estimate {
  double value;
  double error;

  bool is_certain() const { return std::abs(value) > error; }
  int sign() const { return value > 0 ? 1 : -1; }
};

/// Covers what products lose to underflow, and is itself large enough to keep arithmetic out of the slow denormals.
constexpr double underflow_margin = 0x1p-1000;

/// det(u, v, w), where each entry may carry the rounding of one subtraction.
inline Estimate estimate_determinant(const Vec3& u, const Vec3& v, const Vec3& w) {
  const Vec3 plus{u[1] * v[2], u[2] * v[0], u[0] * v[1]};
  const Vec3 minus{u[2] * v[1], u[0] * v[2], u[1] * v[0]};
  // Each term is rounded 8 times, by at most 2^-53 of itself.
  return {dot(plus - minus, w), 0x1.2p-50 * dot(abs(plus) + abs(minus), abs(w)) + underflow_margin * (1 + sum_norm(w))};
}

/// A vector between points that were themselves rounded: each coordinate may be off by `slack`.
struct RoughVector {
  Vec3 value;
  double slack = 0;

  static RoughVector between(const Vec3& from, const Vec3& to) {
    return {to - from, 0x1p-52 * (max_norm(from) + max_norm(to)) + 0x1p-300};
  }
  double reach() const { return max_norm(value) + slack; }
};

inline Estimate estimate_determinant(const RoughVector& u, const RoughVector& v, const RoughVector& w) {
  Estimate estimate = estimate_determinant(u.value, v.value, w.value);
  // Six terms, in each of which any factor may be off.
  estimate.error +=
      7 * (u.slack * v.reach() * w.reach() + v.slack * u.reach() * w.reach() + w.slack * u.reach() * v.reach());
  return estimate;
}

/// Component `axis` of u × v, likewise.
inline Estimate estimate_cross(const Vec3& u, const Vec3& v, std::size_t axis) {
  const double plus = u[next(axis)] * v[previous(axis)];
  const double minus = u[previous(axis)] * v[next(axis)];
  return {plus - minus, 0x1.2p-51 * (std::abs(plus) + std::abs(minus)) + underflow_margin};
}

/// The sign of det(b - a, c - a, to - from), with no filter.
int exact_orientation(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& from, const Vec3& to);
int exact_turn(const Vec3& a, const Vec3& b, const Vec3& c, std::size_t axis);

/// Positive if a, b, c run anticlockwise as seen from d; zero if the four lie in a plane.
inline int orientation(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
  const Estimate estimate = estimate_determinant(b - a, c - a, d - a);
  return estimate.is_certain() ? estimate.sign() : exact_orientation(a, b, c, a, d);
}

/// The same, as seen from infinitely far in `direction`.
inline int orientation_from(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& direction) {
  const Estimate estimate = estimate_determinant(b - a, c - a, direction);
  return estimate.is_certain() ? estimate.sign() : exact_orientation(a, b, c, Vec3{}, direction);
}

/// The same, as seen from the positive end of an axis.
inline int orientation_2d(const Vec3& a, const Vec3& b, const Vec3& c, std::size_t axis) {
  const Estimate estimate = estimate_cross(b - a, c - a, axis);
  return estimate.is_certain() ? estimate.sign() : exact_turn(a, b, c, axis);
}

/// Whether the distance from a to b is at most `distance`, exactly.
bool is_within(const Vec3& a, const Vec3& b, double distance);

}  // namespace solidspec
