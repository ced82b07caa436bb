#pragma once

#include <functional>

#include "spec/synthesis/steps.hpp"

// Assembly by the four rules, with backtracking (Banyasad and Cox, sections 2 and 3.3).

namespace solidspec::synthesis {

/// A design specification at one moment, for looking at.
struct Specification {
  enum class Kind : std::uint8_t { cell, implicit, negated, operation, head };

  struct Node {
    std::string id;  ///< It stays the same for as long as the node is there.
    Kind kind;
    std::string name;
    std::vector<std::size_t> wires;  ///< The first of a cell is its root.
    std::vector<std::size_t> bonds = {};
  };

  std::vector<Node> nodes;
  Solution solids;
  std::multimap<std::size_t, Operand> open_edges = {};  ///< By bond.
};

struct Step {
  /// At a `choice` nothing happens yet: an implicit component is about to be replaced.
  enum class Rule : std::uint8_t {
    choice,
    replacement,
    merge,
    deletion,
    bonding,
    negation,
    failure,
    backtracking,
    success
  };

  Rule rule;
  std::size_t choices;  ///< How many are open. Backtracking returns to the last choice that had as many.
  std::function<std::string()> caption;
  std::function<Specification()> state;
};

struct Search {
  std::uint64_t most_solutions = 1;
  std::uint64_t most_replacements = 1'000'000;
  /// It hears nothing of the steps within a negated literal. It returns false to hear no more.
  std::function<bool(const Step&)> observer = {};
  /// It gets every step, those too, with the whole specification. It returns false to get no more.
  std::function<bool(Transition)> auditor = {};
};

struct Outcome {
  std::vector<Solution> solutions;
  std::uint64_t replacements = 0;
  std::string doubt = {};          ///< Why the search was given up, if it was.
  std::string last_obstacle = {};  ///< The failure that came after the most replacements.
};

/// The program must have a query, and outlive the solutions.
Outcome execute(const Program& program, const Search& search);

/// A case by itself.
Specification specification_of(const Program& program, const Case& shown);

}  // namespace solidspec::synthesis
