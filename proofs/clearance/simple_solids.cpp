#include "proofs/clearance/combination.hpp"
#include "proofs/clearance/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"
#include "spec/clearance/simple_solid_theorems.hpp"

namespace solidspec::proofs {
namespace {

using clearance::NearASolid;
using clearance::OnCyclide;

/// Shows that the derivatives have these closed forms, and gives the rewrites that put them in.
Rewrites derivatives_are(Proof& proof, const OnCyclide<Term>& x, const auto& surface, const Triple<Term>& gradient,
                         const Term& rate) {
  const Triple<Term> p{x.p};
  proof.have(assembly::same_vector(clearance::gradient_of(surface, p), gradient) &&
             clearance::rate_of(surface, p) == rate);
  return {proof.solve(x.gradient, gradient.at, {proof.premises_and_claims()}, {}),
          proof.solve(x.rate, rate, {proof.premises_and_claims()}, {})};
}

/// The squares of the gradient and of the rate differ by `excess` times the cyclide's own polynomial.
void growth_is_the_radius(Proof& proof, const OnCyclide<Term>& x, const Term& level, const Term& excess,
                          const Rewrites& derivatives) {
  prove_zero(proof, x.growth() * x.growth() - dot(x.q(), x.q()), {{-(x.multiplier * x.multiplier * excess), level}}, 1,
             derivatives);
}

/// On the surface, the step along the gradient multiplies all three terms of the equation by one number.
void by_scaling_the_terms(Proof& proof, const OnCyclide<Term>& x) {
  const auto surface = x.quartic();
  const Triple<Term> p{x.p};
  const Term level = surface(p);
  const Term sphere = surface.sphere_term(p);
  const Term plane = surface.plane_term(p);
  const Term b_squared = surface.b_squared();
  const Rewrites derivatives =
      derivatives_are(proof, x, surface, (p * sphere - Triple<Term>{x.a * plane, b_squared * p[1] * 2, 0}) * 4,
                      (sphere * x.d - x.c * plane) * 4);
  growth_is_the_radius(proof, x, level, (sphere - b_squared) * 16, derivatives);

  const auto grown = surface.grown(x.growth());
  const Triple<Term> moved = p + x.q();
  const Term step = x.multiplier * 4;
  const Term scale = 1 + step * (sphere - b_squared * 2);
  const Term rest = step + step * step * (sphere - b_squared);
  const Rewrites scaled{proof.solve(grown.sphere_term(moved), sphere * scale + level * rest, {}, derivatives),
                        proof.solve(grown.plane_term(moved), plane * scale, {}, derivatives),
                        proof.solve(moved[1], p[1] * scale, {}, derivatives),
                        naming(sphere, plane, scale, rest, b_squared)};
  prove_zero(proof, grown(moved), {{scale * scale + sphere * scale * rest * 2 + level * rest * rest, level}}, 1,
             scaled);
  proof.conclude_from_all();
}

void by_three_factors(Proof& proof, const OnCyclide<Term>& x) {
  const auto surface = x.cubic();
  const Triple<Term> p{x.p};
  const Term far = p[0] + x.d;
  const Term near = far - x.a;
  const Term sphere = dot(p, p) - x.d * x.d;
  const Rewrites derivatives = derivatives_are(
      proof, x, surface, {sphere + near * p[0] * 2, near * p[1] * 2, far * p[2] * 2}, near * x.d * 2 - sphere);
  growth_is_the_radius(proof, x, surface(p), (far + near) * 4, derivatives);
  const auto factor = [&](const Term& of) { return 1 + x.multiplier * of * 2; };
  prove_zero(proof, surface.grown(x.growth())(p + x.q()),
             {{factor(near) * factor(far) * factor(near + far), surface(p)}}, 1, derivatives);
  proof.conclude_from_all();
}

Term off_the_circle(const NearASolid<Term>& x) { return x.cosine * x.cosine + x.sine * x.sine - 1; }

void turns_keep_distances(Proof& proof, const NearASolid<Term>& x) {
  const Triple<Term> way = Triple<Term>{x.centre} - Triple<Term>{x.point};
  prove_zero(proof, clearance::squared_norm(x.turned(x.centre) - x.turned(x.point)) - x.squared_distance(),
             {{way[0] * way[0] + way[1] * way[1], off_the_circle(x)}});
  proof.conclude_from_all();
}

void by_the_height_alone(Proof& proof, const NearASolid<Term>& x) {
  const Triple<Term> way = Triple<Term>{x.centre} - Triple<Term>{x.point};
  const Formula is_high = proof.have(way[2] >= x.r, {proof.premises_and_claims()});
  proof.conclude({is_high, x.r > 0}, {naming(way.at)});
}

/// Both distances are the point's own from the origin, less twice how far it lies along the spoke.
void by_the_reach_in_plan(Proof& proof, const NearASolid<Term>& x) {
  const auto& [u, v, w] = x.point;
  const Term& rise = x.centre[2];
  const Term in_plan = u * u + v * v;
  const Term along = u * x.cosine + v * x.sine;
  const Term at_the_centre = x.squared_distance() - x.r * x.r - (in_plan + w * w - (x.outward * along + rise * w) * 2);
  const Term of_the_arc = x.outward * x.outward + rise * rise - x.r * x.r;
  const Rewrites on_the_arc{{{x.centre[0], x.centre[1]}, {x.outward * x.cosine, x.outward * x.sine}, {}}};
  prove_zero(proof, at_the_centre, {{x.outward * x.outward, off_the_circle(x)}, {1, of_the_arc}}, 1, on_the_arc);
  prove_zero(proof, x.squared_to_the_wall() - x.r * x.r - (in_plan - x.r * along * 2),
             {{x.r * x.r, off_the_circle(x)}});
  proof.have(w * w >= 0 && rise * w <= 0, {rise >= 0, w <= 0});
  const Formula is_within = proof.have(x.outward <= x.r, {of_the_arc == 0, x.r > 0, x.outward >= 0});
  const Formula is_near = proof.have(in_plan < x.outward * along * 2, {proof.premises_and_claims()});
  proof.have(in_plan < x.r * along * 2, {is_near, is_within, x.outward >= 0, proof.have(in_plan >= 0)},
             {naming(in_plan, along)});
  proof.conclude_from_all();
}

}  // namespace

Obligations simple_solid_obligations() {
  using namespace clearance;
  const auto on = [](const auto& surface, const Rational& c, const ExactPoint& p) {
    const Rational rate = rate_of(surface, p);
    return OnCyclide<Rational>{surface.a, c, surface.d, p.at, gradient_of(surface, p).at, rate, 1, abs(rate)};
  };
  const NearASolid<Rational> touching{{0, 0, 1}, {0, 0, 0}, 1, 0, 1, 0};
  return {state(of_cyclide(), on(Cyclide<Rational>{5, 3, 4}, 3, {6, 0, 0}), by_scaling_the_terms),
          state(of_parabolic_cyclide(), on(ParabolicCyclide<Rational>{1, 2}, 0, {2, 0, 0}), by_three_factors),
          state(obstacle_is_revolved(), touching, turns_keep_distances),
          state(ends_are_free(), touching, by_the_height_alone),
          state(vertex_redundancy_as_printed(), BesideASlot<Rational>{2, 3, {2, 1, 2}}),
          state(vertex_redundancy(), NearASolid<Rational>{{3, 0, 4}, {2, 0, 0}, 5, 1, 0, 3}, by_the_reach_in_plan)};
}

}  // namespace solidspec::proofs
