#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/numbers/rational.hpp"

// A VDM-SL expression as a user wrote it. Unlike a `syntax::Expression` it is not simplified and knows where each part
// stands in its text, so that errors and witnesses can quote the user's own words.

namespace solidspec::requirement {

enum class Op : std::uint8_t {
  number,
  text,
  truth,
  nil,
  name,
  negation,
  conjunction,  ///< Of any number of operands, as is the next.
  disjunction,
  implication,
  equivalence,
  equal,
  unequal,
  less,
  at_most,
  greater,
  at_least,
  member,
  no_member,
  subset,
  proper_subset,
  plus,
  minus,
  absolute,
  floor,
  add,
  subtract,
  multiply,
  divide,
  quotient,
  modulus,
  remainder,
  power,
  length,
  elements,
  indices,
  head,
  tail,
  cardinality,
  concatenation,
  set_union,
  intersection,
  difference,
  sequence,
  set,
  range,
  apply,
  field,
  if_then_else,
  // These bind `name` in all operands but the first, which is its value or what it runs through.
  let,
  for_all,
  exists,
  exists_one,
  set_comprehension,  ///< The other operands are the element and the filter.
  sequence_comprehension
};

constexpr bool is_binder(Op op) { return op >= Op::let; }
constexpr bool is_comparison(Op op) { return Op::equal <= op && op <= Op::at_least; }
constexpr bool is_arithmetic(Op op) { return Op::plus <= op && op <= Op::power; }

struct Expression {
  Op op = Op::nil;
  std::size_t begin = 0;  ///< In the text.
  std::size_t end = 0;
  std::vector<Expression> operands = {};
  Rational number = {};   ///< Also a truth value.
  std::string name = {};  ///< Of a fact, a variable or a field; or the content of a text.
  bool runs_through_sequence = false;
  std::size_t height = 1;
  std::size_t size = 1;
};

struct Formula {
  std::string text;
  Expression root;

  /// The part's own words, on one line and without comments.
  std::string words_of(const Expression& part) const;
};

/// The names in it that it does not bind itself, each once.
std::vector<std::string> free_names(const Expression& expression);

/// Throws InputError, with the column, and with the line if the text has several.
[[noreturn]] void refuse_at(std::string_view text, std::size_t offset, std::string_view cause);

}  // namespace solidspec::requirement
