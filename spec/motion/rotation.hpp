#pragma once

#include "solidspec/spec/motion/rigid_solid.hpp"

// Periyasamy, section 4.2.2: the contracts of rotation, which speak of T = image(S, S′) and of the origin O of S.

namespace solidspec::motion {

template <class Number>
struct Circle {
  BOOST_HANA_DEFINE_STRUCT(Circle, (Point<Number>, centre), (Number, squared_radius));
};

template <class Number>
struct PointAndAxis {
  BOOST_HANA_DEFINE_STRUCT(PointAndAxis, (Point<Number>, point), (Axis<Number>, axis));

  /// Of a circle round the axis.
  auto is_on(const Circle<Number>& circle) const {
    const Vector<Number> radius = point - circle.centre;
    return is_zero(axis.tangent_at(circle.centre)) && radius.dot(axis.direction) == Number(0) &&
           radius.dot(radius) == circle.squared_radius;
  }
};

inline const auto circle_pt_axis =
    vdm::operation("motion.circle", {{"periyasamy:Circle-pt-axis", "4.2.2"}})
        .pre({"has-direction", "the axis has a direction", "direction(A) ≠ 0"}, is_valid)
        .post(as_printed("through-point", "Circle-pt-axis", "4.2.2",
                         "the centre is the foot of the perpendicular from the point, and the radius its length",
                         "c ∈ A ∧ cp ⊥ A ∧ r = distance(p, c)"),
              [](const auto& in, const auto& circle) { return in.is_on(circle); });

/// A transformation that is claimed to be a rotation.
template <class Number>
struct Turn {
  BOOST_HANA_DEFINE_STRUCT(Turn, (Axis<Number>, axis), (Angle<Number>, angle), (Transformation<Number>, motion));

  Turn back() const { return {axis, -angle, motion.inverse()}; }

  /// Two points of the axis, whose circles have no radius, stand for all: see `rotation_keeps_every_circle`.
  auto is_about_axis() const {
    const Point<Number> further = axis.point + axis.direction;
    return vdm::equal(motion(axis.point), axis.point) && vdm::equal(motion(further), further);
  }

  /// Of the angle through which p is turned, times p's remoteness.
  Number cosine_at(const Point<Number>& p) const { return axis.tangent_at(p).dot(axis.tangent_at(motion(p))); }
  Number scaled_sine_at(const Point<Number>& p) const {
    return axis.tangent_at(p).cross(axis.tangent_at(motion(p))).dot(axis.direction);
  }

  auto has_unsigned_angle_at(const Point<Number>& p) const {
    return cosine_at(p) == axis.remoteness(p) * angle.cosine(axis);
  }
  auto has_angle_at(const Point<Number>& p) const {
    return has_unsigned_angle_at(p) && scaled_sine_at(p) == axis.remoteness(p) * angle.scaled_sine(axis);
  }

  /// The origin, and two points that cannot both be on the axis with it.
  static std::array<Point<Number>, 3> probes(const Point<Number>& origin) {
    return {origin, origin + Vector<Number>::UnitX(), origin + Vector<Number>::UnitY()};
  }

  /// The angle is measured at the origin or, if that is on the axis, at other points.
  auto where_measured(const Point<Number>& origin, const auto& holds) const {
    const auto points = probes(origin);
    return holds(origin) &&
           vdm::implies(axis.remoteness(origin) == Number(0), [&] { return holds(points[1]) && holds(points[2]); });
  }

  /// The printed Rotate-angle for a positive angle.
  auto is_unsigned_rotation(const Point<Number>& origin) const {
    return is_about_axis() && where_measured(origin, [&](const Point<Number>& p) { return has_unsigned_angle_at(p); });
  }

  /// No two lines make a negative angle.
  auto is_as_printed(const Point<Number>& origin) const {
    return !(angle.run * angle.rise < Number(0)) && is_unsigned_rotation(origin);
  }

  auto is_rotation(const Point<Number>& origin) const {
    return is_about_axis() && where_measured(origin, [&](const Point<Number>& p) { return has_angle_at(p); });
  }
};

template <class Number>
struct RotateInput {
  BOOST_HANA_DEFINE_STRUCT(RotateInput, (RigidSolid<Number>, solid), (Axis<Number>, axis), (Angle<Number>, angle));

  /// `holds(turn, O)` for the motion that gives `result`.
  auto judge(const RigidSolid<Number>& result, const auto& holds) const {
    return of_the_image(solid, result, [&](const Transformation<Number>& motion) {
      return holds(Turn<Number>{axis, angle, motion}, solid.origin());
    });
  }
};

inline const auto rotate =
    vdm::operation("motion.rotate", {{"periyasamy:Rotate-angle", "4.2.2"}})
        .pre(repaired("admissible", "Rotate-angle", "4.2.2",
                      "the solid is rigid, the axis has a direction and the angle is one; it may be zero or negative",
                      "rigid(S) ∧ direction(A) ≠ 0"),
             is_valid)
        .post(as_printed("circles", "Rotation", "4.2.2", "every point stays on its circle round the axis",
                         "∀ p · p′ ∈ circle-pt-axis(p, A)"),
              [](const auto& in, const auto& out) {
                return in.judge(out, [](const auto& turn, const auto& /*origin*/) { return turn.is_about_axis(); });
              })
        .post(false_as_printed("angle", "Rotate-angle", "4.2.2",
                               "the old and the new radius of the origin, or of the other points, make the given angle",
                               "angle(QO, QO′) = θ"),
              [](const auto& in, const auto& out) {
                return in.judge(out, [](const auto& turn, const auto& origin) { return turn.is_as_printed(origin); });
              })
        .post(repaired("angle", "Rotate-angle", "4.2.2",
                       "the radius turns through the angle by the right-hand rule, or back if that is negative",
                       "QO · QO′ = r² cos θ ∧ QO × QO′ = r² sin θ · direction(A) / |direction(A)|"),
              [](const auto& in, const auto& out) {
                return in.judge(out, [](const auto& turn, const auto& origin) { return turn.is_rotation(origin); });
              });

}  // namespace solidspec::motion
