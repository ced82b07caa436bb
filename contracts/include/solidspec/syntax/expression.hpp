#pragma once

#include <span>

#include "solidspec/syntax/type.hpp"

// The syntax tree of a predicate. It is printed as VDM-SL, and turned into obligations. Indices count from 0.

namespace solidspec::syntax {

enum class Op : std::uint8_t {
  literal,
  variable,
  negation,
  conjunction,
  disjunction,
  implication,
  if_then_else,
  equal,
  less,
  at_most,
  add,
  subtract,
  multiply,
  divide,
  quotient,   ///< Rounded towards zero.
  remainder,  ///< Of that quotient.
  minus,
  convert,  ///< A number, to another type of number.
  make,     ///< A record, tuple, set or sequence of the operands; a map of keys and values in turn.
  field,
  wrap,  ///< The operand, as an alternative of a choice.
  is_alternative,
  unwrap,
  range,  ///< The set from 0 up to the operand, which is left out.
  member,
  subset,
  set_union,
  intersection,
  difference,
  size,
  dom,
  rng,
  elems,
  apply,     ///< A map to a key, or a sequence to an index.
  override,  ///< A map, by another.
  update,    ///< A sequence, an index, and its new element.
  domain_to,
  domain_by,
  range_to,
  range_by,
  concatenation,
  slice,  ///< A sequence, its first index, and the one past its last.
  // The operands of these are a variable, the set or sequence that it runs through, and a body.
  for_all,
  exists,
  exists_one,
  filter,
  image,
  tabulate,  ///< The map from the variable to the body.
  // These stand for their `expansion`.
  call,
  invariant
};

constexpr bool is_binder(Op op) { return Op::for_all <= op && op <= Op::tabulate; }

struct Expression {
  Op op;
  const Type* type;
  std::vector<Node> operands = {};
  std::size_t place = 0;  ///< Of a field or an alternative.
  Value value = {};       ///< Of a literal.
  std::string name = {};  ///< Of a variable, with a # if it is bound; or a function's heading, as in "parallel(u, v)".
  Node expansion = {};
  /// The body of a function, on these parameters.
  Node (*define)(std::span<const Node> parameters) = nullptr;
  std::uint64_t hash = 0;  ///< Equal for trees that are written alike.
};

/// Folds what is plainly constant, and a record that is only taken apart or put together again.
Node finished(Expression expression);

Node node(Op op, const Type& type, std::vector<Node> operands, std::size_t place = 0);
Node literal(const Type& type, Value value);
Node variable(std::string name, const Type& type);
Node field(const Node& product, std::size_t place);

/// With a truth value as its result.
Node formula(Op op, std::vector<Node> operands);
Node truth(bool value);
bool is_truth(const Node& node, bool value);

}  // namespace solidspec::syntax
