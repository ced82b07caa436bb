#include <algorithm>
#include <utility>

#include "model/product/rewrite.hpp"
#include "model/product/terms.hpp"
#include "spec/product/meaning.hpp"

namespace solidspec::product {
namespace {

/// Sorted literals: twice an atom's id, plus 1 for its complement.
using Conjunction = std::vector<std::size_t>;
using Disjunction = std::vector<Conjunction>;

struct TooLarge : std::exception {};

class Normaliser {
 public:
  explicit Normaliser(std::size_t limit) : limit_(limit) {}

  Expression normalised(const Expression& part) {
    Terms::Ids operands;
    for (const Conjunction& conjunction : expanded(terms_.add(part), false)) {
      Terms::Ids literals = conjunction;
      for (std::size_t& each : literals) each = each % 2 == 0 ? each / 2 : terms_.negated(each / 2);
      operands.push_back(terms_.joined(Sign::intersect, literals));
    }
    return terms_.expression(terms_.joined(Sign::unite, operands));
  }

 private:
  Disjunction expanded(Terms::Id id, bool is_negated) {
    const Terms::Term& term = terms_[id];
    if (term.sign == Sign::symbol) return {{2 * id + (is_negated ? 1 : 0)}};
    if (term.sign == Sign::complement) return expanded(term.operands[0], !is_negated);
    const bool is_union = (term.sign == Sign::unite || term.sign == Sign::empty) != is_negated;
    Disjunction all(is_union ? 0 : 1);
    for (const Terms::Id operand : term.operands) {
      const Disjunction own = expanded(operand, is_negated);
      const Disjunction before = is_union ? Disjunction(1) : std::exchange(all, {});
      for (const Conjunction& a : before) {
        for (const Conjunction& b : own) add_product(a, b, all);
      }
    }
    return all;
  }

  /// Unless it is contradictory or absorbed.
  void add_product(const Conjunction& a, const Conjunction& b, Disjunction& all) {
    constexpr std::size_t most_comparisons = 300'000'000;
    work_ += all.size() + a.size() + b.size() + 20;
    if (work_ > most_comparisons) throw TooLarge();
    Conjunction both;
    std::ranges::set_union(a, b, std::back_inserter(both));
    if (std::ranges::adjacent_find(both, [](std::size_t x, std::size_t y) { return x / 2 == y / 2; }) != both.end())
      return;
    if (std::ranges::any_of(all, [&](const Conjunction& each) { return std::ranges::includes(both, each); })) return;
    std::erase_if(all, [&](const Conjunction& each) { return std::ranges::includes(each, both); });
    all.push_back(std::move(both));
    if (all.size() > limit_) throw TooLarge();
  }

  Terms terms_;
  std::size_t limit_;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<Expression> normal_form(const Expression& expression, std::size_t limit) try {
  Normaliser normaliser(limit);
  Expression::List parts = parts_of(expression);
  for (Expression& part : parts) part = normaliser.normalised(part);
  return expression.sign() == Sign::assemble ? Expression(Sign::assemble, parts) : parts[0];
} catch (const TooLarge&) {
  return std::nullopt;
}

}  // namespace solidspec::product
