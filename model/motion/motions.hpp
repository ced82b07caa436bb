#pragma once

#include <functional>

#include "solidspec/spec/motion/rotation.hpp"
#include "solidspec/spec/motion/translation.hpp"

// The reference model of section 4.2. It is generic, so that a prover can run it as the witness of satisfiability.

namespace solidspec::motion::model {

/// By Rodrigues' formula, and so independent of the quaternion action that the contracts use.
template <class Number>
Vector<Number> turned(const Vector<Number>& p, const Quaternion<Number>& q) {
  const Vector<Number> across = q.v.cross(p);
  return p + (across * q.w + q.v.cross(across)) * (Number(2) / q.squared_norm());
}

inline constexpr auto image = []<class Number>(const TwoSolids<Number>& in) -> Transformation<Number> {
  const Quaternion<Number> turn = in.to.frame.turn * in.from.frame.turn.conjugate();
  return {turn, in.to.origin() - turned(in.from.origin(), turn)};
};

inline constexpr auto translate = []<class Number>(const TranslateInput<Number>& in) -> RigidSolid<Number> {
  return {{in.solid.frame.turn, in.solid.origin() + in.axis.direction * in.distance}, in.solid.shape};
};

inline constexpr auto circle_pt_axis = []<class Number>(const PointAndAxis<Number>& in) -> Circle<Number> {
  const Number height = (in.point - in.axis.point).dot(in.axis.direction) / in.axis.squared_unit();
  return {in.axis.point + in.axis.direction * height, in.axis.remoteness(in.point) / in.axis.squared_unit()};
};

inline constexpr auto rotate = []<class Number>(const RotateInput<Number>& in) -> RigidSolid<Number> {
  const Quaternion<Number> turn = in.angle.about(in.axis);
  const Point<Number> origin = in.axis.point + turned<Number>(in.solid.origin() - in.axis.point, turn);
  return {{turn * in.solid.frame.turn, origin}, in.solid.shape};
};

}  // namespace solidspec::motion::model

namespace solidspec::motion {

/// One function for each operation, so that a test can swap in a faulty one.
struct Implementation {
  std::function<Transformation<Rational>(const TwoSolids<Rational>&)> image;
  std::function<RigidSolid<Rational>(const TranslateInput<Rational>&)> translate;
  std::function<Circle<Rational>(const PointAndAxis<Rational>&)> circle_pt_axis;
  std::function<RigidSolid<Rational>(const RotateInput<Rational>&)> rotate;
};

Implementation reference();

}  // namespace solidspec::motion
