#pragma once

#include "solidspec/prover/engine/proof.hpp"

namespace solidspec::proofs {

struct OnASegment {
  Term weight;
  Vector<Term> along;
  Formula bounds;  ///< The weight is from 0 to 1.
  Rewrite ends;    ///< Both, in terms of the point, the weight and `along`.
};

/// From the known facts that p and q differ and that r passes the test for being between them.
OnASegment on_a_segment(Proof& proof, const Point<Term>& p, const Point<Term>& q, const Point<Term>& r);

/// From the known fact that v is parallel to u, which is not zero: v is u times the term that this returns.
Term as_multiple(Proof& proof, const Vector<Term>& v, const Vector<Term>& u);

/// Each point as `origin` plus a new vector, which takes the origin out of a claim about differences.
Rewrite relative_to(Proof& proof, const Point<Term>& origin, const std::vector<Point<Term>>& points);

}  // namespace solidspec::proofs
