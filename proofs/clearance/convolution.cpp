#include "proofs/clearance/combination.hpp"
#include "proofs/clearance/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"
#include "spec/clearance/convolution_theorems.hpp"

namespace solidspec::proofs {
namespace {

using clearance::AtAnEdge;

/// By Lagrange's identity, ∇f·q is the product of their lengths.
Formula solution_is_the_normal(Proof& proof, const AtAnEdge<Term>& x) {
  const Triple<Term> g{x.gradient};
  const Triple<Term> q{x.q};
  const Triple<Term> across = cross(g, q);
  const Term along = dot(g, q);
  const Term lengths = x.size * x.r;
  const Term of_size = dot(g, g) - x.size * x.size;
  prove_zero(proof, along * along - lengths * lengths,
             {{dot(q, q), of_size},
              {x.size * x.size, dot(q, q) - x.r * x.r},
              {-across[0], across[0]},
              {-across[1], across[1]},
              {-across[2], across[2]}});
  const Formula is_positive = proof.have(lengths > 0, {x.size > 0, x.r > 0});
  proof.have(along - lengths == 0, {along * along - lengths * lengths == 0, along > 0, is_positive},
             {naming(along, lengths)});
  for (std::size_t i = 0; i < 3; ++i) {
    prove_zero(proof, q[i] * x.size - g[i] * x.r,
               {{g[i], along - lengths},
                {-q[i], of_size},
                {-g[next(i)], across[previous(i)]},
                {g[previous(i)], across[next(i)]}},
               x.size);
  }
  return proof.have(x.is_along_the_normal(), {proof.premises_and_claims()});
}

Formula normal_is_a_solution(Proof& proof, const AtAnEdge<Term>& x) {
  const Triple<Term> g{x.gradient};
  const Triple<Term> q{x.q};
  const Triple<Term> off = q * x.size - g * x.r;
  const Term along = dot(g, q) - x.size * x.r;
  prove_zero(proof, along, {{g[0], off[0]}, {g[1], off[1]}, {g[2], off[2]}, {x.r, dot(g, g) - x.size * x.size}},
             x.size);
  prove_zero(proof, dot(q, q) - x.r * x.r, {{q[0], off[0]}, {q[1], off[1]}, {q[2], off[2]}, {x.r, along}}, x.size);
  for (std::size_t i = 0; i < 3; ++i)
    prove_zero(proof, cross(g, q)[i], {{g[next(i)], off[previous(i)]}, {-g[previous(i)], off[next(i)]}}, x.size);
  proof.have(x.size * x.r > 0, {x.size > 0, x.r > 0});
  return proof.have(x.solves_face(x.gradient), {proof.premises_and_claims()});
}

void both_ways(Proof& proof, const AtAnEdge<Term>& x) {
  proof.assuming(x.solves_face(x.gradient), [&] { return solution_is_the_normal(proof, x); });
  proof.assuming(x.is_along_the_normal(), [&] { return normal_is_a_solution(proof, x); });
  proof.conclude_from_all();
}

Formula tangent_has_a_square(Proof& proof, const AtAnEdge<Term>& x) {
  return proof.have(dot(x.tangent(), x.tangent()) >= 0, {}, {naming(x.tangent().at)});
}

/// The two gradients and the tangent are a basis.
void by_the_basis(Proof& proof, const AtAnEdge<Term>& x) {
  const Triple<Term> q{x.q};
  const Term squared = dot(x.tangent(), x.tangent());
  const Formula is_a_square = tangent_has_a_square(proof, x);
  proof.have(dot(x.blend(), x.tangent()) == 0);
  for (const auto& [part, share] :
       {std::pair(x.along_gradient(x.blend()), 1 - x.s), std::pair(x.along_neighbour(x.blend()), x.s)}) {
    proof.have(part >= 0, {proof.have(part == share * squared), is_a_square, x.s >= 0, x.s <= 1},
               {naming(part, squared)});
  }
  proof.assuming(dot(q, x.tangent()) == 0, [&] {
    const Triple<Term> blend =
        Triple<Term>{x.gradient} * x.along_gradient(q) + Triple<Term>{x.neighbour} * x.along_neighbour(q);
    for (std::size_t i = 0; i < 3; ++i)
      prove_zero(proof, q[i] * squared - blend[i], {{x.tangent()[i], dot(q, x.tangent())}});
    return proof.have(assembly::same_vector(q * squared, blend), {proof.premises_and_claims()});
  });
  proof.conclude_from_all();
}

void at_the_first_normal(Proof& proof, const AtAnEdge<Term>& x) {
  const Triple<Term> g{x.gradient};
  const Triple<Term> q{x.q};
  const auto with_the_cross_product = [&](const Term& goal, const Triple<Term>& by) {
    prove_zero(proof, goal, {{by[0], cross(g, q)[0]}, {by[1], cross(g, q)[1]}, {by[2], cross(g, q)[2]}});
  };
  with_the_cross_product(dot(q, x.tangent()), -Triple<Term>{x.neighbour});
  with_the_cross_product(x.along_neighbour(q), x.tangent());
  const Term part = x.along_gradient(q);
  const Term squared = dot(x.tangent(), x.tangent());
  const Term balance = part * dot(g, g) - squared * dot(g, q);
  prove_zero(proof, balance, {{-dot(g, Triple<Term>{x.neighbour}), x.along_neighbour(q)}});
  const Formula has_a_length =
      proof.have(dot(g, g) > 0, {dot(g, g) == x.size * x.size, x.size > 0}, {naming(dot(g, g))});
  proof.have(part >= 0, {balance == 0, has_a_length, tangent_has_a_square(proof, x), dot(g, q) > 0},
             {naming(part, squared, dot(g, g), dot(g, q))});
  proof.conclude_from_all();
}

}  // namespace

Obligations convolution_obligations() {
  using namespace clearance;
  const AtAnEdge<Rational> outward{{1, 0, 0}, {0, 1, 0}, {1, 0, 0}, 1, 1, 0};
  const AtAnEdge<Rational> inward{{1, 0, 0}, {0, 1, 0}, {-3, -4, 0}, 5, 1, 0};
  return {state(theorem_3(), outward, both_ways), state(theorem_4_as_printed(), inward),
          state(theorem_4(), outward, by_the_basis), state(theorem_5_as_printed(), outward),
          state(theorem_5(), outward, at_the_first_normal)};
}

}  // namespace solidspec::proofs
