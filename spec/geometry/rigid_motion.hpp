#pragma once

#include "solidspec/spec/geometry/vector.hpp"
#include "solidspec/spec/vdm/validity.hpp"

// Rigid motions without roots or trigonometry, so that they are exact over the rationals and polynomial for a prover.

namespace solidspec {

/// Any quaternion but zero stands for a rotation, and its multiples for the same one.
template <class Number>
struct Quaternion {
  BOOST_HANA_DEFINE_STRUCT(Quaternion, (Number, w), (Vector<Number>, v));

  static Quaternion identity() { return {Number(1), Vector<Number>::Zero()}; }

  Number squared_norm() const { return w * w + v.dot(v); }
  Quaternion conjugate() const { return {w, -v}; }
  Quaternion scaled(const Number& k) const { return {k * w, v * k}; }

  /// First b, then a.
  friend Quaternion operator*(const Quaternion& a, const Quaternion& b) {
    return {a.w * b.w - a.v.dot(b.v), b.v * a.w + a.v * b.w + a.v.cross(b.v)};
  }

  Vector<Number> operator()(const Vector<Number>& p) const {
    const Vector<Number> stretched = p * (w * w - v.dot(v)) + (v * v.dot(p) + v.cross(p) * w) * Number(2);
    return stretched / squared_norm();
  }
};

template <class Number>
auto invariant_of(const Quaternion<Number>& q) {
  return q.squared_norm() != Number(0);
}

template <class Number>
auto same_turn(const Quaternion<Number>& a, const Quaternion<Number>& b) {
  return is_zero((a.conjugate() * b).v);
}

/// A turn about the origin, then a shift. It is also a coordinate frame: that into which it takes the global one.
template <class Number>
struct Transformation {
  BOOST_HANA_DEFINE_STRUCT(Transformation, (Quaternion<Number>, turn), (Vector<Number>, shift));

  static Transformation shift_by(const Vector<Number>& shift) { return {Quaternion<Number>::identity(), shift}; }
  static Transformation identity() { return shift_by(Vector<Number>::Zero()); }
  static Transformation turn_about(const Point<Number>& centre, const Quaternion<Number>& turn) {
    return {turn, centre - turn(centre)};
  }

  Point<Number> operator()(const Point<Number>& p) const { return turn(p) + shift; }
  Transformation inverse() const { return {turn.conjugate(), -turn.conjugate()(shift)}; }

  /// First b, then a.
  friend Transformation operator*(const Transformation& a, const Transformation& b) {
    return {a.turn * b.turn, a(b.shift)};
  }
};

template <class Number>
auto same_transformation(const Transformation<Number>& a, const Transformation<Number>& b) {
  return same_turn(a.turn, b.turn) && vdm::equal(a.shift, b.shift);
}

/// A directed line. Its direction has any length but zero, and is the unit of the distances and angles that go with it.
template <class Number>
struct Axis {
  BOOST_HANA_DEFINE_STRUCT(Axis, (Point<Number>, point), (Vector<Number>, direction));

  Number squared_unit() const { return direction.dot(direction); }

  /// The way in which p starts to move when it is turned about the axis: its radius, a quarter turn on.
  Vector<Number> tangent_at(const Point<Number>& p) const { return direction.cross(p - point); }

  /// The square of the distance from the axis, times `squared_unit`.
  Number remoteness(const Point<Number>& p) const { return tangent_at(p).dot(tangent_at(p)); }
};

template <class Number>
auto invariant_of(const Axis<Number>& axis) {
  return !is_zero(axis.direction);
}

/// The angle θ about an axis of direction u, by the right-hand rule: tan(θ/2) = rise · |u| / run.
/// Every angle from -π (not included) to π has this form.
template <class Number>
struct Angle {
  BOOST_HANA_DEFINE_STRUCT(Angle, (Number, run), (Number, rise));

  Angle operator-() const { return {run, -rise}; }
  auto is_positive() const { return rise != Number(0) && run * rise >= Number(0); }

  Quaternion<Number> about(const Axis<Number>& axis) const { return {run, axis.direction * rise}; }
  Number squared_hypotenuse(const Axis<Number>& axis) const { return run * run + rise * rise * axis.squared_unit(); }

  Number cosine(const Axis<Number>& axis) const {
    return (run * run - rise * rise * axis.squared_unit()) / squared_hypotenuse(axis);
  }
  /// sin θ times |u|.
  Number scaled_sine(const Axis<Number>& axis) const {
    return Number(2) * run * rise * axis.squared_unit() / squared_hypotenuse(axis);
  }
};

template <class Number>
auto invariant_of(const Angle<Number>& angle) {
  return angle.run != Number(0) || angle.rise != Number(0);
}

}  // namespace solidspec
