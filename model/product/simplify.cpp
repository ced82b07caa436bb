#include <algorithm>
#include <unordered_map>
#include <utility>

#include "model/product/rewrite.hpp"
#include "model/product/terms.hpp"
#include "spec/product/meaning.hpp"

namespace solidspec::product {
namespace {

using Id = Terms::Id;
using Ids = Terms::Ids;

class Simplifier {
 public:
  Expression simplified(const Expression& part) {
    Id id = terms_.add(part);
    // A pass that changes anything makes the whole smaller, so this ends.
    for (Id before = Terms::empty; std::exchange(before, id) != id;) id = pass(id);
    return terms_.expression(id);
  }

 private:
  Id pass(Id id) {
    if (const auto known = known_.find(id); known != known_.end()) return known->second;
    const Terms::Term& term = terms_[id];
    if (term.sign == Sign::complement) return smaller(terms_.negated(pass(term.operands[0])));
    if (!is_lattice(term.sign)) return id;
    // An operand of an intersection matters only where the others hold, and one of a union only where they fail.
    Ids operands = term.operands;
    std::vector<std::optional<Id>> assumed(operands.size());
    for (std::size_t i = 0; i < operands.size(); ++i) assumed[i] = assume(operands[i], Terms::unit(term.sign));
    // An operand that repeats an assumption from outside, or a sibling's, goes before its sibling can lean on it.
    for (const bool has_own : {false, true}) {
      for (std::size_t i = 0; i < operands.size(); ++i) {
        if (assumed[i].has_value() != has_own) continue;
        forget(assumed[i]);
        operands[i] = pass(operands[i]);
        assumed[i] = assume(operands[i], Terms::unit(term.sign));
      }
    }
    for (const std::optional<Id>& each : assumed) forget(each);
    return smaller(terms_.joined(term.sign, operands));
  }

  /// Returns what to forget, unless it was known already.
  std::optional<Id> assume(Id id, Id value) {
    if (id == Terms::empty || id == Terms::universal) return std::nullopt;
    if (terms_[id].sign == Sign::complement) return assume(terms_.negated(id), terms_.negated(value));
    return known_.emplace(id, value).second ? std::optional(id) : std::nullopt;
  }

  void forget(const std::optional<Id>& id) {
    if (id) known_.erase(*id);
  }

  Id smaller(Id id) {
    for (const Id other : {factored(id), flipped(id)}) {
      if (terms_[other].size < terms_[id].size) return other;
    }
    return id;
  }

  /// By De Morgan's law: all operands, or failing that those that are complements.
  Id flipped(Id id) {
    const bool is_negated = terms_[id].sign == Sign::complement;
    const Terms::Term& list = terms_[is_negated ? terms_[id].operands[0] : id];
    if (!is_lattice(list.sign)) return id;
    const auto flip = [&](const Ids& operands) {
      Ids opposites = operands;
      for (Id& each : opposites) each = terms_.negated(each);
      return terms_.negated(terms_.joined(dual(list.sign), opposites));
    };
    const Id whole = is_negated ? terms_.negated(flip(list.operands)) : flip(list.operands);
    if (is_negated || terms_[whole].size < terms_[id].size) return whole;
    Ids plain;
    Ids complements;
    for (const Id each : list.operands) (terms_[each].sign == Sign::complement ? complements : plain).push_back(each);
    plain.push_back(flip(complements));
    return terms_.joined(list.sign, plain);
  }

  /// Takes out each factor that operands share, the commonest first, where that makes them smaller.
  Id factored(Id id) {
    const Terms::Term& term = terms_[id];
    if (!is_lattice(term.sign)) return id;
    const Sign inner = dual(term.sign);
    std::map<Id, std::vector<std::size_t>> holders;
    for (std::size_t i = 0; i < term.operands.size(); ++i) {
      if (terms_[term.operands[i]].sign != inner) continue;
      for (const Id factor : terms_[term.operands[i]].operands) holders[factor].push_back(i);
    }
    std::vector<std::pair<Id, std::vector<std::size_t>>> by_count(holders.begin(), holders.end());
    std::ranges::stable_sort(by_count, std::greater(), [](const auto& each) { return each.second.size(); });
    Ids operands = term.operands;
    for (auto& [factor, places] : by_count) {
      std::erase_if(places, [&](std::size_t i) { return operands[i] != term.operands[i]; });
      if (places.size() < 2) continue;
      Ids rests;
      std::size_t before = places.size() == operands.size() ? 1 : 0;
      for (const std::size_t i : places) {
        Ids rest = terms_[operands[i]].operands;
        std::erase(rest, factor);
        rests.push_back(terms_.joined(inner, rest));
        before += terms_[operands[i]].size;
      }
      const Id merged = terms_.joined(inner, {factor, terms_.joined(term.sign, rests)});
      if (terms_[merged].size >= before) continue;
      for (const std::size_t i : places) operands[i] = i == places[0] ? merged : Terms::unit(term.sign);
    }
    return terms_.joined(term.sign, operands);
  }

  Terms terms_;
  std::unordered_map<Id, Id> known_;
};

bool appends_to_a_term(const Expression& expression) {
  return !expression.operands().empty() &&
         (!expression.appended().empty() || std::ranges::any_of(expression.operands(), appends_to_a_term));
}

/// The sets with which all operands end are written once, after the bracket.
Expression hoisted(const Expression& term) {
  if (term.operands().empty()) return term;
  Expression::List operands = term.operands();
  for (Expression& operand : operands) operand = hoisted(operand);
  std::vector<Name> shared = operands[0].appended();
  for (const Expression& operand : operands) {
    const std::vector<Name>& own = operand.appended();
    shared.erase(shared.begin(), std::mismatch(shared.rbegin(), shared.rend(), own.rbegin(), own.rend()).first.base());
  }
  for (Expression& operand : operands) {
    std::vector<Name> own = operand.appended();
    own.resize(own.size() - shared.size());
    operand = operand.sign() == Sign::symbol ? Expression(operand.name(), own)
                                             : Expression(operand.sign(), operand.operands(), own);
  }
  return Expression(term.sign(), operands, shared);
}

}  // namespace

Expression simplified(const Expression& expression) {
  Expression::List parts = parts_of(expression);
  for (Expression& part : parts) part = Simplifier().simplified(part);
  const Expression result = expression.sign() == Sign::assemble ? Expression(Sign::assemble, parts) : parts[0];
  return appends_to_a_term(expression) ? hoisted(result) : result;
}

}  // namespace solidspec::product
