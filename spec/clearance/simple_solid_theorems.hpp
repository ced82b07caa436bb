#pragma once

#include "spec/clearance/cyclide.hpp"
#include "spec/clearance/theorems.hpp"

// Bajaj and Kim, section V: cyclides, and what is claimed of solids of revolution and of extrusion.

namespace solidspec::clearance {

/// The offset has the point p + q, where q is a multiple of the gradient.
template <class Number>
struct OnCyclide {
  BOOST_HANA_DEFINE_STRUCT(OnCyclide, (Number, a), (Number, c), (Number, d), (Xyz<Number>, p), (Xyz<Number>, gradient),
                           (Number, rate), (Number, multiplier), (Number, r));

  Cyclide<Number> quartic() const { return {a, c, d}; }
  ParabolicCyclide<Number> cubic() const { return {a, d}; }
  Triple<Number> q() const { return triple(gradient) * multiplier; }
  Number growth() const { return rate * multiplier; }
};

inline auto cyclide_with(vdm::Clause clause, auto surface_of) {
  return vdm::theorem(std::move(clause))
      .given("p is on the cyclide", [=](const auto& x) { return surface_of(x)(triple(x.p)) == 0; })
      .given("the gradient is ∇f, and the rate is −∂f/∂d",
             [=](const auto& x) {
               return same_vector(triple(x.gradient), gradient_of(surface_of(x), triple(x.p))) &&
                      x.rate == rate_of(surface_of(x), triple(x.p));
             })
      .given("q is along the gradient, and has the length r",
             [](const auto& x) { return x.multiplier > 0 && squared_norm(x.q()) == x.r * x.r; })
      .then([=](const auto& x) {
        return square(x.growth()) == x.r * x.r && surface_of(x).grown(x.growth())(triple(x.p) + x.q()) == 0;
      });
}

inline auto of_cyclide() {
  return cyclide_with(
      as_printed(
          "offset.cyclide", "bajaj:cyclide", "V-A",
          "the offset of a Dupin cyclide is a Dupin cyclide, with d ± r for d; the sign is that of −∂f/∂d",
          "f_d = (|p|² + b² − d²)² − 4 (a x − c d)² − 4 b² y², b² = a² − c² · f_d(p) = 0 ⇒ f_(d ± r)(p + r n) = 0"),
      [](const auto& x) { return x.quartic(); });
}

inline auto of_parabolic_cyclide() {
  return cyclide_with(as_printed("offset.cyclide.parabolic", "bajaj:cyclide", "V-A",
                                 "the offset of a parabolic Dupin cyclide is one too, with d ± r for d",
                                 "f_d = (x + d − a)(|p|² − d²) + a z² · f_d(p) = 0 ⇒ f_(d ± r)(p + r n) = 0"),
                      [](const auto& x) { return x.cubic(); });
}

/// A sphere's centre, a point of a solid, and a direction in the plane.
template <class Number>
struct NearASolid {
  BOOST_HANA_DEFINE_STRUCT(NearASolid, (Xyz<Number>, centre), (Xyz<Number>, point), (Number, r), (Number, cosine),
                           (Number, sine), (Number, outward));

  Number squared_distance() const { return squared_norm(triple(centre) - triple(point)); }
  /// About z.
  Triple<Number> turned(const Xyz<Number>& p) const {
    return {cosine * p[0] - sine * p[1], sine * p[0] + cosine * p[1], p[2]};
  }
  /// From the point to the offset of a side wall that passes through the origin.
  Number squared_to_the_wall() const { return square(r * cosine - point[0]) + square(r * sine - point[1]); }
};

inline auto obstacle_is_revolved() {
  return vdm::theorem(as_printed("revolution.is-revolved", "bajaj:V-C", "V-C",
                                 "the obstacle of a solid of revolution is one too: if the sphere holds a point of the "
                                 "solid, it still does when both are turned about the axis",
                                 "|c − b| ≤ r ⇒ |turn(c) − turn(b)| ≤ r"))
      .given("the turn is by an angle", [](const auto& x) { return square(x.cosine) + square(x.sine) == 1; })
      .given("the sphere holds the point", [](const auto& x) { return x.squared_distance() <= x.r * x.r; })
      .then([](const auto& x) { return squared_norm(x.turned(x.centre) - x.turned(x.point)) <= x.r * x.r; });
}

/// The top is the plane z = 0, and the bottom is its mirror image.
inline auto below_the_top(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("r is positive, and the point is not above the top", [](const auto& x) {
    return x.r > 0 && x.point[2] <= 0;
  });
}

inline auto ends_are_free() {
  return below_the_top(as_printed("extrusion.ends-are-free", "bajaj:V-D", "V-D",
                                  "the offset of an end of an extrusion has no redundancies",
                                  "c_z = top + r ∧ b_z ≤ top ⇒ |c − b| ≥ r"))
      .given("the centre is on the offset of the top", [](const auto& x) { return x.centre[2] == x.r; })
      .then([](const auto& x) { return x.squared_distance() >= x.r * x.r; });
}

/// A U-shaped area has a convex corner at the origin, and its other arm starts at x = slot.
template <class Number>
struct BesideASlot {
  BOOST_HANA_DEFINE_STRUCT(BesideASlot, (Number, slot), (Number, r), (Xyz<Number>, centre));
};

inline auto vertex_redundancy_as_printed() {
  return vdm::theorem(
             false_as_printed(
                 "extrusion.vertex-redundancy", "bajaj:V-D", "V-D",
                 "the convolution face of a convex vertex of an extrusion has no redundancies",
                 "convex(v) ∧ c ∈ conv(v) ∧ b ∈ B ⇒ |c − b| ≥ r",
                 an_error(
                     "Extrude a U whose slot is 2 wide, and take a sphere of the radius 3 that touches a top corner "
                     "at the slot's mouth, with its centre at (2, 1, 2) from there. It is only √5 from the corner "
                     "across the slot, so it collides, though it does not straight above the corner. That convex "
                     "vertex's face is thus partly redundant, and the paper allows only all or nothing.")))
      .given("the slot and the radius are positive", [](const auto& x) { return x.slot > 0 && x.r > 0; })
      .given("the centre is on the convolution face of the corner",
             [](const auto& x) {
               return x.centre[0] >= 0 && x.centre[1] >= 0 && x.centre[2] >= 0 &&
                      squared_norm(triple(x.centre)) == x.r * x.r;
             })
      .then([](const auto& x) {
        return squared_norm(triple(x.centre) - decltype(triple(x.centre)){x.slot, 0, 0}) >= x.r * x.r;
      });
}

/// The origin is on a top edge or at a top vertex, and (cosine, sine) is an outward normal of the area there.
inline auto vertex_redundancy() {
  return below_the_top(repaired("extrusion.vertex-redundancy", "bajaj:V-D", "V-D",
                                "the convolution face of a convex vertex of an extrusion, like that of an edge, is "
                                "redundant only where the offset of the side wall beside it is",
                                "|p + s n + t z − b| < r ∧ s² + t² = r² ∧ s, t ≥ 0 ⇒ |p + r n − b| < r in plan"))
      .given("the normal has the length 1", [](const auto& x) { return square(x.cosine) + square(x.sine) == 1; })
      .given("the centre is on the arc from the wall's offset to the top's",
             [](const auto& x) {
               return x.centre[0] == x.outward * x.cosine && x.centre[1] == x.outward * x.sine && x.outward >= 0 &&
                      x.centre[2] >= 0 && square(x.outward) + square(x.centre[2]) == x.r * x.r;
             })
      .given("the sphere cuts the solid at the point", [](const auto& x) { return x.squared_distance() < x.r * x.r; })
      .then([](const auto& x) { return x.squared_to_the_wall() < x.r * x.r; });
}

}  // namespace solidspec::clearance
