#pragma once

#include <functional>

#include "spec/motion/image.hpp"
#include "spec/motion/rotation.hpp"
#include "spec/motion/structure.hpp"
#include "spec/motion/translation.hpp"

// The reference model of section 4.2. It is generic, so that a prover can run it as the witness of satisfiability.

namespace solidspec::motion::model {

/// By Rodrigues' formula, and so independent of the quaternion action that the contracts use.
template <class Number>
Vector<Number> rotated(const Vector<Number>& p, const Quaternion<Number>& q) {
  const Vector<Number> across = q.v.cross(p);
  return p + (across * q.w + q.v.cross(across)) * (Number(2) / q.squared_norm());
}

inline constexpr auto image =
    []<class Number, class AnyShape>(const TwoSolids<Number, AnyShape>& in) -> Transformation<Number> {
  const Quaternion<Number> rotation = in.to.frame.rotation * in.from.frame.rotation.conjugate();
  return {rotation, in.to.origin() - rotated(in.from.origin(), rotation)};
};

inline constexpr auto translate =
    []<class Number, class AnyShape>(const TranslateInput<Number, AnyShape>& in) -> RigidSolid<Number, AnyShape> {
  return {{in.solid.frame.rotation, in.solid.origin() + in.axis.direction * in.distance}, in.solid.shape};
};

inline constexpr auto circle_pt_axis = []<class Number>(const PointAndAxis<Number>& in) -> Circle<Number> {
  const Number height = (in.point - in.axis.point).dot(in.axis.direction) / in.axis.squared_unit();
  return {in.axis.point + in.axis.direction * height, in.axis.remoteness(in.point) / in.axis.squared_unit()};
};

inline constexpr auto rotate =
    []<class Number, class AnyShape>(const RotateInput<Number, AnyShape>& in) -> RigidSolid<Number, AnyShape> {
  const Quaternion<Number> rotation = in.angle.about(in.axis);
  const Point<Number> origin = in.axis.point + rotated<Number>(in.solid.origin() - in.axis.point, rotation);
  return {{rotation * in.solid.frame.rotation, origin}, in.solid.shape};
};

}  // namespace solidspec::motion::model

namespace solidspec::motion {

/// One function for each operation, so that a test can swap in a faulty one.
struct Implementation {
  std::function<Transformation<Rational>(const TwoSolids<Rational, Shape>&)> image;
  std::function<Structure(const TranslateInput<Rational, Shape>&)> translate;
  std::function<Circle<Rational>(const PointAndAxis<Rational>&)> circle_pt_axis;
  std::function<Structure(const RotateInput<Rational, Shape>&)> rotate;
};

Implementation reference();

}  // namespace solidspec::motion
