#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "spec/product/expression.hpp"

// The operations of "Product Modelling", section 8.7. They carry appended sets along, and leave assemblies as they are.

namespace solidspec::product {

enum class Law : std::uint8_t { idempotent, associative, commutative, distributive, complement, de_morgan };

inline constexpr std::array<std::string_view, 6> law_names{"idempotent",   "associative", "commutative",
                                                           "distributive", "complement",  "de-morgan"};

/// As the publication names them: to simplify by distribution is to multiply out, and by De Morgan to move ~ inward.
enum class Direction : std::uint8_t { simplify, complicate };

/// The ways in which a law applies to a term, numbered from 0.
struct Permutations {
  static constexpr std::uint64_t most = std::uint64_t{1} << 53U;

  std::uint64_t count = 0;  ///< Those past `most` are left out.
  std::function<Expression(std::uint64_t)> apply = {};
};

Permutations permutations(const Expression& term, Law law, Direction direction);

/// Applies a law at random, that many times, and keeps within the size. The same seed gives the same walk everywhere.
Expression random_walk(const Expression& start, std::size_t steps, std::uint64_t seed, std::size_t largest);

/// To a fixed point of rules that each make it smaller. The result need not be the smallest there is.
Expression simplified(const Expression& expression);

/// The disjunctive normal form of each part; none if a union on the way has more than `limit` operands.
std::optional<Expression> normal_form(const Expression& expression, std::size_t limit);

}  // namespace solidspec::product
