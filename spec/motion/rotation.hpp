#pragma once

#include "solidspec/vdm/operation.hpp"
#include "spec/motion/rigid_solid.hpp"
#include "spec/thesis.hpp"

// Periyasamy, section 4.2.2: the contracts of rotation, which speak of T = image(S, S′) and of the origin O of S.

namespace solidspec::motion {

template <class Number>
struct Circle {
  BOOST_HANA_DEFINE_STRUCT(Circle, (Point<Number>, centre), (Number, squared_radius));
};

template <class Number>
struct PointAndAxis {
  BOOST_HANA_DEFINE_STRUCT(PointAndAxis, (Point<Number>, point), (Axis<Number>, axis));

  /// Whether the point is on this circle round the axis.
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
struct Rotation {
  BOOST_HANA_DEFINE_STRUCT(Rotation, (Axis<Number>, axis), (Angle<Number>, angle), (Transformation<Number>, motion));

  Rotation back() const { return {axis, -angle, motion.inverse()}; }

  /// Two points of the axis, whose circles have no radius, stand for all: see `rotation_keeps_every_circle`.
  auto is_about_axis() const {
    return vdm::named(
        "is_about_axis(self)",
        [](const Rotation& self) {
          const Point<Number> further = self.axis.point + self.axis.direction;
          return vdm::equal(self.motion(self.axis.point), self.axis.point) && vdm::equal(self.motion(further), further);
        },
        *this);
  }

  /// The cosine of the angle through which p is rotated, times p's `remoteness`.
  Number cosine_at(const Point<Number>& p) const { return axis.tangent_at(p).dot(axis.tangent_at(motion(p))); }
  Number scaled_sine_at(const Point<Number>& p) const {
    return axis.tangent_at(p).cross(axis.tangent_at(motion(p))).dot(axis.direction);
  }

  auto has_unsigned_angle_at(const Point<Number>& p) const {
    return vdm::named(
        "has_unsigned_angle_at(self, p)",
        [](const Rotation& self, const Point<Number>& p) {
          return self.cosine_at(p) == self.axis.remoteness(p) * self.angle.cosine(self.axis);
        },
        *this, p);
  }
  auto has_angle_at(const Point<Number>& p) const {
    return vdm::named(
        "has_angle_at(self, p)",
        [](const Rotation& self, const Point<Number>& p) {
          return self.has_unsigned_angle_at(p) &&
                 self.scaled_sine_at(p) == self.axis.remoteness(p) * self.angle.scaled_sine(self.axis);
        },
        *this, p);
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
    return vdm::named(
        "is_unsigned_rotation(self, origin)",
        [](const Rotation& self, const Point<Number>& origin) {
          return self.is_about_axis() &&
                 self.where_measured(origin, [&](const Point<Number>& p) { return self.has_unsigned_angle_at(p); });
        },
        *this, origin);
  }

  /// No two lines make a negative angle.
  auto is_as_printed(const Point<Number>& origin) const {
    return !(angle.run * angle.rise < Number(0)) && is_unsigned_rotation(origin);
  }

  auto is_rotation(const Point<Number>& origin) const {
    return vdm::named(
        "is_rotation(self, origin)",
        [](const Rotation& self, const Point<Number>& origin) {
          return self.is_about_axis() &&
                 self.where_measured(origin, [&](const Point<Number>& p) { return self.has_angle_at(p); });
        },
        *this, origin);
  }
};

template <class Number, class AnyShape = Number>
struct RotateInput {
  using Solid = RigidSolid<Number, AnyShape>;
  BOOST_HANA_DEFINE_STRUCT(RotateInput, (Solid, solid), (Axis<Number>, axis), (Angle<Number>, angle));

  /// `holds(rotation, O)` for the motion that gives `result`.
  auto judge(const Solid& result, const auto& holds) const {
    return of_the_image(solid, result, [&](const Transformation<Number>& motion) {
      return holds(Rotation<Number>{axis, angle, motion}, solid.origin());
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
                return in.judge(out,
                                [](const auto& rotation, const auto& /*origin*/) { return rotation.is_about_axis(); });
              })
        .post(false_as_printed(
                  "angle", "Rotate-angle", "4.2.2",
                  "the old and the new radius of the origin, or of the other points, make the given angle",
                  "angle(QO, QO′) = θ",
                  a_reading("If the angle between two lines has no sign, the right result for a negative θ is refused. "
                            "It holds if a negative θ is short for its size about the reversed axis.",
                            "motion.rotate.refines")),
              [](const auto& in, const auto& out) {
                return in.judge(
                    out, [](const auto& rotation, const auto& origin) { return rotation.is_as_printed(origin); });
              })
        .post(repaired("angle", "Rotate-angle", "4.2.2",
                       "the radius turns through the angle by the right-hand rule, or back if that is negative",
                       "QO · QO′ = r² cos θ ∧ QO × QO′ = r² sin θ · direction(A) / |direction(A)|"),
              [](const auto& in, const auto& out) {
                return in.judge(out,
                                [](const auto& rotation, const auto& origin) { return rotation.is_rotation(origin); });
              });

/// The repaired operation does without it.
inline const auto nonzero_angle =
    vdm::rule(as_printed("motion.rotate.nonzero", "Rotate-angle", "4.2.2",
                         "the printed precondition also asks that the angle is not zero", "θ ≠ 0"),
              [](const auto& angle) { return angle.rise != 0; });

}  // namespace solidspec::motion
