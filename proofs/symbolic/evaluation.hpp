#pragma once

#include <vector>

#include "solidspec/proofs/symbolic/term.hpp"

namespace solidspec::proofs {

struct Divisor {
  std::vector<Formula> guards;  ///< All that was assumed when the division was made.
  Term term;
};

/// What a clause does beside giving a formula: it divides, and it branches. While one of these lives, it receives
/// that from every clause that its thread evaluates.
class Evaluation {
 public:
  Evaluation();
  ~Evaluation();
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;

  /// Throws std::logic_error if there is none.
  static Evaluation& current();

  /// From now on.
  void assume(const Formula& guard) { guards_.push_back(guard); }
  Formula assuming(const Formula& guard, FunctionRef<Formula()> evaluate);

  void record_divisor(const Term& divisor);
  const std::vector<Divisor>& divisors() const { return divisors_; }

  bool branch(const Formula& condition);
  Formula on_every_path(FunctionRef<Formula()> evaluate);

  /// The body of a quantifier. It may neither divide nor branch, for both would let its variable escape.
  Formula quantified(FunctionRef<Formula(std::size_t depth)> evaluate);

 private:
  struct Decision {
    Formula condition;
    bool answer;

    Formula taken() const { return answer ? condition : !condition; }
  };

  struct Path {
    std::vector<Decision> decisions;
    std::size_t replayed = 0;
  };

  void require_no_quantifier() const;

  Evaluation* outer_;
  std::vector<Formula> guards_;
  std::vector<Divisor> divisors_;
  std::vector<Path> paths_;  ///< One for each `on_every_path` under way.
  std::size_t depth_ = 0;
};

}  // namespace solidspec::proofs
