#pragma once

#include "solidspec/prover/engine/proof.hpp"

namespace solidspec::proofs {

/// Some term that is known to be zero, with its multiplier.
struct Multiple {
  Term multiplier;
  Term zero;
};

/// Proves that `goal` is zero, by the identity that `factor` times it is the sum of the multiples. The factor must be
/// known to be positive. Every query is then an identity of polynomials, or has next to no products.
inline void prove_zero(Proof& proof, const Term& goal, const std::vector<Multiple>& multiples, const Term& factor = 1,
                       const Rewrites& rewrites = {}) {
  Facts facts{factor > 0};
  Terms named{goal, factor};
  Term sum = 0;
  for (const auto& [multiplier, zero] : multiples) {
    facts.push_back(proof.have(zero == 0, {proof.premises_and_claims()}));
    named.insert(named.end(), {multiplier, zero});
    sum += multiplier * zero;
  }
  facts.push_back(proof.have(factor * goal == sum, {}, rewrites));
  proof.have(goal == 0, facts, {{{}, {}, named}});
}

}  // namespace solidspec::proofs
