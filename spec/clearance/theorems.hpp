#pragma once

#include "solidspec/vdm/theorem.hpp"
#include "spec/assembly/primitives.hpp"
#include "spec/clearance/simple_surface.hpp"
#include "spec/thesis.hpp"

// Bajaj and Kim, sections IV-A and V. A square root is a variable that is positive and has the right square.

namespace solidspec::clearance {

using assembly::same_vector;
using assembly::triple;
using assembly::Xyz;

template <class Number>
struct OnPlane {
  BOOST_HANA_DEFINE_STRUCT(OnPlane, (Xyz<Number>, p), (Xyz<Number>, n), (Number, size), (Number, d), (Number, r));
};

/// A point of a surface of revolution, at the distance `rho` from the axis and the height `z`, and its unit normal.
template <class Number>
struct OnMeridian {
  BOOST_HANA_DEFINE_STRUCT(OnMeridian, (Number, rho), (Number, z), (Number, outward), (Number, upward),
                           (Number, radius), (Number, other), (Number, root), (Number, sense), (Number, r));

  Number moved_rho() const { return rho + r * outward; }
  Number moved_z() const { return z + r * upward; }
  auto has_normal(const Number& along_rho, const Number& along_z, const Number& size) const {
    return size > Number(0) && r > Number(0) && sense * sense == Number(1) && outward * size == sense * along_rho &&
           upward * size == sense * along_z;
  }
  Number grown(const Number& secant = Number(1)) const { return grown_radius(radius, sense, secant, r); }
};

template <class Number>
struct ThreeVectors {
  BOOST_HANA_DEFINE_STRUCT(ThreeVectors, (Xyz<Number>, a), (Xyz<Number>, b), (Xyz<Number>, c), (Number, s));
};

inline constexpr auto square = [](const auto& x) { return x * x; };
inline constexpr auto squared_norm = [](const auto& v) { return dot(v, v); };

inline auto of_plane() {
  return vdm::theorem(as_printed("offset.plane", "bajaj:V-A", "V-A", "the offset of a plane is a parallel plane",
                                 "a·p + d = 0 ⇒ a·(p + r n) + d − r |a| = 0"))
      .given("n is the unit normal, and a is a multiple of it",
             [](const auto& x) { return squared_norm(triple(x.n)) == 1; })
      .given("p is on the plane", [](const auto& x) { return dot(triple(x.n) * x.size, triple(x.p)) + x.d == 0; })
      .then([](const auto& x) {
        return dot(triple(x.n) * x.size, triple(x.p) + triple(x.n) * x.r) + x.d - x.r * x.size == 0;
      });
}

inline auto of_cylinder() {
  return vdm::theorem(as_printed("offset.cylinder", "bajaj:V-A", "V-A",
                                 "the offset of a cylinder has its axis, and a radius greater by r, or less in a hole",
                                 "ρ = R ⇒ ρ′ = R ± r"))
      .given("the point is on the cylinder", [](const auto& x) { return x.rho == x.radius; })
      .given("the normal is the unit gradient", [](const auto& x) { return x.has_normal(x.rho, 0, x.radius); })
      .then([](const auto& x) { return x.moved_rho() == x.grown() && x.moved_z() == x.z; });
}

inline auto of_sphere() {
  return vdm::theorem(
             as_printed("offset.sphere", "bajaj:V-A", "V-A",
                        "the offset of a sphere has its centre, and a radius greater by r, or less in a cavity",
                        "ρ² + z² = R² ⇒ ρ′² + z′² = (R ± r)²"))
      .given("the point is on the sphere",
             [](const auto& x) { return square(x.rho) + square(x.z) == square(x.radius); })
      .given("the normal is the unit gradient", [](const auto& x) { return x.has_normal(x.rho, x.z, x.radius); })
      .then([](const auto& x) { return square(x.moved_rho()) + square(x.moved_z()) == square(x.grown()); });
}

inline auto right_angled_cone(vdm::Clause clause, bool has_lower_nappe) {
  return vdm::theorem(std::move(clause))
      .given(has_lower_nappe ? "the point is on the cone, off the apex" : "the point is on the cone, above the apex",
             [=](const auto& x) { return x.rho > 0 && (x.z == x.rho || (has_lower_nappe && x.z == -x.rho)); })
      // In units of √2 r, so that the counterexample is rational.
      .given("r is positive", [](const auto& x) { return x.r > 0; })
      .then([](const auto& x) {
        const auto step = x.r / (x.rho + x.rho);
        return square(x.rho + step * x.rho) == square(x.z - step * x.z + x.r);
      });
}

inline auto of_cone_as_printed() {
  return right_angled_cone(
      false_as_printed(
          "offset.cone", "bajaj:V-A", "V-A", "the offset of a right-angled cone is that cone, lower by √2 r",
          "ρ² = z² ≠ 0 ⇒ ρ′² = (z′ + √2 r)²",
          a_reading("The equation x² + y² = z² has a nappe on each side of its apex. With √2 r = 1, the "
                    "point of the lower one at ρ = 1, z = −1 is offset to ρ = 3/2, z = −1/2, where the "
                    "printed cone has ρ = 1/2. Read as speaking of the upper nappe alone, the claim is right.",
                    "offset.cone.upper-nappe")),
      true);
}

inline auto of_upper_nappe() {
  return right_angled_cone(as_printed("offset.cone.upper-nappe", "bajaj:V-A", "V-A",
                                      "above its apex, the offset of a right-angled cone is that cone, lower by √2 r",
                                      "ρ = z > 0 ⇒ ρ′² = (z′ + √2 r)²"),
                           false);
}

inline auto of_cone() {
  return vdm::theorem(repaired("offset.cone", "bajaj:V-A", "V-A",
                               "the offset of one nappe of a cone has its axis and slope, whichever way it widens",
                               "ρ = R + k z ⇒ ρ′ = R ± r √(1 + k²) + k z′"))
      .given("the point is on the nappe", [](const auto& x) { return x.rho == x.radius + x.other * x.z; })
      .given("the normal is the unit gradient",
             [](const auto& x) { return square(x.root) == square(x.other) + 1 && x.has_normal(1, -x.other, x.root); })
      .then([](const auto& x) { return x.moved_rho() == x.grown(x.root) + x.other * x.moved_z(); });
}

inline auto torus_with(vdm::Clause clause, auto squared_tube) {
  return vdm::theorem(std::move(clause))
      .given("the point is on the torus",
             [=](const auto& x) { return square(x.rho - x.other) + square(x.z) == squared_tube(x.radius); })
      .given("the normal is the unit gradient",
             [=](const auto& x) {
               return square(x.root) == squared_tube(x.radius) && x.has_normal(x.rho - x.other, x.z, x.root);
             })
      .given("the hole stays open", [](const auto& x) { return x.radius > 0 && x.other > x.radius + x.r; })
      .then([](const auto& x) {
        return x.moved_rho() > 0 && square(x.moved_rho() - x.other) + square(x.moved_z()) == square(x.grown());
      });
}

inline auto of_torus_as_printed() {
  return torus_with(false_as_printed("offset.torus", "bajaj:V-A", "V-A",
                                     "the offset of a torus, whose equation has R₂ unsquared, has the tube R₂ + r",
                                     "(ρ − R₁)² + z² = R₂ ⇒ (ρ′ − R₁)² + z′² = (R₂ + r)²",
                                     a_misprint("With R₂ = 4 as printed, the tube has the radius 2, so for r = 1 its "
                                                "offset has the radius 3, and not R₂ + r = 5. "
                                                "The first equation has lost the square on R₂, which the second has.")),
                    [](const auto& radius) { return radius; });
}

inline auto of_torus() {
  return torus_with(repaired("offset.torus", "bajaj:V-A", "V-A",
                             "the offset of a torus has its centre line, and a tube greater by r, or less in a groove",
                             "(ρ − R₁)² + z² = R₂² ∧ R₁ > R₂ + r ⇒ (ρ′ − R₁)² + z′² = (R₂ ± r)²"),
                    square);
}

inline auto of_edge() {
  return vdm::theorem(as_printed("offset.edge", "bajaj:V-B", "V-B",
                                 "a blend of the normals at a convex edge is not zero, and is normal to the edge",
                                 "h = (1 − s) n + s n̂ ⇒ h ≠ 0 ∧ h·γ′ = 0"))
      .given(
          "the faces are not tangent",
          [](const auto& x) { return !same_vector(cross(triple(x.a), triple(x.b)), decltype(triple(x.a)){0, 0, 0}); })
      .given("the edge lies in both faces",
             [](const auto& x) { return dot(triple(x.a), triple(x.c)) == 0 && dot(triple(x.b), triple(x.c)) == 0; })
      .then([](const auto& x) {
        const auto h = normal_between(triple(x.a), triple(x.b), x.s);
        return !same_vector(h, decltype(h){0, 0, 0}) && dot(h, triple(x.c)) == 0;
      });
}

inline auto of_multiplier() {
  return vdm::theorem({"offset.multiplier",
                       "a vector whose cross product with the gradient vanishes is a multiple of it",
                       "∇f × q = 0 ⇒ (∇f·∇f) q = (∇f·q) ∇f"})
      .given("the cross product vanishes",
             [](const auto& x) { return same_vector(cross(triple(x.a), triple(x.b)), triple(x.a) - triple(x.a)); })
      .then([](const auto& x) {
        return same_vector(triple(x.b) * squared_norm(triple(x.a)), triple(x.a) * dot(triple(x.a), triple(x.b)));
      });
}

/// `a` is in the half-plane y = 0, and `b` is any point, whose distance from the axis is s.
inline auto of_revolution() {
  return vdm::theorem({"offset.revolution", "of a circle about the axis, the nearest point is in one's own half-plane",
                       "|(ρ, 0, z) − (σ, 0, w)| ≤ |(ρ, 0, z) − (σ cos θ, σ sin θ, w)|"})
      .given("a is in the half-plane", [](const auto& x) { return x.a[0] >= 0 && x.a[1] == 0; })
      .given("b is on the circle",
             [](const auto& x) { return x.s >= 0 && square(x.b[0]) + square(x.b[1]) == square(x.s); })
      .then([](const auto& x) {
        return squared_norm(triple(x.a) - decltype(triple(x.a)){x.s, 0, x.b[2]}) <=
               squared_norm(triple(x.a) - triple(x.b));
      });
}

/// `b` is a point of the profile that is no farther from `a` than `c` is, at a height in [0, s].
inline auto of_extrusion() {
  return vdm::theorem({"offset.extrusion",
                       "the nearest point of an extrusion is over the nearest of its profile, at the nearest "
                       "height",
                       "dist² = dist(profile)² + dist([0, h])²"})
      .given("in plan, b is no farther than c",
             [](const auto& x) {
               return square(x.a[0] - x.b[0]) + square(x.a[1] - x.b[1]) <=
                      square(x.a[0] - x.c[0]) + square(x.a[1] - x.c[1]);
             })
      .given("c is between the ends, and b is at the nearest height",
             [](const auto& x) {
               const auto &z = x.a[2], &w = x.b[2];
               return x.c[2] >= 0 && x.c[2] <= x.s &&
                      ((z < 0 && w == 0) || (z > x.s && w == x.s) || (z >= 0 && z <= x.s && w == z));
             })
      .then([](const auto& x) {
        return squared_norm(triple(x.a) - triple(x.b)) <= squared_norm(triple(x.a) - triple(x.c));
      });
}

}  // namespace solidspec::clearance
