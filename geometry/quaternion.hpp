#pragma once

#include "geometry/rigid_motion.hpp"
#include "solidspec/numbers/vector.hpp"
#include "solidspec/vdm/validity.hpp"

// Rigid motions without roots or trigonometry, so that they are exact over the rationals and polynomial for a prover.

namespace solidspec {

/// Any quaternion but zero stands for a rotation, and its multiples for the same one.
template <class Number>
struct Quaternion {
  BOOST_HANA_DEFINE_STRUCT(Quaternion, (Number, w), (Vector<Number>, v));
  using Vector3 = Vector<Number>;

  static Quaternion identity() { return {Number(1), Vector<Number>::Zero()}; }

  Number squared_norm() const {
    return vdm::named(
        "squared_norm(self)", [](const Quaternion& self) { return self.w * self.w + self.v.dot(self.v); }, *this);
  }
  Quaternion conjugate() const {
    return vdm::named("conjugate(self)", [](const Quaternion& self) { return Quaternion{self.w, -self.v}; }, *this);
  }
  Quaternion scaled(const Number& k) const { return {k * w, v * k}; }

  /// First b, then a.
  friend Quaternion operator*(const Quaternion& a, const Quaternion& b) {
    return vdm::named(
        "product(a, b)",
        [](const Quaternion& a, const Quaternion& b) {
          return Quaternion{a.w * b.w - a.v.dot(b.v), b.v * a.w + a.v * b.w + a.v.cross(b.v)};
        },
        a, b);
  }

  Vector<Number> operator()(const Vector<Number>& p) const {
    return vdm::named(
        "rotated(self, p)",
        [](const Quaternion& self, const Vector<Number>& p) {
          const Vector<Number> stretched = p * (self.w * self.w - self.v.dot(self.v)) +
                                           (self.v * self.v.dot(p) + self.v.cross(p) * self.w) * Number(2);
          return Vector<Number>(stretched / self.squared_norm());
        },
        *this, p);
  }
  Vector<Number> apply_inverse(const Vector<Number>& p) const { return conjugate()(p); }
  /// As a rotation, for which its length does not matter.
  Quaternion inverse() const { return conjugate(); }
};

template <class Number>
auto invariant_of(const Quaternion<Number>& q) {
  return q.squared_norm() != Number(0);
}

template <class Number>
auto same_rotation(const Quaternion<Number>& a, const Quaternion<Number>& b) {
  return vdm::named(
      "same_rotation(a, b)",
      [](const Quaternion<Number>& a, const Quaternion<Number>& b) { return is_zero((a.conjugate() * b).v); }, a, b);
}

/// The thesis's name for a rigid motion.
template <class Number>
using Transformation = RigidMotion<Quaternion<Number>>;

}  // namespace solidspec

/// Saved cases and reports have the fields under these names.
template <class Number>
struct boost::hana::accessors_impl<solidspec::Transformation<Number>> {
  static constexpr auto apply() {
    return make_tuple(make_pair(BOOST_HANA_STRING("turn"), [](auto& motion) -> auto& { return motion.rotation; }),
                      make_pair(BOOST_HANA_STRING("shift"), [](auto& motion) -> auto& { return motion.translation; }));
  }
};

namespace solidspec {

template <class Number>
auto same_transformation(const Transformation<Number>& a, const Transformation<Number>& b) {
  return vdm::named(
      "same_transformation(a, b)",
      [](const Transformation<Number>& a, const Transformation<Number>& b) {
        return same_rotation(a.rotation, b.rotation) && vdm::equal(a.translation, b.translation);
      },
      a, b);
}

/// A directed line. Its direction has any length but zero, and is the unit of the distances and angles that go with it.
template <class Number>
struct Axis {
  BOOST_HANA_DEFINE_STRUCT(Axis, (Point<Number>, point), (Vector<Number>, direction));

  Number squared_unit() const { return direction.dot(direction); }

  /// The way in which p starts to move when it is turned about the axis: its radius, a quarter turn on.
  Vector<Number> tangent_at(const Point<Number>& p) const {
    return vdm::named(
        "tangent_at(self, p)",
        [](const Axis& self, const Point<Number>& p) { return Vector<Number>(self.direction.cross(p - self.point)); },
        *this, p);
  }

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
