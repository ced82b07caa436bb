#pragma once

#include "geometry/quaternion.hpp"
#include "spec/assembly/surface_theorems.hpp"

// Periyasamy, sections 5.2.3 and 5.3: invariants, and what can mate.

namespace solidspec::assembly {

/// Two cylindrical surfaces about z, from the heights 0 and `shift`, and a point.
template <class Number>
struct TwoCylinders {
  BOOST_HANA_DEFINE_STRUCT(TwoCylinders, (Number, r), (Number, height), (Number, other_height), (Number, shift),
                           (Xyz<Number>, p));

  CylindricalSurface<Number> between(const Number& low, const Number& high) const {
    return {{{0, 0, low}, r, {0, 0, low}, {0, 0, 1}}, {{0, 0, high}, r, {0, 0, high}, {0, 0, 1}}};
  }
  auto are_congruent() const {
    return vdm::iff(on(triple(p), between(0, height)),
                    on(triple(p) + Triple<Number>{0, 0, shift}, between(shift, shift + other_height)));
  }
};

/// Two features on one cylinder. The sign of each one's factor says on which side its material is.
template <class Number>
struct TwoSides {
  BOOST_HANA_DEFINE_STRUCT(TwoSides, (OnCylinder<Number>, at), (Number, first), (Number, second));

  Triple<Number> normal(const Number& side) const { return gradient(at.surface().scaled(side), triple(at.p)); }
  auto is_hole(const Number& side) const { return at.surface().scaled(side)(triple(at.p) + at.to_axis()) > Number(0); }
};

/// Pins at the corners of an equilateral triangle, the ends of the three unit vectors.
template <class Number>
struct ThreePins {
  BOOST_HANA_DEFINE_STRUCT(ThreePins, (Quaternion<Number>, turn));

  static Vector<Number> pin(int i) { return {Number(i == 1 ? 1 : 0), Number(i == 2 ? 1 : 0), Number(i == 3 ? 1 : 0)}; }
  /// The middle of the triangle stays, and so does the side on which the pins stand.
  static auto pairs(const Quaternion<Number>& by, int first, int second, int third) {
    return vdm::equal(by(pin(1)), pin(first)) && vdm::equal(by(pin(2)), pin(second)) &&
           vdm::equal(by(pin(3)), pin(third));
  }
};

inline auto cylinder_as_printed() {
  return vdm::theorem(
             false_as_printed(
                 "feature.cylinder", "inv-Cylinder", "5.2.3",
                 "what meets the invariant of a cylindrical surface is the cylinder of section 5.2.2",
                 "inv-Cylinder ⇒ the radii are equal ∧ the axis is normal to both circles",
                 a_reading(
                     "Circles of the radii 1 and 2 on one axis meet the invariant, which never "
                     "compares them, and bound no cylinder, right or oblique. Read as a condition that only excludes "
                     "flat cylinders, with the rest left to the fuller treatment that the thesis cites, it is right.",
                     "feature.cylinder.not-flat")))
      .given("the axis lies in the plane of neither circle",
             [](const auto& x) { return leaves_plane_of(x.first, x.axis()) && leaves_plane_of(x.second, x.axis()); })
      .then([](const auto& x) { return invariant_of(x); });
}

inline auto cylinder_is_not_flat() {
  return vdm::theorem(
             as_printed(
                 "feature.cylinder.not-flat", "inv-Cylinder", "5.2.3",
                 "the invariant admits just the pairs of circles of which each has its centre off the other's plane",
                 "inv-Cylinder ⇔ ¬pt-on-plane(centre₂, Pl₁) ∧ ¬pt-on-plane(centre₁, Pl₂)"))
      .given("both meet inv-Circle", [](const auto& x) { return invariant_of(x.first) && invariant_of(x.second); })
      .then([](const auto& x) {
        const auto is_off = [](const auto& one, const auto& other) {
          return dot(triple(one.centre) - triple(other.in_plane), triple(other.normal)) != 0;
        };
        return vdm::iff(leaves_plane_of(x.first, x.axis()) && leaves_plane_of(x.second, x.axis()),
                        is_off(x.second, x.first) && is_off(x.first, x.second));
      });
}

inline auto cone_as_printed() {
  return vdm::theorem(
             false_as_printed("feature.cone", "inv-Cone", "5.2.3",
                              "what meets the invariant of a conical surface is the cone of section 5.2.2",
                              "inv-Cone ⇒ the axis is normal to the base",
                              a_reading("A vertex that is not above the centre of the base meets the invariant, but "
                                        "section 5.2.2 derives the shape operator of right cones only. If the type is "
                                        "meant to hold oblique cones too, the invariant is right.",
                                        "feature.cone.not-flat")))
      .given("the axis does not lie in the plane of the base",
             [](const auto& x) { return leaves_plane_of(x.base, x.axis()); })
      .then([](const auto& x) { return invariant_of(x); });
}

inline auto cone_is_not_flat() {
  return vdm::theorem(
             as_printed("feature.cone.not-flat", "inv-Cone", "5.2.3",
                        "the invariant admits just the cones, right or oblique, whose vertex is off the plane of "
                        "the base",
                        "inv-Cone ⇔ ¬pt-on-plane(VERTEX, PLANE-OF-CIRCLE(BASE-CIRCLE))"))
      .given("the base meets inv-Circle", [](const auto& x) { return invariant_of(x.base); })
      .then([](const auto& x) {
        return vdm::iff(leaves_plane_of(x.base, x.axis()),
                        dot(triple(x.vertex) - triple(x.base.in_plane), triple(x.base.normal)) != 0);
      });
}

/// The cylinder against the plane that touches it at p, with q as the frame's origin.
inline auto against_a_plane(vdm::Clause clause) {
  return tangent_to_cylinder(std::move(clause)).given("v is not along the axis", [](const auto& x) {
    return x.v[0] != 0 || x.v[1] != 0;
  });
}

template <class Number>
auto is_on_both(const OnCylinder<Number>& x) {
  return x.has(x.q) && dot(triple(x.q) - triple(x.p), x.to_axis()) == Number(0);
}

inline auto any_frame_as_printed() {
  return against_a_plane(
             false_as_printed(
                 "mating.frame", "Can-mat-eachother", "5.3.1",
                 "a plane cannot mate with a cylinder, whatever frame is tried",
                 "∀ O · ¬(on(O, f₁) ∧ on(O, f₂) ⇒ S₁ = S₂)",
                 a_misprint("An origin O that is not on both features makes the implication true, so a plane can mate "
                            "with a cylinder, and anything with anything. The ⇒ after on(O, f₂) stands for ∧.")))
      .then([](const auto& x) { return is_on_both(x) && !vanishes(x.shape_at(x.p)); });
}

inline auto any_frame() {
  return against_a_plane(repaired("mating.frame", "Can-mat-eachother", "5.3.1",
                                  "with a conjunction for the implication, a plane cannot mate with a cylinder",
                                  "∀ O · ¬(on(O, f₁) ∧ on(O, f₂) ∧ S₁ = −S₂)"))
      .then([](const auto& x) { return !(is_on_both(x) && vanishes(x.shape_at(x.p))); });
}

inline auto shapes_as_printed() {
  return tangent_to_cylinder(
             false_as_printed(
                 "mating.shapes", "Can-mat-eachother", "5.3.1", "a peg and its hole have equal shape operators",
                 "S_peg(p, v) = S_hole(p, v)",
                 a_reading("By Definition 1, which takes each feature's outward normal, a peg and its hole have "
                           "opposite shape operators round the axis, so no peg could mate with its hole. By the normal "
                           "of the surface's equation, as section 5.2.2 computes them, they are equal.",
                           "mating.shapes.one-normal")))
      .then([](const auto& x) { return same_vector(x.shape_at(x.p), x.shape_at(x.p, -1)); });
}

inline auto shapes() {
  return tangent_to_cylinder(repaired("mating.shapes", "Can-mat-eachother", "5.3.1",
                                      "a peg and its hole have opposite shape operators",
                                      "S_peg(p, v) = −S_hole(p, v)"))
      .then([](const auto& x) { return same_vector(x.shape_at(x.p), -x.shape_at(x.p, -1)); });
}

inline auto shapes_by_one_normal() {
  return against_a_plane(as_printed("mating.shapes.one-normal", "Can-mat-eachother", "5.3.1",
                                    "by normals that point away from their axes, parallel cylinders that touch from "
                                    "within have equal shape operators exactly when they have one radius",
                                    "S_r(p, v) = S_tr(p, v) ⇔ t = 1"))
      .given("the second has the radius t r > 0", [](const auto& x) { return x.t > 0; })
      .then([](const auto& x) {
        return is_gradient_length(x.touching(), triple(x.p), x.gradient_length() * x.t) &&
               vdm::iff(same_vector(x.shape_at(x.p), x.shape_of_touching()), x.t == 1);
      });
}

inline auto one_is_a_hole() {
  return vdm::theorem(repaired("mating.holes", "Can-mat-eachother", "5.3.1",
                               "of two features on one cylinder that have opposite normals, exactly one is a hole",
                               "N₁ · N₂ < 0 ⇒ hole(f₁) ⊕ hole(f₂)"))
      .given("p is on the cylinder", [](const auto& x) { return x.at.has(x.at.p); })
      .given("the normals at p are opposite",
             [](const auto& x) { return dot(x.normal(x.first), x.normal(x.second)) < 0; })
      .then([](const auto& x) { return vdm::exactly_one(x.is_hole(x.first), x.is_hole(x.second)); });
}

inline auto of_one_radius(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("both have the radius r > 0, and positive heights", [](const auto& x) {
    return x.r > 0 && x.height > 0 && x.other_height > 0;
  });
}

inline auto dimensions_as_printed() {
  return of_one_radius(
             false_as_printed("mating.dimensions", "Same-dimensions", "5.3.1",
                              "cylindrical surfaces of one radius fit exactly, each covering the other",
                              "on(p, f₁) ⇔ on(p + shift, f₂)",
                              an_error("Same-dimensions compares only radii, so cylinders of the heights 3 and 1 have "
                                       "the same dimensions. The thesis takes that to mean that each hides the other, "
                                       "but the longer has points that the shorter cannot cover.")))
      .then([](const auto& x) { return x.are_congruent(); });
}

inline auto dimensions() {
  return of_one_radius(repaired("mating.dimensions", "Same-dimensions", "5.3.1",
                                "cylindrical surfaces of one radius and one height fit exactly",
                                "on(p, f₁) ⇔ on(p + shift, f₂)"))
      .given("the heights are equal", [](const auto& x) { return x.height == x.other_height; })
      .then([](const auto& x) { return x.are_congruent(); });
}

inline auto any_turn(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("the quaternion is not zero", [](const auto& x) {
    return invariant_of(x.turn);
  });
}

inline auto three_pins_as_printed() {
  return any_turn(false_as_printed(
                      "mating.three-pins", "Figure-5.4", "5.3.1",
                      "the turn that puts pin 1 into hole 2 gives the second listed assembly",
                      "turn(pin 1) = hole 2 ⇒ turn(pins) = holes 2, 1, 3",
                      an_error("The turn that puts pin 1 into hole 2 puts pin 2 into hole 3, not into hole 1: the "
                               "second and third listed assemblies are mirror images of the first. Entering through "
                               "holes from the "
                               "far side would give them, but then there are six assemblies, not three.")))
      .given("it puts pin 1 into hole 2", [](const auto& x) { return vdm::equal(x.turn(x.pin(1)), x.pin(2)); })
      .then([](const auto& x) { return x.pairs(x.turn, 2, 1, 3); });
}

inline auto no_mirror() {
  vdm::Clause clause =
      repaired("mating.no-mirror", "Figure-5.4", "5.3.1", "no turn exchanges two pins and keeps the third",
               "∀ turn · turn(pins) ∉ {(2, 1, 3), (3, 2, 1), (1, 3, 2)}");
  clause.reading = vdm::Reading::added;
  return any_turn(clause).then([](const auto& x) {
    return !x.pairs(x.turn, 2, 1, 3) && !x.pairs(x.turn, 3, 2, 1) && !x.pairs(x.turn, 1, 3, 2);
  });
}

inline auto three_pins() {
  return any_turn(repaired("mating.three-pins", "Figure-5.4", "5.3.1",
                           "the three assemblies are the cyclic ones: a third of a turn about the triangle's axis "
                           "takes each pin to the next hole",
                           "turn = (w, w, w, w) ⇒ turn(pins) = holes 2, 3, 1"))
      .given("it is a third of a turn about (1, 1, 1)",
             [](const auto& x) {
               return x.turn.v.x() == x.turn.w && x.turn.v.y() == x.turn.w && x.turn.v.z() == x.turn.w;
             })
      .then([](const auto& x) { return x.pairs(x.turn, 2, 3, 1) && x.pairs(x.turn * x.turn, 3, 1, 2); });
}

}  // namespace solidspec::assembly
