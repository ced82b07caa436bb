#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>

#include "solidspec/numbers/exact_point.hpp"
#include "solidspec/vdm/named.hpp"

namespace solidspec {

/// What Eigen must know of a number type that never rounds.
template <class Number>
struct ExactNumberTraits : Eigen::GenericNumTraits<Number> {
  using Real = Number;
  using NonInteger = Number;
  using Nested = Number;
  using Literal = Number;
  static constexpr int IsInteger = 0, IsSigned = 1, IsComplex = 0, RequireInitialization = 1;  // NOLINT(*-naming)
  static constexpr int ReadCost = 1, AddCost = 20, MulCost = 20;                               // NOLINT(*-naming)
};

}  // namespace solidspec

template <>
struct Eigen::NumTraits<solidspec::Rational> : solidspec::ExactNumberTraits<solidspec::Rational> {};

namespace solidspec {

/// Points and directions in contracts, over exact or symbolic numbers.
template <class Number>
using Vector = Eigen::Matrix<Number, 3, 1>;

template <class Number>
using Point = Vector<Number>;

template <class Number>
concept ExactNumber = std::derived_from<Eigen::NumTraits<Number>, ExactNumberTraits<Number>>;

// Eigen's lazy expressions gain nothing over exact numbers, and each new one is slow to compile. These are preferred.
template <ExactNumber Number>
Vector<Number> operator+(const Vector<Number>& a, const Vector<Number>& b) {
  return {a.x() + b.x(), a.y() + b.y(), a.z() + b.z()};
}
template <ExactNumber Number>
Vector<Number> operator-(const Vector<Number>& a, const Vector<Number>& b) {
  return {a.x() - b.x(), a.y() - b.y(), a.z() - b.z()};
}
template <ExactNumber Number>
Vector<Number> operator-(const Vector<Number>& a) {
  return {-a.x(), -a.y(), -a.z()};
}
template <ExactNumber Number>
Vector<Number> operator*(const Vector<Number>& a, const Number& k) {
  return {a.x() * k, a.y() * k, a.z() * k};
}
template <ExactNumber Number>
Vector<Number> operator/(const Vector<Number>& a, const Number& k) {
  return {a.x() / k, a.y() / k, a.z() / k};
}

template <ExactNumber Number>
Number exact_dot(const Vector<Number>& a, const Vector<Number>& b) {
  return a.x() * b.x() + (a.y() * b.y() + a.z() * b.z());
}
template <ExactNumber Number>
Vector<Number> exact_cross(const Vector<Number>& a, const Vector<Number>& b) {
  return {a.y() * b.z() - a.z() * b.y(), a.z() * b.x() - a.x() * b.z(), a.x() * b.y() - a.y() * b.x()};
}

}  // namespace solidspec

// Compiled once, in the library.
template <>
template <>
solidspec::Rational Eigen::MatrixBase<solidspec::Vector<solidspec::Rational>>::dot(const MatrixBase& other) const;
template <>
template <>
solidspec::Vector<solidspec::Rational> Eigen::MatrixBase<solidspec::Vector<solidspec::Rational>>::cross(
    const MatrixBase& other) const;

namespace solidspec {

inline Vector<Rational> to_vector(const ExactPoint& p) { return {p[0], p[1], p[2]}; }
inline ExactPoint to_triple(const Vector<Rational>& p) { return {p.x(), p.y(), p.z()}; }
inline std::array<double, 3> place_of(const Point<Rational>& p) { return nearest(to_triple(p)).at; }

template <class Number>
auto is_zero(const Vector<Number>& v) {
  return vdm::named(
      "is_zero(u)",
      [](const Vector<Number>& u) { return u.x() == Number(0) && u.y() == Number(0) && u.z() == Number(0); }, v);
}

/// The same or opposite direction. The zero vector is parallel to everything.
template <class Number>
auto parallel(const Vector<Number>& u, const Vector<Number>& v) {
  return vdm::named(
      "parallel(u, v)", [](const Vector<Number>& a, const Vector<Number>& b) { return is_zero<Number>(a.cross(b)); }, u,
      v);
}

template <class Number>
auto same_direction(const Vector<Number>& u, const Vector<Number>& v) {
  const auto body = [](const Vector<Number>& a, const Vector<Number>& b) {
    return parallel(a, b) && a.dot(b) > Number(0);
  };
  return vdm::named("same_direction(u, v)", body, u, v);
}

/// Towards the side from which a, b, c run anticlockwise.
template <class Number>
Vector<Number> normal_of(const Point<Number>& a, const Point<Number>& b, const Point<Number>& c) {
  return (b - a).cross(c - b);
}

template <class Number>
auto collinear(const Point<Number>& a, const Point<Number>& b, const Point<Number>& c) {
  return is_zero(normal_of(a, b, c));
}

/// Decides, without finding λ, whether r = λp + (1 − λ)q for some λ from 0 to 1.
template <class Number>
auto is_convex_combination(const Point<Number>& p, const Point<Number>& q, const Point<Number>& r) {
  const auto body = [](const Point<Number>& a, const Point<Number>& b, const Point<Number>& x) {
    return (a - x).dot(b - x) <= Number(0) && parallel<Number>(a - x, b - x);
  };
  return vdm::named("is_convex_combination(p, q, r)", body, p, q, r);
}

}  // namespace solidspec
