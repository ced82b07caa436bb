#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>

#include "solidspec/spec/geometry/exact_point.hpp"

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

inline Vector<Rational> to_vector(const ExactPoint& p) { return {p[0], p[1], p[2]}; }
inline ExactPoint to_triple(const Vector<Rational>& p) { return {p.x(), p.y(), p.z()}; }
inline std::array<double, 3> place_of(const Point<Rational>& p) { return nearest(to_triple(p)).at; }

template <class Number>
auto is_zero(const Vector<Number>& v) {
  return v.x() == Number(0) && v.y() == Number(0) && v.z() == Number(0);
}

/// The same or opposite direction. The zero vector is parallel to everything.
template <class Number>
auto parallel(const Vector<Number>& u, const Vector<Number>& v) {
  return is_zero<Number>(u.cross(v));
}

template <class Number>
auto same_direction(const Vector<Number>& u, const Vector<Number>& v) {
  return parallel(u, v) && u.dot(v) > Number(0);
}

/// The thesis's compute-normal: towards the side from which a, b, c run anticlockwise.
template <class Number>
Vector<Number> normal_of(const Point<Number>& a, const Point<Number>& b, const Point<Number>& c) {
  return (b - a).cross(c - b);
}

template <class Number>
auto collinear(const Point<Number>& a, const Point<Number>& b, const Point<Number>& c) {
  return is_zero(normal_of(a, b, c));
}

/// Convex-comb (Periyasamy, section 2.1.3) with its λ eliminated: r = λp + (1 − λ)q for some λ from 0 to 1.
template <class Number>
auto is_convex_combination(const Point<Number>& p, const Point<Number>& q, const Point<Number>& r) {
  return (p - r).dot(q - r) <= Number(0) && parallel<Number>(p - r, q - r);
}

}  // namespace solidspec
