#pragma once

#include "solidspec/vdm/theorem.hpp"
#include "spec/motion/rotation.hpp"
#include "spec/motion/translation.hpp"

// Periyasamy, section 4.2.2: Lemmas 1 and 2, and Theorems 6 to 9.

namespace solidspec::motion {

/// A solid's origin, one rotation and then another, a third for comparison, any two points, and any circle.
template <class Number>
struct Rotations {
  BOOST_HANA_DEFINE_STRUCT(Rotations, (Point<Number>, origin), (Rotation<Number>, first), (Rotation<Number>, second),
                           (Rotation<Number>, third), (Point<Number>, point), (Point<Number>, other),
                           (Circle<Number>, circle));

  Point<Number> midway() const { return first.motion(origin); }
  Transformation<Number> both() const { return second.motion * first.motion; }
  Rotation<Number> rival() const { return {first.axis, first.angle, third.motion}; }

  /// The first rotation about the parallel axis through the origin.
  Rotation<Number> at_origin() const {
    return {{origin, first.axis.direction},
            first.angle,
            Transformation<Number>::rotation_about(origin, first.motion.rotation)};
  }

  /// The axis and the angle that Theorem 8 claims to exist, from the given ones alone.
  Quaternion<Number> sum() const { return second.angle.about(second.axis) * first.angle.about(first.axis); }
  Rotation<Number> whole() const { return {{origin, sum().v}, {sum().w, Number(1)}, both()}; }
  Rotation<Number> standstill() const { return {first.axis, {Number(1), Number(0)}, both()}; }
  Rotation<Number> whole_as_third() const { return {third.axis, third.angle, both()}; }

  /// Zero if the axes meet or are parallel.
  Number skewness() const {
    return (second.axis.point - first.axis.point).dot(first.axis.direction.cross(second.axis.direction));
  }
};

/// A motion that rotates, as a rotation about an axis and a translation along it (Chasles).
template <class Number>
struct Screw {
  Rotation<Number> rotation;
  Translation<Number> slide;

  static Screw of(const Transformation<Number>& motion) {
    const auto& [w, v] = motion.rotation;
    const Vector<Number> across = v.cross(motion.translation);
    const Axis<Number> axis{(across * w + across.cross(v)) / (Number(2) * v.dot(v)), v};
    const Number distance = v.dot(motion.translation) / v.dot(v);
    return {{axis, {w, Number(1)}, Transformation<Number>::rotation_about(axis.point, motion.rotation)},
            {axis, distance, Transformation<Number>::translation_by(v * distance)}};
  }
};

/// What every rotation through an angle other than zero does: see `rotation_does_not_slide`.
template <class Number>
auto turns_without_sliding(const Transformation<Number>& motion) {
  return !is_zero(motion.rotation.v) && motion.rotation.v.dot(motion.translation) == Number(0);
}

inline const auto after_a_rotation = vdm::theorem().given("T is a rigid motion, A has a direction and θ is an angle",
                                                          [](const auto& x) { return vdm::is_valid(x.first); });

inline const auto after_rotation =
    after_a_rotation.by_contract("T meets Rotation as printed", [](const auto& x) { return x.first.is_about_axis(); });

inline const auto after_printed_rotation = after_a_rotation
                                               .given("θ > 0, or else Rotate-angle as printed has no result",
                                                      [](const auto& x) { return x.first.angle.is_positive(); })
                                               .by_contract("T meets Rotate-angle as printed", [](const auto& x) {
                                                 return x.first.is_unsigned_rotation(x.origin);
                                               });

inline const auto after_signed_rotation = after_a_rotation.by_contract(
    "T meets the repaired Rotate-angle", [](const auto& x) { return x.first.is_rotation(x.origin); });

inline const auto after_two_printed_rotations =
    after_printed_rotation
        .given("T₂, A₂ and θ₂ are as admissible",
               [](const auto& x) { return vdm::is_valid(x.second) && x.second.angle.is_positive(); })
        .by_contract("T₂, which follows, meets Rotate-angle as printed",
                     [](const auto& x) { return x.second.is_unsigned_rotation(x.midway()); });

inline const auto after_two_signed_rotations =
    after_signed_rotation
        .given("T₂, A₂ and θ₂ are as admissible", [](const auto& x) { return vdm::is_valid(x.second); })
        .by_contract("T₂, which follows, meets the repaired Rotate-angle",
                     [](const auto& x) { return x.second.is_rotation(x.midway()); });

auto through_the_origin(const auto& hypotheses) {
  return hypotheses.given("both axes are given by the point O", [](const auto& x) {
    return vdm::equal(x.first.axis.point, x.origin) && vdm::equal(x.second.axis.point, x.origin);
  });
}

inline const auto rotation_keeps_every_circle =
    after_rotation
        .for_claim(also_citing(
            "Circle-pt-axis",
            as_printed("motion.rotate.every-circle", "Rotation", "4.2.2",
                       "if the two points that the contract tests stay put, every point stays on its circle",
                       "post-Rotation ⇒ ∀ p · p′ ∈ circle-pt-axis(p, A)")))
        .by_contract("the circle is that of p",
                     []<class Number>(const Rotations<Number>& x) {
                       return PointAndAxis<Number>{x.point, x.first.axis}.is_on(x.circle);
                     })
        .then([]<class Number>(const Rotations<Number>& x) {
          return PointAndAxis<Number>{x.first.motion(x.point), x.first.axis}.is_on(x.circle);
        });

inline const auto rotation_does_not_slide =
    after_printed_rotation
        .for_claim({"motion.rotate.no-slide",
                    "a rotation as printed turns the solid, and moves nothing along the direction about which it turns",
                    "pre ∧ post ⇒ turn(T) ≠ 1 ∧ shift(T) ⊥ axis(turn(T))",
                    {{"periyasamy:Rotate-angle", "4.2.2"}}})
        .then([](const auto& x) { return turns_without_sliding(x.first.motion); });

inline const auto rotation_is_unique_as_printed =
    after_printed_rotation
        .for_claim(false_as_printed(
            "motion.rotate.unique", "Rotate-angle", "4.2.2",
            "Rotate-angle is a function: axis and angle leave one result",
            "post(S, A, θ, S′) ∧ post(S, A, θ, S″) ⇒ S′ = S″",
            a_reading("The quarter turns about x in both senses meet the contract for one angle, if the angle between "
                      "two lines has no sign. There is one result if it is measured by the right-hand rule.",
                      "motion.rotate.unique")))
        .given("the third is a rigid motion", [](const auto& x) { return vdm::is_valid(x.third.motion); })
        .by_contract("it meets the same contract", [](const auto& x) { return x.rival().is_as_printed(x.origin); })
        .then([](const auto& x) { return same_transformation(x.first.motion, x.third.motion); });

inline const auto rotation_is_unique =
    after_signed_rotation
        .for_claim(repaired("motion.rotate.unique", "Rotate-angle", "4.2.2",
                            "with a signed angle, axis and angle leave one result",
                            "post(S, A, θ, S′) ∧ post(S, A, θ, S″) ⇒ S′ = S″"))
        .given("the third is a rigid motion", [](const auto& x) { return vdm::is_valid(x.third.motion); })
        .by_contract("it meets the same contract", [](const auto& x) { return x.rival().is_rotation(x.origin); })
        .then([](const auto& x) { return same_transformation(x.first.motion, x.third.motion); });

inline const auto rotation_refines_the_print =
    after_signed_rotation
        .for_claim(
            repaired("motion.rotate.refines", "Rotate-angle", "4.2.2",
                     "a signed rotation through a negative θ meets the printed contract for −θ about the reversed axis",
                     "θ < 0 ⇒ printed-post(S, −A, −θ, S′)"))
        .given("θ is negative, and so not zero, as the printed precondition asks",
               [](const auto& x) {
                 return nonzero_angle.holds(x.first.angle) && x.first.angle.run * x.first.angle.rise < 0;
               })
        .then([]<class Number>(const Rotations<Number>& x) {
          const auto& [axis, angle, motion] = x.first;
          return Rotation<Number>{{axis.point, -axis.direction}, -angle, motion}.is_as_printed(x.origin);
        });

inline const auto theorem_6_as_printed =
    after_printed_rotation
        .for_claim(false_as_printed(
            "motion.theorem-6", "Theorem-6", "4.2.2",
            "rotating by −θ undoes rotating by θ, although the angle between two lines has no sign",
            "S′ = rotate(S, A, θ) ⇒ S = rotate(S′, A, −θ), where post asks angle(QO′, QO) = −θ",
            a_reading(
                "After a quarter turn about x, Rotate-angle has no result for the opposite angle, if the angle between "
                "two lines has no sign. The theorem is true if angles are measured by the right-hand rule.",
                "motion.theorem-6")))
        .then([](const auto& x) { return x.first.back().is_as_printed(x.midway()); });

inline const auto theorem_6 = after_signed_rotation
                                  .for_claim(repaired("motion.theorem-6", "Theorem-6", "4.2.2",
                                                      "with a signed angle, rotating by −θ undoes rotating by θ",
                                                      "S′ = rotate(S, A, θ) ⇒ S = rotate(S′, A, −θ)"))
                                  .then([](const auto& x) { return x.first.back().is_rotation(x.midway()); });

inline const auto lemma_1 =
    after_rotation
        .for_claim(as_printed("motion.lemma-1", "Lemma-4.1", "4.2.2",
                              "a rotation about an axis through the origin turns any two points through the same angle",
                              "O ∈ A ⇒ ∀ p, q ∉ A · angle(p, p′ about A) = angle(q, q′ about A)"))
        .given("O is on A", [](const auto& x) { return is_zero(x.first.axis.tangent_at(x.origin)); })
        .then([](const auto& x) {
          const auto& rotation = x.first;
          const auto at_point = rotation.axis.remoteness(x.point);
          const auto at_other = rotation.axis.remoteness(x.other);
          return rotation.cosine_at(x.point) * at_other == rotation.cosine_at(x.other) * at_point &&
                 rotation.scaled_sine_at(x.point) * at_other == rotation.scaled_sine_at(x.other) * at_point;
        });

inline const auto lemma_2 =
    after_printed_rotation
        .for_claim(as_printed("motion.lemma-2", "Lemma-4.2", "4.2.2",
                              "a rotation is the same rotation about the parallel axis through the origin, and then "
                              "the translation that moves the origin, if it moves at all",
                              "rotate(S, A, θ) = translate(rotate(S, A′, θ), OO′)"))
        .then([]<class Number>(const Rotations<Number>& x) {
          const auto translation = Transformation<Number>::translation_by(x.midway() - x.origin);
          return x.at_origin().is_unsigned_rotation(x.origin) &&
                 same_transformation(translation * x.at_origin().motion, x.first.motion);
        });

inline const auto theorem_7 =
    after_printed_rotation
        .for_claim(as_printed("motion.theorem-7", "Theorem-7", "4.2.2",
                              "a rotation about any axis turns every point through the given angle",
                              "S′ = rotate(S, A, θ) ⇒ ∀ p ∉ A · angle(p, p′ about A) = θ"))
        .then([](const auto& x) { return x.first.has_unsigned_angle_at(x.point); });

inline const auto theorem_8_as_printed =
    through_the_origin(after_two_printed_rotations)
        .for_claim(false_as_printed(
            "motion.theorem-8", "Theorem-8", "4.2.2",
            "two rotations about axes through the origin are one such rotation",
            "∃ A₃ ∋ O, θ₃ ≠ 0 · rotate(rotate(S, A₁, θ₁), A₂, θ₂) = rotate(S, A₃, θ₃)",
            a_reading("Quarter turns about x and about −x undo each other, and the precondition of Rotate-angle "
                      "forbids the angle zero. The theorem is true if standing still counts as a rotation.",
                      "motion.theorem-8")))
        .then([](const auto& x) { return turns_without_sliding(x.both()); });

inline const auto theorem_8 =
    through_the_origin(after_two_signed_rotations)
        .for_claim(
            repaired("motion.theorem-8", "Theorem-8", "4.2.2",
                     "two rotations about axes through the origin are one such rotation, whose angle may be zero",
                     "∃ A₃ ∋ O, θ₃ · rotate(rotate(S, A₁, θ₁), A₂, θ₂) = rotate(S, A₃, θ₃)"))
        .then([](const auto& x) {
          return vdm::implies(!is_zero(x.sum().v), [&] { return x.whole().is_rotation(x.origin); }) &&
                 vdm::implies(is_zero(x.sum().v), [&] { return x.standstill().is_rotation(x.origin); });
        });

inline const auto half_angle_formula =
    through_the_origin(after_two_signed_rotations)
        .for_claim(repaired(
            "motion.theorem-8.half-angle", "Theorem-8", "4.2.2",
            "with signed angles, the printed half-angle formula gives that of the two together, up to a whole turn",
            "±cos(θ₃/2) = cos(θ₁/2) cos(θ₂/2) − sin(θ₁/2) sin(θ₂/2) cos λ"))
        .given("A₃ has a direction and θ₃ is an angle",
               [](const auto& x) { return vdm::is_valid(x.third.axis) && vdm::is_valid(x.third.angle); })
        .by_contract("the two together rotate through θ₃ about A₃",
                     [](const auto& x) { return x.whole_as_third().is_unsigned_rotation(x.origin); })
        .then([](const auto& x) {
          const auto& [a, b, c] = std::tie(x.first, x.second, x.third);
          const auto formula =
              a.angle.run * b.angle.run - a.angle.rise * b.angle.rise * a.axis.direction.dot(b.axis.direction);
          return (c.angle.cosine(c.axis) + 1) / 2 ==
                 formula * formula / a.angle.squared_hypotenuse(a.axis) / b.angle.squared_hypotenuse(b.axis);
        });

/// An existence claim: some instance meets the premises and the conclusion.
inline const auto theorem_8_corollary =
    through_the_origin(after_two_printed_rotations)
        .for_claim(
            as_printed("motion.theorem-8-corollary", "Theorem-8-corollary", "4.2.2", "rotations do not commute",
                       "∃ S, A₁, θ₁, A₂, θ₂ · rotate(rotate(S, A₁, θ₁), A₂, θ₂) ≠ rotate(rotate(S, A₂, θ₂), A₁, θ₁)"))
        .then([](const auto& x) {
          return x.second.is_as_printed(x.origin) && x.first.is_as_printed(x.second.motion(x.origin)) &&
                 !same_transformation(x.both(), x.first.motion * x.second.motion);
        });

inline const auto theorem_9_as_printed =
    after_two_printed_rotations
        .for_claim(
            false_as_printed("motion.theorem-9", "Theorem-9", "4.2.2", "two rotations about any axes are one rotation",
                             "∃ A₃, θ₃ · rotate(rotate(S, A₁, θ₁), A₂, θ₂) = rotate(S, A₃, θ₃)",
                             an_error("A quarter turn about the line through (0, 0, 1) along y, and then one about the "
                                      "x axis, are a screw: together they also move the solid along the direction "
                                      "about which they turn it, and no single rotation does that.")))
        .then([](const auto& x) { return turns_without_sliding(x.both()); });

inline const auto theorem_9 =
    after_two_signed_rotations
        .for_claim(repaired("motion.theorem-9", "Theorem-9", "4.2.2",
                            "two rotations about any axes are a rotation and a translation along its axis, or a "
                            "translation alone",
                            "∃ A₃, θ₃, d · rotate(rotate(S, A₁, θ₁), A₂, θ₂) = translate(rotate(S, A₃, θ₃), A₃, d)"))
        .then([]<class Number>(const Rotations<Number>& x) {
          const Transformation<Number> both = x.both();
          const auto is_screw = [&] {
            const auto [rotation, slide] = Screw<Number>::of(both);
            return rotation.is_rotation(x.origin) && slide.is_translation(rotation.motion(x.origin)) &&
                   same_transformation(slide.motion * rotation.motion, both);
          };
          return vdm::implies(!is_zero(both.rotation.v), is_screw) &&
                 vdm::implies(is_zero(both.rotation.v), [&] { return keeps_directions(both, x.origin); });
        });

inline const auto theorem_9_slide =
    after_two_signed_rotations
        .for_claim({"motion.theorem-9.slide",
                    "that screw has no translation exactly when the axes lie in a plane or an angle is zero",
                    "shift(T) · axis(turn(T)) = 0 ⇔ coplanar(A₁, A₂) ∨ θ₁ = 0 ∨ θ₂ = 0",
                    {{"periyasamy:Theorem-9", "4.2.2"}}})
        .then([](const auto& x) {
          return vdm::exactly_one(x.both().rotation.v.dot(x.both().translation) != 0,
                                  x.skewness() == 0 || x.first.angle.rise == 0 || x.second.angle.rise == 0);
        });

}  // namespace solidspec::motion
