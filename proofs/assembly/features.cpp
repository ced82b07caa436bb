#include "proofs/assembly/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"
#include "spec/assembly/direction_theorems.hpp"
#include "spec/assembly/mating_theorems.hpp"

namespace solidspec::proofs {
namespace feature_scripts {
namespace {

// Z3 needs none of these. They split a goal into polynomial identities and a small step on named terms, which a second
// solver can confirm.

using assembly::same_vector;
using assembly::triple;

void cone_is_straight_along_rulings(Proof& proof, const assembly::OnCone<Term>& x) {
  const Formula given = proof.premises_and_claims();
  const Term length = x.gradient_length();
  const Triple<Term> g = gradient(x.surface(), triple(x.p));
  const Triple<Term> shape = x.shape_at_p(x.ruling());
  const Term slack = length * length - dot(g, g);
  const Formula is_length = proof.have(is_gradient_length(x.surface(), triple(x.p), length), {given});
  const Formula expanded = proof.have(same_vector(shape * (length * length * length), g * slack), {length > 0});
  const Formula has_none = proof.have(slack == 0, {is_length});
  proof.have(assembly::vanishes(shape), {expanded, has_none, length > 0}, {naming(shape.at, g.at, slack, length)});
  proof.conclude({given});
}

void asymmetry_is_off_the_tangents(Proof& proof, const assembly::TwoTangents<Term>& x) {
  const assembly::Quadric<Term> surface = x.at.surface();
  const Triple<Term> p = triple(x.at.p);
  const Triple<Term> v = triple(x.at.v);
  const Triple<Term> w = triple(x.w);
  const Triple<Term> g = gradient(surface, p);
  const Term& length = x.at.length;
  const Term off_v = surface(assembly::moving(p, v)).rate;
  const Term off_w = surface(assembly::moving(p, w)).rate;
  const Term bend_v = dot(g, gradient(surface, p + v) - g);
  const Term bend_w = dot(g, gradient(surface, p + w) - g);
  const Term left = dot(x.shape(v), w);
  const Term right = dot(x.shape(w), v);
  const Formula expanded =
      proof.have((left - right) * (length * length * length) == off_v * bend_w - off_w * bend_v, {length > 0});
  proof.conclude({expanded, off_v == 0, off_w == 0, length > 0}, {naming(left, right, off_v, off_w, bend_v, bend_w)});
}

void first_coefficient_is_minus_one(Proof& proof, const assembly::Combination<Term>& x) {
  const Term area = x.area(x.v1, x.v2);
  const auto miss = [&](std::size_t i) { return (x.a + 1) * x.v1[i] + x.b * x.v2[i]; };
  const Formula are_zero = proof.have(miss(0) == 0 && miss(1) == 0, {proof.premises_and_claims()});
  const Formula expanded = proof.have((x.a + 1) * area == miss(0) * x.v2[1] - miss(1) * x.v2[0]);
  proof.conclude({are_zero, expanded, area != 0}, {naming(miss(0), miss(1), area)});
}

void height_is_linear(Proof& proof, const assembly::NearAPlane<Term>& x) {
  const Term from = x.height_of(triple(x.p));
  const Term to = x.height_of(triple(x.q));
  const Formula crosses = proof.have(from + (to - from) * x.k == 0, {proof.premises_and_claims()});
  proof.conclude({crosses, from != 0}, {naming(from, to)});
}

/// That a cylinder's shape operator is v, without its part along the axis, over the radius.
Formula divides_by(const Term& radius, const Triple<Term>& shape, const assembly::OnCylinder<Term>& x) {
  return same_vector(shape * radius, {x.v[0], x.v[1], 0});
}

void both_divide_by_the_radius(Proof& proof, const assembly::OnCylinder<Term>& x) {
  const Formula at_p = proof.have(divides_by(x.r, x.shape_at(x.p), x), {x.has_tangent_at(x.p)});
  const Formula at_q = proof.have(divides_by(x.r, x.shape_at(x.q), x), {x.has_tangent_at(x.q)});
  proof.conclude({at_p, at_q, x.r > 0, x.v[0] != 0 || x.v[1] != 0}, {naming(x.shape_at(x.p).at, x.shape_at(x.q).at)});
}

void each_divides_by_its_radius(Proof& proof, const assembly::OnCylinder<Term>& x) {
  const Facts given{x.has_tangent_at(x.p), x.t > 0};
  proof.have(is_gradient_length(x.touching(), triple(x.p), x.gradient_length() * x.t), given);
  const Formula first = proof.have(divides_by(x.r, x.shape_at(x.p), x), {given[0]});
  const Term radius = x.r * x.t;
  const Term off = dot(x.to_axis(), triple(x.v));
  const Triple<Term> shape = x.shape_of_touching();
  const Triple<Term> excess = shape * radius - Triple<Term>{x.v[0], x.v[1], 0};
  const Formula is_tangent = proof.have(off == 0, given);
  const Formula expanded =
      proof.have(same_vector(excess * (radius * radius), -x.to_axis() * (x.t * x.t * off)), {x.r > 0, x.t > 0});
  const Formula second =
      proof.have(divides_by(radius, shape, x), {expanded, is_tangent, x.r > 0, x.t > 0}, {naming(shape.at, off)});
  proof.conclude({first, second, x.r > 0, x.t > 0, x.v[0] != 0 || x.v[1] != 0}, {naming(x.shape_at(x.p).at, shape.at)});
}

void by_heights_of_the_centres(Proof& proof, const assembly::CylindricalSurface<Term>& x) {
  for (const auto* const plane : {&x.first, &x.second}) {
    const auto height = [&](const auto& circle) {
      return dot(triple(circle.centre) - triple(plane->in_plane), triple(plane->normal));
    };
    proof.have(dot(x.axis(), triple(plane->normal)) == height(x.second) - height(x.first));
  }
}

}  // namespace
}  // namespace feature_scripts

void describe_primitives(syntax::ModuleText& module) {
  const auto invariant = [](const char* id) {
    return vdm::invariant().with({id, ""}, [](const auto& it) { return invariant_of(it); });
  };
  describe_invariant<assembly::Rectangle<Term>>(invariant("feature.rectangle"), module);
  describe_invariant<assembly::Circle<Term>>(invariant("feature.circle"), module);
  describe_invariant<assembly::CylindricalSurface<Term>>(invariant("feature.cylinder"), module);
  describe_invariant<assembly::ConicalSurface<Term>>(invariant("feature.cone"), module);
}

Obligations assembly_obligations() {
  using namespace assembly;
  using namespace feature_scripts;
  const Rational half = Rational(1) / 2;
  const OnCylinder<Rational> cylinder{5, {3, 4, 0}, {3, 4, 1}, {4, -3, 0}, half};
  const OnCylinder<Rational> at_the_point{5, {3, 4, 0}, {0, 0, 0}, {4, -3, 0}, 0};
  const OnCone<Rational> cone{Rational(9) / 16, Rational(15) / 16, {3, 0, 4}, 2};
  const Combination<Rational> opposite{{1, 0}, {0, 1}, {-1, 0}, -1, 0};
  const Circle<Rational> base{{0, 0, 0}, 1, {0, 0, 0}, {0, 0, 1}};
  const OnOneSurface<Rational> on_one{1, -1, 0, -25, 3, {3, 4, 0}, {4, -3, 0}, 10};
  const TwoTangents<Rational> tangents{on_one, {0, 0, 1}, 2, -1};
  const AtAnEdge<Rational> right_angle{0, 1, 1, 1, 1, 1};
  const ThreePins<Rational> pins{{1, {1, 1, 1}}};
  return {
      state(shape_of_plane(), OnPlane<Rational>{{0, 0, 0}, {0, 3, 4}, 5, {1, 0, 0}, {1, 0, 0}}),
      state(shape_of_cylinder(), cylinder),
      state(shape_of_cone(), cone, cone_is_straight_along_rulings),
      state(shape_is_symmetric(), tangents, asymmetry_is_off_the_tangents),
      resting_on({"shape.cone"}, state(definition_3_as_printed(), cone)),
      resting_on({"shape.cone"}, state(definition_3(), cone)),
      state(cylinder_as_printed(), CylindricalSurface<Rational>{base, {{0, 0, 1}, 2, {0, 0, 1}, {0, 0, 1}}}),
      state(cylinder_is_not_flat(), CylindricalSurface<Rational>{base, {{0, 0, 1}, 2, {0, 0, 1}, {0, 0, 1}}},
            by_heights_of_the_centres),
      state(cone_as_printed(), ConicalSurface<Rational>{base, {1, 0, 1}}),
      state(cone_is_not_flat(), ConicalSurface<Rational>{base, {1, 0, 1}}),
      state(tangent_as_printed(), OnCylinder<Rational>{5, {3, 4, 0}, {0, 0, 0}, {0, 0, 1}, 1}),
      state(tangent(), cylinder),
      resting_on({"feature.no-natural-span"}, state(span_as_printed(), opposite)),
      state(no_natural_span(), opposite, first_coefficient_is_minus_one),
      state(span(), opposite),
      state(two_tangents(), tangents),
      state(chopping_keeps_behind(), NearAPlane<Rational>{{0, 0, 0}, {0, 0, 1}, {1, 0, -2}, {1, 0, 0}, 2}),
      state(chopping_crosses_between(), NearAPlane<Rational>{{0, 0, 0}, {0, 0, 1}, {1, 0, -2}, {1, 0, 2}, half},
            height_is_linear),
      state(lemma_1(), on_one),
      resting_on({"shape.cylinder"}, state(lemma_2_as_printed(), cone)),
      resting_on({"shape.plane", "shape.cylinder"}, state(lemma_2_for_cylinder(), cylinder, both_divide_by_the_radius)),
      resting_on({"feature.lemma-2.cylinder", "shape.cone"}, state(lemma_2(), cone)),
      state(normal_as_printed(), cylinder),
      state(normal(), cylinder),
      state(normal_from_axis(), OnCylinder<Rational>{5, {3, 4, 0}, {0, 0, 0}, {4, -3, 0}, half}),
      state(normal_of_cone(), cone),
      state(hole_as_printed(), cylinder),
      state(hole(), cylinder),
      state(conical_hole(), cone),
      state(concave_edge(), right_angle),
      state(convex_edge(), right_angle),
      state(any_frame_as_printed(), at_the_point),
      state(any_frame(), cylinder),
      state(shapes_as_printed(), cylinder),
      state(shapes(), cylinder),
      state(shapes_by_one_normal(), cylinder, each_divides_by_its_radius),
      state(one_is_a_hole(), TwoSides<Rational>{cylinder, 1, -1}),
      state(dimensions_as_printed(), TwoCylinders<Rational>{1, 3, 1, 0, {1, 0, 2}}),
      state(dimensions(), TwoCylinders<Rational>{1, 3, 3, 7, {1, 0, 2}}),
      resting_on({"mating.no-mirror"}, state(three_pins_as_printed(), pins)),
      state(no_mirror(), pins),
      state(three_pins(), pins)};
}

}  // namespace solidspec::proofs
