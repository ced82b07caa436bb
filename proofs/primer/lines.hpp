#pragma once

#include "solidspec/prover/engine/proof.hpp"
#include "spec/line_segment.hpp"

// Steps about points on a line. Their goals are identities, or signs of a product of two terms.

namespace solidspec::proofs {

/// From the known facts that w is parallel to both u and v, which are not parallel: w is zero.
Formula zero_if_parallel_to_both(Proof& proof, const Vector<Term>& w, const Vector<Term>& u, const Vector<Term>& v);

/// From the known fact that v is not zero: its square is positive.
Formula square_is_positive(Proof& proof, const Vector<Term>& v);

/// From the known facts that the ends of each segment differ: what `prove` gives, which may divide by their squares.
Formula dividing_by(Proof& proof, const std::vector<lines::Segment<Term>>& segments, FunctionRef<Formula()> prove);

/// From the known facts that r is between p and q and differs from p: p and q differ.
Formula ends_differ(Proof& proof, const Point<Term>& p, const Point<Term>& q, const Point<Term>& r);

/// A point of a segment, by how far along it is.
struct Parameter {
  Term weight;
  Formula bounds;  ///< The weight is from 0 to 1.
  Rewrite point;   ///< In terms of the ends and the weight.
};

/// From the known facts that p and q differ and that r passes the test for being between them.
Parameter parameter_of(Proof& proof, const Point<Term>& p, const Point<Term>& q, const Point<Term>& r);

/// Points that the rewrites turn into a common origin plus multiples of one vector.
struct PointsInLine {
  struct Multiple {
    Point<Term> point;
    Term weight;
  };

  Vector<Term> along;
  Rewrites rewrites;
  Terms parameters;  ///< Those of which the weights are made.

  /// From facts about the parameters which put r's weight between the others: r passes the test for being between.
  Formula between(Proof& proof, const Multiple& p, const Multiple& q, const Multiple& r, const Facts& facts) const;
};

}  // namespace solidspec::proofs
