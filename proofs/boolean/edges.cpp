#include "model/boolean/edges.hpp"

#include "proofs/boolean/obligations.hpp"
#include "proofs/on_a_segment.hpp"
#include "proofs/primer/lines.hpp"
#include "solidspec/prover/engine/standard.hpp"

namespace solidspec::proofs {
namespace {

using namespace solid;

template <class Number>
using EdgeMaking = Application<TwoEdges<Number>, BareEdge<Number>>;

BareEdge<Rational> edge(const Point<Rational>& from, const Point<Rational>& to) { return {{from, to}}; }

/// An end of the first edge that was the other vertex too would lie on the second.
void part_has_length(Proof& proof, const EdgeMaking<Term>& x) {
  for (const Point<Term>& end : x.in.first.vertices) {
    proof.assuming(vdm::equal(x.out.to(), end), [&] {
      return proof.have(false, {lies_on(x.out.to(), x.in.second), !lies_on(end, x.in.second)},
                        {{numbers_of(x.out.to()), numbers_of(end), {}}});
    });
  }
}

/// Of segments that are not parallel and have a point in common: an end of t is on s, or s parts t's ends.
Formula touches_or_parts(Proof& proof, const lines::Segment<Term>& s, const lines::Segment<Term>& t,
                         const OnASegment& on_s, const OnASegment& on_t, const Rewrites& at_one_point,
                         const Formula& is_parallel) {
  using Two = lines::TwoSegments<Term>;
  const auto at_end = [&](int weight, const Point<Term>& end) {
    return proof.assuming(on_t.weight == weight, [&] {
      return proof.have(s.contains(end), {on_s.bounds}, at_one_point + Rewrites{{{on_t.weight}, {weight}, {}}});
    });
  };
  const Vector<Term> normal = on_s.along.cross(on_t.along);
  const Formula is_askew = proof.have(!is_zero(normal), {!is_parallel}, {naming(on_s.along, on_t.along)});
  const Rewrite wings = proof.solve(Two::wings(s, t), {normal * -on_t.weight, normal * (on_t.weight - 1)}, {},
                                    at_one_point, numbers_of(normal, on_t.weight));
  const Formula inside = proof.assuming(on_t.weight > 0 && on_t.weight < 1, [&] {
    return proof.have(Two::parts(s, t), {is_askew, on_t.weight > 0 && on_t.weight < 1}, {wings});
  });
  return proof.have(s.contains(t.from) || s.contains(t.to) || Two::parts(s, t),
                    {at_end(0, t.from), at_end(1, t.to), inside, on_t.bounds});
}

/// Of segments that are parallel and have a point in common: an end of one is on the other.
Formula an_end_is_on_the_other(Proof& proof, const lines::TwoSegments<Term>& two, const OnASegment& one,
                               const OnASegment& other, const Rewrites& at_one_point) {
  const Formula turned =
      proof.have(vdm::equal<Vector<Term>>(other.along.cross(one.along), -one.along.cross(other.along)));
  proof.have(parallel(other.along, one.along), {parallel(one.along, other.along), turned});
  const Term ratio = as_multiple(proof, other.along, one.along);
  const Rewrite scaled{numbers_of(other.along), numbers_of(Vector<Term>(one.along * ratio)), {ratio}};
  // How far the second segment reaches behind the common point, and ahead of it.
  const Term behind = ratio * other.weight;
  const Term ahead = ratio * (1 - other.weight);
  const Formula astride = proof.have((behind >= 0 && ahead >= 0) || (behind <= 0 && ahead <= 0), {other.bounds},
                                     {naming(ratio, other.weight)});
  const PointsInLine line{one.along, at_one_point + Rewrites{scaled}, {one.weight, behind, ahead}};
  const PointsInLine::Multiple start{two.first.from, 0};
  const PointsInLine::Multiple end{two.first.to, 1};
  const PointsInLine::Multiple from{two.second.from, one.weight - behind};
  const PointsInLine::Multiple to{two.second.to, one.weight + ahead};
  const auto where = [&](const Formula& order, const auto& p, const auto& q, const auto& r) {
    return proof.assuming(order, [&] { return line.between(proof, p, q, r, {order, astride, one.bounds}); });
  };
  return proof.have(
      two.first.contains(from.point) || two.second.contains(start.point) || two.second.contains(end.point),
      {where(from.weight >= 0 && from.weight <= 1, start, end, from), where(from.weight < 0, from, to, start),
       where(from.weight > 1, from, to, end)});
}

/// Edges with a point in common meet, by the test of signs.
Formula have_no_common_point(Proof& proof, const EdgeMaking<Term>& x) {
  const lines::TwoSegments<Term> two = x.in.segments();
  const Formula apart = !two.meet();
  return proof.assuming(vdm::equal(x.out.to(), x.out.from()), [&] {
    const OnASegment one = on_a_segment(proof, two.first.from, two.first.to, x.out.from());
    const OnASegment other = on_a_segment(proof, two.second.from, two.second.to, x.out.to());
    const Rewrites at_one_point{one.ends, other.ends, {numbers_of(x.out.to()), numbers_of(x.out.from()), {}}};
    const Formula is_parallel = parallel(one.along, other.along);
    const Formula overlap = proof.assuming(is_parallel, [&] {
      return proof.have(false, {apart, an_end_is_on_the_other(proof, two, one, other, at_one_point)});
    });
    const Formula crossing = proof.assuming(!is_parallel, [&] {
      const auto [s, t] = x.in.segments();
      const Formula touches = touches_or_parts(proof, s, t, one, other, at_one_point, is_parallel);
      return proof.have(false, {apart, touches, touches_or_parts(proof, t, s, other, one, at_one_point, is_parallel)});
    });
    return proof.have(false, {overlap, crossing});
  });
}

void vertices_differ(Proof& proof, const EdgeMaking<Term>& x) {
  const lines::TwoSegments<Term> two = x.in.segments();
  proof.conclude({dividing_by(proof, {two.first, two.second}, [&] { return have_no_common_point(proof, x); })});
}

void extension_has_length(Proof& proof, const EdgeMaking<Term>& x) {
  ends_differ(proof, x.in.first.from(), x.in.second.to(), x.in.first.to());
}

/// From the known facts that the dot products of some w with u and v are zero: so is `product`, which the rewrites
/// make w × (u × v).
Formula triple_product_vanishes(Proof& proof, const Vector<Term>& product, const Vector<Term>& u, const Vector<Term>& v,
                                const Terms& with_u_and_v, const Rewrites& rewrites) {
  const Vector<Term> expansion = u * with_u_and_v[1] - v * with_u_and_v[0];
  return proof.have(is_zero(product), {proof.have(vdm::equal(product, expansion), {}, rewrites),
                                       proof.have(is_zero(expansion), {}, {{with_u_and_v, {0, 0}, {}}})});
}

void corner_is_in_the_plane(Proof& proof, const FaceCorner<Term>& x) {
  const auto& [d, e] = x.edges;
  triple_product_vanishes(proof, normal_of(d.from, e.from, e.to).cross(x.normal), e.along(), d.along(),
                          {x.normal.dot(e.along()), x.normal.dot(d.along())},
                          {{numbers_of(d.to), numbers_of(e.from), {}}});
}

void edges_are_on_the_common_line(Proof& proof, const SharedEdges<Term>& x) {
  const Point<Term>& origin = x.edges.first.from;
  const Vector<Term> line = x.normal.cross(x.other_normal);
  const Formula has_line = square_is_positive(proof, line);
  const Formula implied = proof.assuming(has_line, [&] {
    Rewrites on_line;
    for (const Point<Term>& p : {x.edges.first.to, x.edges.second.from, x.edges.second.to}) {
      const Vector<Term> offset = p - origin;
      triple_product_vanishes(proof, offset.cross(line), x.normal, x.other_normal,
                              {x.normal.dot(offset), x.other_normal.dot(offset)}, {});
      const Term weight = as_multiple(proof, offset, line);
      on_line.push_back(proof.solve<Point<Term>>(p, origin + line * weight,
                                                 {vdm::equal<Vector<Term>>(offset, line * weight)}, {}, {weight}));
    }
    return proof.have(proof.conclusion(), {}, on_line);
  });
  proof.conclude({implied, has_line});
}

}  // namespace

Obligations edge_obligations() {
  const BareEdge<Rational> base = edge({0, 0, 0}, {2, 0, 0});
  const BareEdge<Rational> across = edge({1, -1, 0}, {1, 1, 0});
  const BareEdge<Rational> onward = edge({2, 0, 0}, {3, 0, 0});
  const BareEdge<Rational> beside = edge({0, 1, 0}, {2, 1, 0});
  const EdgeMaking<Rational> spanning{{base, beside}, edge({1, 0, 0}, {1, 1, 0})};
  const EdgeMaking<Rational> cutting{{base, across}, edge({0, 0, 0}, {1, 0, 0})};
  const EdgeMaking<Rational> extending{{base, onward}, edge({0, 0, 0}, {3, 0, 0})};
  const Standard part(part_of);
  const Standard extension(extension_of);
  const Standard between(in_between);
  return joined(
      {{part.consistency(cutting, part_has_length), part.satisfiability(solid::model::start_to_start, cutting),
        part.definedness(solid::model::start_to_start, cutting),
        state(extension_is_satisfiable_as_printed, EdgesAndPoint<Rational>{{base, edge({2, 0, 0}, {0, 0, 0})}, {}})},
       {extension.consistency(extending, extension_has_length),
        extension.satisfiability(solid::model::start_to_end, extending, extension_has_length),
        extension.definedness(solid::model::start_to_end, extending)},
       {state(between_is_apart_as_printed, EdgesAndPoint<Rational>{{base, across}, {1, 0, 0}}),
        between.consistency(spanning, vertices_differ), between.satisfiability(solid::model::start_to_start, spanning),
        between.definedness(solid::model::start_to_start, spanning),
        state(lemma_n3, FaceCorner<Rational>{{0, 0, 1}, {{{0, 0, 0}, {2, 0, 0}}, {{2, 0, 0}, {2, 1, 0}}}},
              corner_is_in_the_plane),
        state(lemma_r5, SharedEdges<Rational>{{0, 0, 1}, {0, 1, 0}, {{{0, 0, 0}, {2, 0, 0}}, {{3, 0, 0}, {4, 0, 0}}}},
              edges_are_on_the_common_line)}});
}

Obligations omitted_obligations() {
  Obligations all;
  for (const Kind kind : {Kind::consistency, Kind::satisfiability, Kind::definedness}) {
    all.push_back(
        {.clause = standard_clause(kind, "boolean", {{"periyasamy:BOOLEAN-SOLIDS", "3.3"}}, {}),
         .kind = kind,
         .omission =
             "its clauses and its reference model search meshes of any size, which cannot be run on symbolic values"});
  }
  return all;
}

}  // namespace solidspec::proofs
