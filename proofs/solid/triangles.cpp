#include "proofs/primer/lines.hpp"
#include "proofs/solid/obligations.hpp"
#include "proofs/solid/sized.hpp"
#include "proofs/solid/triangle_scripts.hpp"
#include "solidspec/prover/symbolic/evaluation.hpp"
#include "spec/solid/triangle_lemmas.hpp"

namespace solidspec::proofs {
namespace {

using namespace solid;
using namespace sized;

/// For a theorem with thousands of paths. A tree of them is the smaller query, but still no text to read.
Obligation with_many_paths(Obligation obligation, std::vector<std::string> uses) {
  obligation.describe = nullptr;
  obligation.problems[0] = [pose = obligation.problems[0]](z3::context& context) {
    Problem problem = pose(context);
    problem.conclusion = [evaluate = problem.conclusion] {
      Evaluation::current().join_paths_as_a_tree();
      return evaluate();
    };
    return problem;
  };
  return resting_on(std::move(uses), std::move(obligation));
}

void weights_at_the_crossing(Proof& proof, const Any& x) {
  const CrossingEdges<Term> edges(x);
  const Formula premises = proof.premises_and_claims();
  for (std::size_t i = 0; i < 2; ++i) {
    const Barycentric<Term> here(edges.points, two_triangles.at(i), 6);
    const Term beyond = Barycentric<Term>(edges.points, two_triangles.at(i), 7).across[0];
    const Term square = edges.area(i) * edges.area(i);
    const Rewrite values = proof.solve<Terms>(
        {beyond, here.across[0], here.across[1], here.across[2]},
        {square * (edges.turn * edges.turn), 0, square * (1 - x.weights[i]), square * x.weights[i]}, {}, {});
    proof.have(beyond > 0 && here.across[1] > 0 && here.across[2] > 0, {premises},
               {values, naming(edges.turn, edges.area(0), edges.area(1))});
  }
}

void sides_of_the_shadows(Proof& proof, const Any& x) {
  const SignedPoints<Term> s = with_a_point_of_each(x);
  const Formula premises = proof.premises_and_claims();
  const auto& w = x.weights;
  const Terms opposite{w[1], 1 - w[0] - w[1], w[0]};
  for (const std::size_t axis : three_axes) {
    const Term whole = s.area(0, 1, 2, axis);
    for (const VertexId from : two_triangles[0]) {
      const auto side = [&](VertexId v) { return s.area(from, next_corner(from), v, axis); };
      const Rewrite mixed = proof.solve<Terms>(
          {side(6), side(7)}, {whole * opposite[from], side(3) * (1 - w[2] - w[3]) + side(4) * w[2] + side(5) * w[3]},
          {}, {}, {whole, side(3), side(4), side(5)});
      const auto is_outside = [&](VertexId v) { return side(v) * whole < 0; };
      proof.have(vdm::implies(vdm::for_all(two_triangles[1], is_outside), [&] { return side(6) != side(7); }),
                 {premises}, {mixed});
    }
  }
}

}  // namespace

Obligations triangle_obligations() {
  const Example<4, 2> weighted{{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {1, 1, 1}}}, {0, 1}};
  const Example<3, 3> planes{{{{1, 0, 0}, {0, 1, 0}, {1, 2, 3}}}, {1, 2, 3}};
  const Rational half = Rational(1) / 2;
  const Example<7, 6> cutting{{{{0, 1, 0}, {0, -1, 0}, {4, 0, 0}, {1, 0, 1}, {1, 0, -1}, {-3, 0, 0}, {0, 0, 0}}},
                              {half, 1, 0, half, 1, 0}};
  const Example<3, 8> level{{{{0, 0, 0}, {4, 0, 1}, {0, 4, 2}}}, {1, 0, 1, 1, 0, 1, half, half}};
  const Example<5, 2> crossing{{{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {0, 3, 0}, {3, 0, 0}}}, {half, half}};
  const Example<6, 4> apart{{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {5, 1, 1}, {6, 1, 2}, {5, 3, 3}}}, {0, 1, 1, 0}};
  return {state_sized(triangle_weights_refine, weighted,
                      [](Proof& proof, const Any& x) {
                        square_is_positive(proof, x.signs().normal(0, 1, 2));
                        proof.conclude({});
                      }),
          state_sized(planes_meet_in_a_line, planes,
                      [](Proof& proof, const Any& x) {
                        square_is_positive(proof, x.points[0].cross(x.points[1]));
                        proof.conclude({});
                      }),
          with_many_paths(state_sized(transversal_contact_refines, cutting, in_two_planes),
                          {"predicate.triangle-weights", "predicate.plane-plane"}),
          with_many_paths(state_sized(coplanar_contact_refines, level, in_one_plane),
                          {"predicate.triangle-weights", "predicate.collinear-segments", "predicate.segment-segment",
                           "predicate.crossing-edges"}),
          state_sized(crossing_edges_overlap, crossing, weights_at_the_crossing),
          state_sized(shadows_apart_refines, apart, sides_of_the_shadows)};
}

}  // namespace solidspec::proofs
