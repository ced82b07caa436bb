#include "model/boolean/direction.hpp"
#include "proofs/boolean/obligations.hpp"
#include "proofs/on_a_segment.hpp"
#include "proofs/primer/lines.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "spec/boolean/edge_theorems.hpp"

namespace solidspec::proofs {
namespace edge_theorems {

using namespace solid;

/// From the known fact that they are equal.
Rewrite replacing(const Point<Term>& point, const Point<Term>& by) { return {numbers_of(point), numbers_of(by), {}}; }

/// Of a weight that is made of two parameters.
Formula is_a_fraction(Proof& proof, const Term& weight, const Parameter& one, const Parameter& other) {
  return proof.have(weight >= 0 && weight <= 1, {one.bounds, other.bounds}, {naming(one.weight, other.weight)});
}

Formula point_is_on_the_first(Proof& proof, const MadeEdge<Term>& x) {
  const BareEdge<Term>& edge = x.edges.first;
  const Parameter cut = parameter_of(proof, edge.from(), edge.to(), x.made.to());
  const Parameter on = parameter_of(proof, x.made.from(), x.made.to(), x.point);
  const auto starting_at = [&](const Point<Term>& end, const Term& weight) {
    return proof.assuming(vdm::equal(x.made.from(), end), [&] {
      const PointsInLine line{edge.along(), {on.point, cut.point, replacing(x.made.from(), end)}, {weight}};
      return line.between(proof, {edge.from(), 0}, {edge.to(), 1}, {x.point, weight},
                          {is_a_fraction(proof, weight, on, cut)});
    });
  };
  return proof.have(lies_on(x.point, edge),
                    {is_placed_as_part(edge, x.edges.second, x.made), starting_at(edge.from(), on.weight * cut.weight),
                     starting_at(edge.to(), 1 - on.weight * (1 - cut.weight))});
}

void portion(Proof& proof, const MadeEdge<Term>& x) {
  dividing_by(proof, {x.edges.segments().first, {x.made.from(), x.made.to()}},
              [&] { return point_is_on_the_first(proof, x); });
}

/// Of the edge that spans both, given that its ends differ.
Formula has_the_points_of_both(Proof& proof, const EdgesAndPoint<Term>& x) {
  const BareEdge<Term>& first = x.edges.first;
  const BareEdge<Term>& second = x.edges.second;
  const BareEdge<Term> both = x.edges.spanned();
  const Parameter joint = parameter_of(proof, both.from(), both.to(), first.to());
  const Rewrite joined = proof.solve(second.from(), first.to(), {vdm::equal(first.to(), second.from())}, {});
  const PointsInLine::Multiple start{both.from(), 0};
  const PointsInLine::Multiple end{both.to(), 1};
  const auto line_with = [&](const Parameter& on, Terms parameters) {
    return PointsInLine{both.along(), {on.point, joined, joint.point}, std::move(parameters)};
  };
  const auto from = [&](const BareEdge<Term>& part, bool is_first) {
    return proof.assuming(lies_on(x.point, part), [&] {
      const Parameter on = parameter_of(proof, part.from(), part.to(), x.point);
      const Term weight = is_first ? on.weight * joint.weight : 1 - (1 - on.weight) * (1 - joint.weight);
      return line_with(on, {weight})
          .between(proof, start, end, {x.point, weight}, {is_a_fraction(proof, weight, on, joint)});
    });
  };
  const Formula from_either = from(first, true) && from(second, false);
  const Formula onto_one = proof.assuming(lies_on(x.point, both), [&] {
    const Parameter on = parameter_of(proof, both.from(), both.to(), x.point);
    const auto side = [&](const Formula& order, const PointsInLine::Multiple& p, const PointsInLine::Multiple& q) {
      return proof.assuming(order, [&] {
        return line_with(on, {on.weight, joint.weight}).between(proof, p, q, {x.point, on.weight}, {on.bounds, order});
      });
    };
    return proof.have(lies_on(x.point, first) || lies_on(x.point, second),
                      {side(on.weight <= joint.weight, start, {first.to(), joint.weight}),
                       side(on.weight >= joint.weight, {second.from(), joint.weight}, end)});
  });
  return from_either && onto_one;
}

void covers(Proof& proof, const EdgesAndPoint<Term>& x) {
  const auto [first, second] = x.edges.segments();
  const Formula has_length = ends_differ(proof, first.from, second.to, first.to);
  const Formula has_points =
      dividing_by(proof, {first, second, {first.from, second.to}}, [&] { return has_the_points_of_both(proof, x); });
  proof.conclude({extension_of.precondition.holds(x.edges), has_length, has_points});
}

void corner(Proof& proof, const MadeEdge<Term>& x) {
  const BareEdge<Term>& first = x.edges.first;
  const BareEdge<Term>& second = x.edges.second;
  const Rewrite joined = replacing(second.from(), first.to());
  const auto swept = [](const BareEdge<Term>& e, const Point<Term>& p) { return (e.from() - p).cross(e.to() - p); };
  const Formula turn = proof.have(
      vdm::equal<Vector<Term>>(swept(first, second.to()), first.along().cross(second.along())), {}, {joined});
  const Formula absurd = proof.assuming(vdm::equal(x.made.to(), x.made.from()), [&] {
    const Vector<Term> offset = x.made.from() - first.to();
    for (const auto& [edge, end] : {std::pair(first, x.made.from()), std::pair(second, x.made.to())}) {
      const Formula same = proof.have(vdm::equal<Vector<Term>>(offset.cross(edge.along()), -swept(edge, end)), {},
                                      {joined, replacing(x.made.to(), x.made.from())});
      proof.have(parallel(offset, edge.along()), {same, lies_on(end, edge)});
    }
    return proof.have(false, {zero_if_parallel_to_both(proof, offset, first.along(), second.along()),
                              !vdm::equal(x.made.from(), first.to())});
  });
  proof.conclude({turn, !parallel(first.along(), second.along()), absurd});
}

Formula is_not_straight(Proof& proof, const ThreeVertices<Term>& x) {
  const Vector<Term> in = x.at - x.before;
  const Vector<Term> out = x.after - x.at;
  return proof.assuming(parallel(in, out), [&] {
    proof.have(parallel(out, in),
               {parallel(in, out), proof.have(vdm::equal<Vector<Term>>(out.cross(in), -in.cross(out)))});
    const Term ratio = as_multiple(proof, out, in);
    const Rewrite onward =
        proof.solve<Point<Term>>(x.after, x.at + in * ratio, {vdm::equal<Vector<Term>>(out, in * ratio)}, {}, {ratio});
    const PointsInLine line{in, {onward}, {ratio}};
    const PointsInLine::Multiple before{x.before, 0};
    const PointsInLine::Multiple at{x.at, 1};
    const PointsInLine::Multiple after{x.after, 1 + ratio};
    const auto where = [&](const Formula& order, const auto& p, const auto& q, const auto& r) {
      return proof.assuming(order, [&] { return line.between(proof, p, q, r, {order}); });
    };
    return proof.have(false,
                      {!one_lies_between(x.before, x.at, x.after), where(ratio >= 0, before, after, at),
                       where(ratio < 0 && ratio >= -1, before, at, after), where(ratio < -1, at, after, before)});
  });
}

void turns(Proof& proof, const ThreeVertices<Term>& x) {
  proof.conclude({dividing_by(proof, {{x.before, x.at}}, [&] { return is_not_straight(proof, x); })});
}

/// The second normal is a multiple of the first, and its sign decides both products.
void overlap_or_merge(Proof& proof, const FacesAtAnEdge<Term>& x) {
  const Vector<Term> inward = x.inward();
  const Term square = x.normal.dot(x.normal);
  const Formula has_normal = square_is_positive(proof, x.normal);
  const Term slant = x.normal.dot(x.edge);
  const Formula has_side = proof.have(inward.dot(inward) > 0,
                                      {proof.have(inward.dot(inward) + slant * slant == square * x.edge.dot(x.edge)),
                                       slant == 0, has_normal, square_is_positive(proof, x.edge)},
                                      {naming(inward.dot(inward), slant, square, x.edge.dot(x.edge))});
  const Formula implied = proof.assuming(has_normal, [&] {
    const Term ratio = as_multiple(proof, x.other_normal, x.normal);
    const Rewrite scaled{numbers_of(x.other_normal), numbers_of(Vector<Term>(x.normal * ratio)), {ratio}};
    const Term facing = x.normal.dot(x.other_normal);
    const Term siding = inward.dot(x.other_inward());
    proof.have(parallel(inward, x.other_inward()), {}, {scaled});
    return proof.have(proof.conclusion(),
                      {proof.have(facing == ratio * square && siding + ratio * inward.dot(inward) == 0, {}, {scaled}),
                       proof.have(ratio != 0, {!is_zero(x.other_normal)}, {scaled}), has_normal, has_side},
                      {naming(facing, siding, ratio, square, inward.dot(inward))});
  });
  proof.conclude({implied, has_normal});
}

/// Lagrange's identity, and what reversing the second vector does. What follows is about these few terms alone.
void by_lagrange(Proof& proof, const TwoDirections<Term>& x, Facts facts) {
  const Vector<Term> across = x.first.cross(x.second);
  const Vector<Term> across_reversed = x.first.cross(x.second_reversed());
  const Term along = x.first.dot(x.second);
  const Term along_reversed = x.first.dot(x.second_reversed());
  const Term squares = x.first.dot(x.first) * x.second.dot(x.second);
  const Formula lagrange = proof.have(across.dot(across) == squares - along * along);
  const Formula vanishes = proof.have(vdm::iff(is_zero(across), across.dot(across) == 0), {}, {naming(across)});
  const Formula is_flat = proof.have(vdm::implies(along == 0, [&] { return along * along == 0; }), {}, {naming(along)});
  facts.insert(facts.end(), {lagrange, vanishes, is_flat, proof.have(along_reversed + along == 0),
                             proof.have(is_zero<Term>(across_reversed + across))});
  proof.conclude(facts);
}

void same_or_opposite(Proof& proof, const TwoDirections<Term>& x) {
  const Terms squares{x.first.dot(x.first), x.second.dot(x.second)};
  by_lagrange(
      proof, x,
      {proof.have(squares[0] * squares[1] > 0,
                  {square_is_positive(proof, x.first), square_is_positive(proof, x.second)}, {naming(squares)})});
}

}  // namespace edge_theorems

Obligations edge_theorem_obligations() {
  using namespace solid;
  const auto edge = [](const Point<Rational>& from, const Point<Rational>& to) {
    return BareEdge<Rational>{{from, to}};
  };
  const BareEdge<Rational> base = edge({0, 0, 0}, {4, 0, 0});
  const TwoDirections<Rational> opposed{{1, 2, 0}, {-2, -4, 0}};
  return {
      state(part_is_a_portion,
            MadeEdge<Rational>{{base, edge({2, -1, 0}, {2, 1, 0})}, edge({0, 0, 0}, {2, 0, 0}), {1, 0, 0}},
            edge_theorems::portion),
      state(extension_covers_both, EdgesAndPoint<Rational>{{base, edge({4, 0, 0}, {6, 0, 0})}, {5, 0, 0}},
            edge_theorems::covers),
      state(corner_may_be_cut, MadeEdge<Rational>{{base, edge({4, 0, 0}, {4, 4, 0})}, edge({3, 0, 0}, {4, 1, 0}), {}},
            edge_theorems::corner),
      state(admitted_corner_turns, ThreeVertices<Rational>{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}}, edge_theorems::turns),
      state(coplanar_neighbours_merge, FacesAtAnEdge<Rational>{{1, 0, 0}, {0, 0, 1}, {0, 0, 2}},
            edge_theorems::overlap_or_merge),
      Standard(opposite_direction)
          .satisfiability(solid::model::opposite_direction, Application<TwoDirections<Rational>, bool>{opposed, true},
                          [](Proof& proof, const Application<TwoDirections<Term>, bool>& x) {
                            edge_theorems::by_lagrange(proof, x.in, {});
                          }),
      state(parallel_is_same_or_opposite, opposed, edge_theorems::same_or_opposite),
      state_over<OneMoreId<List<Term>, Term>>(new_id_keeps_ids_distinct,
                                              OneMoreId<std::vector<Rational>, Rational>{{4, 1}, 7, {4, 1, 7}})};
}

}  // namespace solidspec::proofs
