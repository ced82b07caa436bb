#pragma once

#include "solidspec/numbers/triple.hpp"
#include "solidspec/prover/engine/proof.hpp"

// Steps that bound the lengths of vectors. Each query is an identity of polynomials, or is about a few numbers.

namespace solidspec::proofs {

/// It is known that the bound is not negative, and that the vector is no longer.
struct BoundedVector {
  Triple<Term> vector;
  Term bound;

  Term squared() const { return dot(vector, vector); }
  Formula fact() const { return bound >= 0 && squared() <= bound * bound; }
};

/// Proves and gives that (a · b)² ≤ |a|² |b|², by Lagrange's identity.
Formula cauchy_schwarz(Proof& proof, const Triple<Term>& a, const Triple<Term>& b);
/// Proves and gives that a · b is at most the product of the bounds.
Formula bounded_dot(Proof& proof, const BoundedVector& a, const BoundedVector& b);

BoundedVector bounded_sum(Proof& proof, const BoundedVector& a, const BoundedVector& b);
/// It must be known that `most` is not negative, and that its square is at least the factor's.
BoundedVector bounded_multiple(Proof& proof, const BoundedVector& a, const Term& factor, const Term& most);
/// Proves that the vector is within `wider` too, which these facts show to be no less than its bound.
void widen(Proof& proof, const BoundedVector& a, const Term& wider, const Facts& from);

}  // namespace solidspec::proofs
