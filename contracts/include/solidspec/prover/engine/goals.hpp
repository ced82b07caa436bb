#pragma once

#include "solidspec/prover/engine/solver.hpp"

namespace solidspec::proofs {

/// A query that the solver found unsatisfiable.
struct Goal {
  std::string purpose;
  Query query;
};

/// Proves claims from facts without guidance, and keeps the queries on which that rests. It splits conjunctions, takes
/// the premises of implications as facts, leaves facts out, and treats products as unknowns: nothing else.
class Goals {
 public:
  explicit Goals(Solver& solver) : solver_(solver) {}

  bool establish(const std::string& purpose, const Expressions& facts, const z3::expr& claim);
  /// In a single query.
  bool attempt(const std::string& purpose, Expressions facts, const z3::expr& claim);

  const std::vector<Goal>& proved() const { return proved_; }

 private:
  bool attempt_as_linear(const std::string& purpose, const Expressions& facts, const z3::expr& claim);

  Solver& solver_;
  std::vector<Goal> proved_;
};

/// Variables that occur nowhere else, one for each term.
Expressions fresh_names(const Expressions& terms);

}  // namespace solidspec::proofs
