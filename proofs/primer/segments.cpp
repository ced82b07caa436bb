#include "model/primer/operations.hpp"
#include "proofs/on_a_segment.hpp"
#include "proofs/primer/lines.hpp"
#include "proofs/primer/obligations.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "spec/primer/theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace primer;

using Two = TwoSegments<Term>;

/// From the known fact that s parts t's ends: the weight on t at which it does.
Term weight_of_parting(Proof& proof, const Segment<Term>& s, const Segment<Term>& t, const Vector<Term>& normal) {
  const auto [one, other] = Two::wings(s, t);
  const Rewrite rest = proof.solve<Vector<Term>>(other, normal - one, {}, {});
  const Formula same_plane =
      proof.have(vdm::equal<Vector<Term>>(one.cross(normal), one.cross(other)), {}, {rest, naming(one, normal)});
  proof.have(parallel(one, normal), {Two::parts(s, t), same_plane});
  Term weight = as_multiple(proof, one, normal);
  proof.have(weight > 0 && weight < 1, {Two::parts(s, t)},
             {rest, {numbers_of(one), numbers_of(Vector<Term>(normal * weight)), numbers_of(weight, normal)}});
  return weight;
}

/// Where no end is a common point but the segments meet, the model's last candidate is one.
void meeting_is_found(Proof& proof, const Application<Two, std::vector<Point<Term>>>& x) {
  const auto& [a, b] = x.in;
  const Vector<Term> normal = a.along().cross(b.along());
  const Vector<Term> reversed = b.along().cross(a.along());
  proof.have(a.contains(a.from) && a.contains(a.to) && b.contains(b.from) && b.contains(b.to));
  proof.assuming(Two::parts(a, b) && Two::parts(b, a), [&] {
    const auto [one, other] = Two::wings(b, a);
    const Rewrite rest = proof.solve<Vector<Term>>(other, normal - one, {}, {});
    const Formula is_askew = proof.have(!is_zero(normal), {Two::parts(b, a)}, {rest, naming(one, normal)});
    const Formula opposite = proof.have(vdm::equal<Vector<Term>>(reversed, -normal));
    const Formula both_askew = is_askew && proof.have(!is_zero(reversed), {is_askew, opposite});
    const Formula found = proof.assuming(both_askew, [&] {
      const Term s = weight_of_parting(proof, b, a, normal);
      const Term t = weight_of_parting(proof, a, b, reversed);
      const Point<Term> crossing = model::crossing_of_lines(x.in);
      const Term height = (b.from - a.from).dot(normal);
      const Rewrite lift = proof.solve(height, one.dot(a.along()) * -1, {}, {});
      const Rewrite flat =
          proof.solve<Term>(height, 0, {}, {lift, {numbers_of(one), numbers_of(Vector<Term>(normal * s)), {s}}});
      const Rewrite moved = relative_to(proof, a.from, {a.to, b.from, b.to});
      const Rewrite on_a = proof.solve<Point<Term>>(crossing, a.from + a.along() * s, {}, {moved}, {s});
      const Vector<Term> gap = normal * (height / normal.dot(normal));
      const Formula near_b = proof.have(vdm::equal<Point<Term>>(crossing, b.from + b.along() * t - gap), {}, {moved});
      const Rewrite on_b = proof.solve<Point<Term>>(crossing, b.from + b.along() * t,
                                                    {near_b, proof.have(is_zero(gap), {}, {flat})}, {}, {t});
      const Formula in_a =
          proof.have(a.contains(crossing), {s > 0 && s < 1}, {on_a, relative_to(proof, a.from, {a.to})});
      return in_a && proof.have(b.contains(crossing), {t > 0 && t < 1}, {on_b, relative_to(proof, b.from, {b.to})});
    });
    return both_askew && found;
  });
}

/// A call of Intersect whose result is the model's, so that the example does not fix its length.
template <class In>
struct ModelledMeeting {
  BOOST_HANA_DEFINE_STRUCT(ModelledMeeting, (In, in));

  static constexpr bool has_state = false;

  auto given() const { return std::tie(in); }
  auto made() const { return std::tuple(model::intersect(in)); }
  ModelledMeeting answered_by(const auto& /*model*/) const { return *this; }
};

void common_points_coincide(Proof& proof, const CommonPoints<Term>& x) {
  const Vector<Term> gap = x.one - x.other;
  for (const Segment<Term>& each : {x.segments.first, x.segments.second}) {
    const auto swept = [&](const Point<Term>& p) { return (each.from - p).cross(each.to - p); };
    const Formula split = proof.have(vdm::equal<Vector<Term>>(gap.cross(each.along()), swept(x.other) - swept(x.one)));
    proof.have(parallel(gap, each.along()), {split, each.contains(x.one), each.contains(x.other)});
  }
  proof.conclude({zero_if_parallel_to_both(proof, gap, x.segments.first.along(), x.segments.second.along())});
}

void weighted_point_is_between(Proof& proof, const Application<Weighted<Term>, Point<Term>>& x) {
  const auto& [ends, weight] = x.in;
  PointsInLine{ends.along(), {}, {weight}}.between(
      proof, {ends.from, 0}, {ends.to, 1}, {model::convex_comb(x.in), 1 - weight}, {weight >= 0 && weight <= 1});
}

void bounds_are_positive(Proof& proof, const Measured<Term>& x) {
  const Vector<Term> along = x.segment.along();
  proof.have(!is_zero(along), {segment_invariant.holds(x.segment)});
  proof.conclude({square_is_positive(proof, along), is_length_of(x.segment, x.length)}, {naming(along.dot(along))});
}

}  // namespace

Obligations segment_obligations() {
  const Segment<Rational> along{{0, 0, 0}, {2, 2, 0}};
  const Segment<Rational> across{{2, 0, 0}, {0, 2, 0}};
  const Application<Weighted<Rational>, Point<Rational>> weighing{{along, Rational(1) / 2}, {1, 1, 0}};
  const Application<TwoSegments<Rational>, std::vector<Point<Rational>>> crossing{{along, across}, {{1, 1, 0}}};
  const Application<Segment<Rational>, Length<Rational>> measuring{{{0, 0, 0}, {3, 4, 0}}, {5, 5}};

  const auto of_a_root = [&](const auto& contract) -> Obligations {
    const std::string reason =
        "the reference model takes the root in floating point, so it cannot be run on symbolic values";
    return {contract.consistency(measuring), contract.omitted(Kind::satisfiability, reason),
            contract.omitted(Kind::definedness, reason)};
  };
  const Standard combining(convex_comb);
  const Standard meeting(intersect);
  Obligation defined = meeting.definedness(model::intersect, ModelledMeeting<TwoSegments<Rational>>{crossing.in});
  defined.clause.statement = "the reference model does not divide by zero, nor does the contract on the model's result";
  return joined(
      {of_a_root(Standard(distance)),
       of_a_root(Standard(line_length)),
       {state(length_is_positive, Measured<Rational>{measuring.in, measuring.out}, bounds_are_positive)},
       {combining.consistency(weighing),
        combining.satisfiability(model::convex_comb, weighing, weighted_point_is_between),
        combining.definedness(model::convex_comb, weighing)},
       {meeting.consistency(crossing), meeting.satisfiability(model::intersect, crossing, meeting_is_found), defined,
        state(crossing_is_one_point, CommonPoints<Rational>{crossing.in, {1, 1, 0}, {1, 1, 0}},
              common_points_coincide)}});
}

}  // namespace solidspec::proofs
