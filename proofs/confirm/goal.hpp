#pragma once

#include <deque>
#include <string_view>
#include <vector>

#include "proofs/confirm/polynomial.hpp"

namespace solidspec::proofs::confirm {

/// A term or a formula. Equal ones are the same object.
struct Node {
  enum class Kind : std::uint8_t { leaf, sum, difference, product, equal, less, negation, all, any };

  Kind kind;
  std::vector<const Node*> parts = {};
  mutable std::optional<Polynomial> value = {};  ///< A leaf's; another term's once it is needed.

  /// For a comparison, the left side minus the right.
  const Polynomial& polynomial(Budget& budget) const;
};

/// A query in real arithmetic, read from its SMT-LIB text so that nothing of Z3 takes part.
struct Goal {
  std::deque<Node> nodes;
  std::vector<const Node*> assertions;
  std::size_t variables = 0;

  /// Throws GivenUp at anything else, such as an integer, a function or a quantifier.
  explicit Goal(std::string_view script);
  Goal(const Goal&) = delete;
  Goal& operator=(const Goal&) = delete;
};

}  // namespace solidspec::proofs::confirm
