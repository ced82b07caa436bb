#include "solidspec/model/solid/edges.hpp"

#include "solidspec/proofs/engine/standard.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"
#include "solidspec/proofs/obligations/on_a_segment.hpp"

namespace solidspec::proofs {
namespace {

using namespace solid;

template <class Number>
using EdgeMaking = Application<TwoEdges<Number>, Edgetype<Number>>;

Edgetype<Rational> edge(const Point<Rational>& from, const Point<Rational>& to) { return {0, {from, to}}; }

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
Formula touches_or_parts(Proof& proof, const primer::Segment<Term>& s, const primer::Segment<Term>& t,
                         const OnASegment& on_s, const OnASegment& on_t, const Rewrites& at_one_point,
                         const Formula& is_parallel) {
  using Two = primer::TwoSegments<Term>;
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

/// Edges with a point in common meet, by the test of signs.
void vertices_differ(Proof& proof, const EdgeMaking<Term>& x) {
  const auto& [first, second] = std::tie(x.in.first, x.in.second);
  const Formula apart = !x.in.segments().meet();
  const Formula coincide = vdm::equal(x.out.to(), x.out.from());
  const Formula absurd = proof.assuming(coincide, [&] {
    const OnASegment one = on_a_segment(proof, first.from(), first.to(), x.out.from());
    const OnASegment other = on_a_segment(proof, second.from(), second.to(), x.out.to());
    const Rewrites at_one_point{one.ends, other.ends, {numbers_of(x.out.to()), numbers_of(x.out.from()), {}}};
    const Formula is_parallel = parallel(one.along, other.along);
    const Formula overlap = proof.assuming(is_parallel, [&] {
      const Term ratio = other.along.dot(one.along) / one.along.squaredNorm();
      const Rewrite scaled = proof.solve<Vector<Term>>(other.along, one.along * ratio, {is_parallel},
                                                       {naming(one.along, other.along)}, {ratio});
      return proof.have(false, {apart, one.bounds, other.bounds, vdm::is_valid(first)},
                        at_one_point + Rewrites{scaled});
    });
    const Formula crossing = proof.assuming(!is_parallel, [&] {
      const auto [s, t] = x.in.segments();
      const Formula touches = touches_or_parts(proof, s, t, one, other, at_one_point, is_parallel);
      return proof.have(false, {apart, touches, touches_or_parts(proof, t, s, other, one, at_one_point, is_parallel)});
    });
    return proof.have(false, {overlap, crossing});
  });
  proof.conclude({absurd});
}

}  // namespace

Obligations edge_obligations() {
  const Edgetype<Rational> base = edge({0, 0, 0}, {2, 0, 0});
  const Edgetype<Rational> across = edge({1, -1, 0}, {1, 1, 0});
  const Edgetype<Rational> onward = edge({2, 0, 0}, {3, 0, 0});
  const Edgetype<Rational> beside = edge({0, 1, 0}, {2, 1, 0});
  const EdgeMaking<Rational> spanning{{base, beside}, edge({1, 0, 0}, {1, 1, 0})};
  const EdgeMaking<Rational> cutting{{base, across}, edge({0, 0, 0}, {1, 0, 0})};
  const Standard part(part_of);
  const Standard between(in_between);
  return joined(
      {{part.consistency(cutting, part_has_length), part.satisfiability(solid::model::start_to_start, cutting),
        part.definedness(solid::model::start_to_start, cutting),
        state(extension_is_satisfiable_as_printed, EdgesAndPoint<Rational>{{base, edge({2, 0, 0}, {0, 0, 0})}, {}})},
       Standard(extension_of)
           .all(solid::model::start_to_end, EdgeMaking<Rational>{{base, onward}, edge({0, 0, 0}, {3, 0, 0})}),
       {state(between_is_apart_as_printed, EdgesAndPoint<Rational>{{base, across}, {1, 0, 0}}),
        between.consistency(spanning, vertices_differ), between.satisfiability(solid::model::start_to_start, spanning),
        between.definedness(solid::model::start_to_start, spanning),
        state(lemma_n3, FaceCorner<Rational>{{0, 0, 1}, {base, edge({2, 0, 0}, {2, 1, 0})}},
              [](Proof& proof, const FaceCorner<Term>& x) {
                const auto& [d, e] = x.edges;
                const Formula premises = proof.premises_and_claims();
                proof.conclude({premises}, {{numbers_of(d.to()), numbers_of(e.from()), {}},
                                            relative_to(proof, e.from(), {d.from(), e.to()})});
              }),
        state(lemma_r5, SharedEdges<Rational>{{0, 0, 1}, {0, 1, 0}, {base, edge({3, 0, 0}, {4, 0, 0})}},
              [](Proof& proof, const SharedEdges<Term>& x) {
                const auto& [d, e] = x.edges;
                const Formula premises = proof.premises_and_claims();
                const Vector<Term> line = x.normal.cross(x.other_normal);
                Rewrites on_line;
                for (const Point<Term>& p : {d.to(), e.from(), e.to()}) {
                  const Vector<Term> offset = p - d.from();
                  const Term weight = offset.dot(line) / line.squaredNorm();
                  const Formula along = proof.have(parallel(offset, line), {premises}, {naming(offset)});
                  const Formula multiple =
                      proof.have(vdm::equal<Vector<Term>>(offset, line * weight), {along}, {naming(offset, line)});
                  on_line.push_back(proof.solve<Point<Term>>(p, d.from() + line * weight, {multiple}, {}, {weight}));
                }
                proof.conclude({}, on_line);
              })}});
}

}  // namespace solidspec::proofs
