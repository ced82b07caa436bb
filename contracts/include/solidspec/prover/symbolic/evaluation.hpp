#pragma once

#include <vector>

#include "solidspec/prover/symbolic/term.hpp"

namespace solidspec::proofs {

struct Divisor {
  std::vector<Formula> guards;  ///< All that was assumed when the division was made.
  Term term;
};

/// Something without which a run of the clause is undefined behaviour, such as that an index is within its list.
struct Requirement {
  std::vector<Formula> guards;
  Formula condition;
  std::string otherwise;  ///< In words.
};

/// What a clause does beside giving a formula: it divides, indexes and branches. While one of these lives, it receives
/// that from every clause that its thread evaluates.
class Evaluation {
 public:
  Evaluation();
  ~Evaluation();
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;

  /// Throws std::logic_error if there is none.
  static Evaluation& current();
  static bool is_under_way();

  /// From now on.
  void assume(const Formula& guard) { guards_.push_back(guard); }
  Formula assuming(const Formula& guard, FunctionRef<Formula()> evaluate);

  void record_divisor(const Term& divisor);
  const std::vector<Divisor>& divisors() const { return divisors_; }

  void require(const Formula& condition, std::string otherwise);
  /// Those from `first` on are needed only where the guard holds.
  void guard_requirements(std::size_t first, const Formula& guard);
  const std::vector<Requirement>& requirements() const { return requirements_; }

  bool branch(const Formula& condition);
  Formula on_every_path(FunctionRef<Formula()> evaluate);
  /// The paths are then joined by if-then-else, which is far shorter to read than a disjunction of them all.
  void join_paths_as_a_tree() { joins_as_a_tree_ = true; }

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
  /// With the branches that were taken.
  std::vector<Formula> all_guards() const;

  Evaluation* outer_;
  std::vector<Formula> guards_;
  std::vector<Divisor> divisors_;
  std::vector<Requirement> requirements_;
  std::vector<Path> paths_;  ///< One for each `on_every_path` under way.
  std::size_t depth_ = 0;
  bool joins_as_a_tree_ = false;
};

}  // namespace solidspec::proofs
