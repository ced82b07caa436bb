#pragma once

#include <functional>
#include <optional>
#include <unordered_set>

#include "checks/shrinking/bodies.hpp"

// Delta debugging of solids: the search for the simplest operands on which a subject still fails.

namespace solidspec::shrinking {

struct Failure {
  std::vector<bool> are_valid;     ///< For each body. One that is not is at least closed.
  std::optional<Vec3> place = {};  ///< Of the witness.
};

struct Oracle {
  /// Nothing unless the subject fails on them in the same way. Bodies that it may not be given use up no attempt.
  std::function<std::optional<Failure>(const Bodies&)> ask;
  /// It is 0 too once the time is up.
  std::function<std::size_t()> attempts_left;
};

/// The best case so far. Passes offer it candidates.
class Search {
 public:
  Search(Bodies bodies, Failure failure, Numbers numbers, Oracle oracle);

  /// Goes round all passes until none gains anything.
  void run();
  void run_pass(void (*pass)(Search&));

  /// A candidate that is taken replaces it, so no reference to it outlasts an offer.
  const Bodies& best() const { return best_; }
  const std::vector<bool>& are_valid() const { return failure_.are_valid; }
  /// Where the fault is most likely.
  Vec3 focus() const;
  Numbers numbers() const { return numbers_; }

  /// Whether the pass may offer more.
  bool is_open() const;
  /// Takes the candidate if it has fewer facets, or else shorter or smaller numbers, and the subject fails on it.
  bool offer(Bodies candidate);
  bool offer(std::size_t body, solid::Mesh replacement);
  /// For a pass that has a measure of its own.
  bool offer_as_simpler(Bodies candidate);

 private:
  Bodies best_;
  Failure failure_;
  Numbers numbers_;
  Oracle oracle_;
  std::unordered_set<std::uint64_t> seen_;
  std::size_t gains_ = 0;
  std::size_t reserve_ = 0;  ///< The attempts that this pass must leave to the others.
  std::size_t refused_ = 0;  ///< Candidates since the subject was last asked.
};

}  // namespace solidspec::shrinking
