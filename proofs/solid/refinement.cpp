#include "spec/solid/refinement.hpp"

#include "proofs/on_a_segment.hpp"
#include "proofs/solid/obligations.hpp"
#include "proofs/solid/sized.hpp"

namespace solidspec::proofs {
namespace {

using namespace solid;
using namespace sized;

/// Either the three are off a line, or the last two are multiples of one vector from the first.
void by_lines(Proof& proof, const Any& x, const Formula& claim) {
  const auto& [p, q, r] = std::tie(x.points[0], x.points[1], x.points[2]);
  const Rewrite moved = relative_to(proof, p, {q, r});
  const Formula is_line = is_zero(x.signs().normal(0, 1, 2));
  const Formula differ = !vdm::equal(p, q);
  const Formula off = proof.assuming(!is_line, [&] {
    const Formula same = proof.have(vdm::equal<Vector<Term>>((p - r).cross(q - r), x.signs().normal(0, 1, 2)) &&
                                    vdm::equal<Vector<Term>>((q - p).cross(r - p), x.signs().normal(0, 1, 2)) &&
                                    vdm::equal<Vector<Term>>((r - q).cross(p - q), x.signs().normal(0, 1, 2)) &&
                                    vdm::equal<Vector<Term>>(-(p - q).cross(r - q), x.signs().normal(0, 1, 2)));
    return proof.have(claim, {!is_line, same});
  });
  const Formula on = proof.assuming(is_line && differ, [&] {
    const Rewrite third = proof.solve<Point<Term>>(r, x.between(0, 1, x.foot()), {is_line}, {moved}, {x.foot()});
    return proof.have(claim, {differ}, {third, relative_to(proof, p, {q})});
  });
  const Formula equal = proof.assuming(vdm::equal(q, p), [&] {
    return proof.have(claim, {}, {{numbers_of(q), numbers_of(p), {}}, relative_to(proof, p, {r})});
  });
  proof.have(claim, {off, on, equal});
}

/// Each weight is off Cramer's by a determinant of the gap, which is assumed to be zero.
void only_by_cramer(Proof& proof, const Any& x, const auto& crossing, const Terms& gap, const Terms& determinants) {
  const auto is_zero = [](const Term& each) { return each == 0; };
  const Formula implied = proof.assuming(crossing.divisor != 0 && vdm::for_all(gap, is_zero), [&] {
    Formula all = true;
    for (std::size_t i = 0; i < determinants.size(); ++i) {
      const Term error = determinants[i] / crossing.divisor;
      const Formula none = proof.have(error == 0, {}, {{gap, Terms(gap.size()), {}}});
      all = all && proof.have(x.weights[i] == crossing.weight(i),
                              {none, proof.have(x.weights[i] == crossing.weight(i) + error)});
    }
    return all;
  });
  proof.have(crossing.is_only_one(x), {implied});
}

void crossing_by_cramer(Proof& proof, const Any& x) {
  const SignedPoints<Term> s = x.signs();
  for (const std::size_t axis : three_axes) {
    const LineCrossing<Term> lines(x.points, axis);
    const auto& [divisor, dividends] = std::tie(lines.divisor, lines.dividends);
    const Terms areas{s.area(0, 1, 2, axis), s.area(0, 1, 3, axis), s.area(2, 3, 0, axis), s.area(2, 3, 1, axis)};
    const Rewrite signs =
        proof.solve(areas, {-dividends[1], divisor - dividends[1], dividends[0], dividends[0] - divisor}, {}, {},
                    numbers_of(divisor, dividends));
    proof.have(lines.is_common_point(x));
    const Vector<Term> gap = x.between(0, 1, x.weights[0]) - x.between(2, 3, x.weights[1]);
    const auto area = [&](VertexId from) {
      return Term(gap.cross(x.points[from + 1] - x.points[from])[Eigen::Index(axis)]);
    };
    only_by_cramer(proof, x, lines, {gap[Eigen::Index(next(axis))], gap[Eigen::Index(previous(axis))]},
                   {area(2), area(0)});
    proof.have(crosses_as_defined(x, axis), {}, {signs});
  }
}

/// Coordinate order is the order of the weights, or its reverse.
void ordered_by_weights(Proof& proof, const Any& x) {
  const SignedPoints<Term> line = x.on_a_line();
  const Rewrite moved = relative_to(proof, x.points[0], {x.points[1]});
  const Formula is_forward = x.signs().precedes(0, 1);
  Facts orders;
  for (VertexId i = 0; i < 4; ++i) {
    for (VertexId j = 0; j < 4; ++j) {
      const Formula by_weight =
          (is_forward && x.weights[i] < x.weights[j]) || (!is_forward && x.weights[j] < x.weights[i]);
      if (i != j) orders.push_back(proof.have(vdm::iff(line.precedes(i, j), by_weight), {has_a_line(x)}, {moved}));
    }
  }
  proof.conclude(orders, {naming(line.at)});
}

}  // namespace

Obligations solid_obligations() {
  const Example<3> three{{{{0, 0, 0}, {4, 2, 0}, {2, 1, 0}}}, {}};
  const Example<2, 4> on_a_line{{{{0, 0, 0}, {1, 2, 3}}}, {0, 2, 1, 3}};
  const Example<4, 2> four{{{{0, 0, 0}, {2, 2, 2}, {2, 0, 0}, {0, 2, 2}}}, {0, 0}};
  const Example<5, 3> five{{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {1, 1, 1}, {1, 1, -1}}}, {0, 0, 0}};
  const Example<6, 2> apart{{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {1, 1, 1}, {2, 1, 2}, {1, 3, 3}}}, {0, 1}};
  const Example<6> cutting{{{{0, 1, 0}, {0, -1, 0}, {4, 0, 0}, {1, 0, 1}, {1, 0, -1}, {-3, 0, 0}}}, {}};
  Obligations all{
      state_sized(convex_combination_is_sound, three,
                  [](Proof& proof, const Any& x) { on_a_segment(proof, x.points[0], x.points[1], x.points[2]); }),
      state_sized(collinearity_refines, three,
                  [](Proof& proof, const Any& x) { by_lines(proof, x, proof.conclusion()); }),
      state_sized(point_on_segment_refines, three,
                  [](Proof& proof, const Any& x) { by_lines(proof, x, proof.conclusion()); }),
      state_sized(collinear_contact_refines, on_a_line, ordered_by_weights),
      state_sized(segment_crossing_refines, four, crossing_by_cramer),
      state_sized(one_side_refines, apart,
                  [](Proof& proof, const Any& x) {
                    SignedPoints<Term> s = x.signs();
                    s.at.emplace_back(x.between(3, 4, x.weights[0]) + x.between(3, 5, x.weights[1]) - x.points[3]);
                    const Terms heights{s.volume(0, 1, 2, 3), s.volume(0, 1, 2, 4), s.volume(0, 1, 2, 5)};
                    const Term mixed = heights[0] * (1 - x.weights[0] - x.weights[1]) + heights[1] * x.weights[0] +
                                       heights[2] * x.weights[1];
                    const Formula premises = proof.premises_and_claims();
                    proof.conclude({premises}, {proof.solve(s.volume(0, 1, 2, 6), mixed, {}, {}, heights)});
                  }),
      state_sized(cut_order_refines, cutting,
                  [](Proof& proof, const Any& x) {
                    const Formula premises = proof.premises_and_claims();
                    const Cuts<Term> cuts(x.signs());
                    const Term volume = x.signs().volume(0, 1, 3, 4);
                    const Term square = cuts.line.dot(cuts.line);
                    const std::array falls{cuts.heights[0] - cuts.heights[1], cuts.heights[2] - cuts.heights[3]};
                    const Rewrite moved = relative_to(proof, x.points[0], {x.points.begin() + 1, x.points.end()});
                    const Formula lead = proof.have(cuts.lead(x) * falls[0] * falls[1] == volume * square, {}, {moved});
                    const Vector<Term> edge = x.points[1] - x.points[0];
                    const Vector<Term> first = x.signs().normal(0, 1, 2);
                    // If the planes were parallel, the first edge would not go down, and a triangle without area has no
                    // plane.
                    const Formula skew =
                        proof.have(vdm::equal<Vector<Term>>(edge.cross(cuts.line), first * -falls[0]) &&
                                       falls[1] == first.dot(x.points[3] - x.points[4]),
                                   {}, {moved});
                    const Formula has_line = proof.have(
                        square > 0, {premises, skew},
                        {naming(cuts.line, cuts.heights, first, edge, Vector<Term>(x.points[3] - x.points[4]))});
                    proof.conclude({premises, lead, has_line}, {naming(cuts.lead(x), square, volume, cuts.heights)});
                  }),
      state_sized(segment_triangle_refines, five, [](Proof& proof, const Any& x) {
        const SignedPoints<Term> s = x.signs();
        const PlaneCrossing<Term> crossing(x.points);
        const auto& [divisor, dividends] = crossing;
        const std::array<Term, 4> at_corners{divisor, dividends[2], divisor - dividends[1] - dividends[2],
                                             dividends[1]};
        Terms signs{s.volume(0, 1, 2, 3), s.volume(0, 1, 2, 4)};
        Terms values{dividends[0], dividends[0] - divisor};
        for (const VertexId from : {3U, 4U}) {
          const Vector<Term> direction = x.points[7 - from] - x.points[from];
          const std::array<Vector<Term>, 4> normals{s.normal(0, 1, 2), s.normal(0, 1, from), s.normal(1, 2, from),
                                                    s.normal(2, 0, from)};
          for (std::size_t i = 0; i < 4; ++i) {
            signs.push_back(normals.at(i).dot(direction));
            values.push_back(from == 3 ? -at_corners.at(i) : at_corners.at(i));
          }
        }
        proof.have(crossing.is_common_point(x));
        const Vector<Term> gap = PlaneCrossing<Term>::gap(x, x.weights[0], x.weights[1], x.weights[2]);
        const std::array<Vector<Term>, 3> v{x.points[3] - x.points[4], x.points[1] - x.points[0],
                                            x.points[2] - x.points[0]};
        only_by_cramer(proof, x, crossing, numbers_of(gap),
                       {gap.dot(v[2].cross(v[1])), gap.dot(v[0].cross(v[2])), gap.dot(v[1].cross(v[0]))});
        proof.conclude({}, {proof.solve(signs, values, {}, {}, numbers_of(divisor, dividends))});
      })};
  std::ranges::move(triangle_obligations(), std::back_inserter(all));
  for (Obligation& each : all) each.kind = Kind::refinement;
  return all;
}

}  // namespace solidspec::proofs
