#pragma once

#include <deque>
#include <map>

#include "spec/product/expression.hpp"

namespace solidspec::product {

/// Terms over atoms, each stored once whatever the order of its operands, so that equal terms have equal ids.
/// What it builds has no double complement, no constant or repeated operand, and no operand of its own sign.
class Terms {
 public:
  using Id = std::size_t;
  using Ids = std::vector<Id>;

  static constexpr Id empty = 0;
  static constexpr Id universal = 1;

  struct Term {
    Sign sign;
    Ids operands = {};
    std::size_t size = 1;
    std::optional<Expression> atom = {};
  };

  /// Takes any term but an assembly. Appended sets move down to the symbols.
  Id add(const Expression& expression);
  Id joined(Sign sign, const Ids& operands);
  Id negated(Id id);

  const Term& operator[](Id id) const { return terms_[id]; }
  Expression expression(Id id) const;

  /// What adds nothing to a union, or takes nothing from an intersection.
  static Id unit(Sign sign) { return sign == Sign::unite ? empty : universal; }

 private:
  Id stored(Sign sign, const Ids& operands);

  std::deque<Term> terms_{{Sign::empty}, {Sign::universal}};
  std::map<std::string, Id> atoms_;
  std::map<std::pair<Sign, Ids>, Id> compounds_;
};

}  // namespace solidspec::product
