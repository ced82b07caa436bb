#include "model/product/terms.hpp"

#include <algorithm>
#include <set>

namespace solidspec::product {

Terms::Id Terms::add(const Expression& expression) {
  const Sign sign = expression.sign();
  if (sign == Sign::empty || sign == Sign::universal) return sign == Sign::empty ? empty : universal;
  if (sign == Sign::symbol) {
    const auto [found, is_new] = atoms_.emplace(to_string(expression), terms_.size());
    if (is_new) terms_.push_back({.sign = sign, .atom = expression});
    return found->second;
  }
  Ids operands;
  for (const Expression& operand : expression.detached_operands()) operands.push_back(add(operand));
  return sign == Sign::complement ? negated(operands[0]) : joined(sign, operands);
}

Terms::Id Terms::joined(Sign sign, const Ids& operands) {
  Ids kept;
  std::set<Id> seen{unit(sign)};
  for (const Id operand : operands) {
    for (const Id each : terms_[operand].sign == sign ? terms_[operand].operands : Ids{operand}) {
      if (each == unit(dual(sign))) return each;
      if (seen.insert(each).second) kept.push_back(each);
    }
  }
  if (kept.size() > 1) return stored(sign, kept);
  return kept.empty() ? unit(sign) : kept[0];
}

Terms::Id Terms::negated(Id id) {
  if (id == empty || id == universal) return id == empty ? universal : empty;
  return terms_[id].sign == Sign::complement ? terms_[id].operands[0] : stored(Sign::complement, {id});
}

Terms::Id Terms::stored(Sign sign, const Ids& operands) {
  Ids sorted = operands;
  std::ranges::sort(sorted);
  const auto [found, is_new] = compounds_.emplace(std::pair(sign, std::move(sorted)), terms_.size());
  if (is_new) {
    std::size_t size = 1;
    for (const Id operand : operands) size += terms_[operand].size;
    terms_.push_back({sign, operands, size});
  }
  return found->second;
}

Expression Terms::expression(Id id) const {
  const Term& term = terms_[id];
  if (term.atom) return *term.atom;
  Expression::List operands;
  operands.reserve(term.operands.size());
  for (const Id operand : term.operands) operands.push_back(expression(operand));
  return Expression(term.sign, std::move(operands));
}

}  // namespace solidspec::product
