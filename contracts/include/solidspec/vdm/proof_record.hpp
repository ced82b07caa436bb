#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace solidspec::vdm {

/// What checkers other than the solver made of a proof's goals.
struct Confirmation {
  std::vector<std::pair<std::string, std::uint64_t>> by = {};  ///< Each checker, and the goals that it settled.
  std::uint64_t open = 0;                                      ///< The goals that none settled.
};

/// How an obligation got its status.
struct ProofRecord {
  /// "theorem", "existence", "consistency", "satisfiability", "definedness" or "refinement".
  std::string kind;
  std::vector<std::string> premises = {};
  std::string method = {};
  std::string solver = {};
  std::uint64_t goals = 0;
  std::uint64_t effort = 0;  ///< In the solver's own steps, which do not depend on the machine.
  std::optional<std::string> bound = {};
  std::vector<std::string> uses = {};  ///< The obligations on which it rests.
  /// The counterexample, or the witness of an existence claim: exact values by name.
  std::vector<std::pair<std::string, std::string>> instance = {};
  std::vector<std::string> smt2 = {};           ///< Files that are unsat: the negated goals.
  std::vector<std::string> smt2_premises = {};  ///< Files that are sat: the premises can hold.
  std::vector<std::string> smt2_counterexample = {};
  bool is_over_the_reals = true;  ///< Or else each number is modelled as its own type has it.
  std::optional<Confirmation> confirmation = {};
};

}  // namespace solidspec::vdm
