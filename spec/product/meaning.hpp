#pragma once

#include <stdexcept>

#include "spec/product/expression.hpp"

namespace solidspec::product {

/// Whether a point lies in the set that an expression denotes, for a point on no boundary. `contains` says so of an
/// atom: a symbol with every set that is appended to it or to a term round it, innermost first, as in "A;x;y".
/// `Value` is bool, or a prover's formula. An assembly is no set: take its `parts_of`.
template <class Value, class Contains>
Value meaning(const Expression& expression, const Contains& contains, const std::string& outer_sets = "") {
  std::string own_sets;
  for (const Name& set : expression.appended()) own_sets.append(";").append(set.text);
  const std::string& sets = own_sets.empty() ? outer_sets : own_sets.append(outer_sets);
  const Sign sign = expression.sign();
  if (sign == Sign::assemble) throw std::invalid_argument("an assembly is no set");
  if (sign == Sign::symbol) return Value(contains(expression.name().text + sets));
  if (sign == Sign::complement) return !meaning<Value>(expression.operands()[0], contains, sets);
  Value value(sign == Sign::intersect || sign == Sign::universal);
  for (const Expression& operand : expression.operands()) {
    const auto each = meaning<Value>(operand, contains, sets);
    value = sign == Sign::unite ? value || each : value && each;
  }
  return value;
}

/// The operands of an assembly and of the assemblies in it, in order; or else the expression itself.
Expression::List parts_of(const Expression& expression);

}  // namespace solidspec::product
