#pragma once

#include <span>

#include "solidspec/prover/engine/proof.hpp"

// Steps that turn polynomial identities into facts about signs, from which linear arithmetic does the rest.

namespace solidspec::proofs {

Term product_of(const Terms& factors);

/// The factors on each side of an equation of two products.
struct Products {
  Terms left;
  Terms right;

  Formula are_equal() const { return product_of(left) == product_of(right); }
};

/// A term that is known to be zero, and what it is multiplied by.
struct Multiple {
  Term zero;
  Term factor;
};

/// Proves that `left` is `right`, because it is identically that plus the multiples.
Formula by_multiples(Proof& proof, const Term& left, const Term& right, const std::vector<Multiple>& multiples,
                     const Rewrites& rewrites = {});

/// From equations that are known: the sign of each side, as it follows from those of its factors, is the other's.
Formula signs_agree(Proof& proof, const std::vector<Products>& equations);

/// How the sign of each product follows from those of its factors.
Formula signs_of_products(Proof& proof, const std::vector<Terms>& products);

/// Proves the claim for each sign of each of the terms, so that no query is large.
Formula by_signs_of(Proof& proof, std::span<const Term> terms, const Formula& claim, Facts facts,
                    const Rewrites& rewrites);

}  // namespace solidspec::proofs
