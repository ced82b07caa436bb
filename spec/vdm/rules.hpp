#pragma once

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>
#include <vector>

#include "solidspec/spec/vdm/logic.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

namespace solidspec::vdm {

/// A clause and the predicate that decides it. A generic predicate serves every number type.
template <class Predicate>
struct Rule {
  Clause clause;
  Predicate holds;
};

/// A conjunction of rules over the same arguments: a type's invariant, or one side of a contract.
template <class... Predicates>
class Rules {
 public:
  explicit Rules(Rule<Predicates>... rules) : rules_(std::move(rules)...) {}

  template <class Predicate>
  auto with(Clause clause, Predicate holds) const {
    return std::apply(
        [&](const auto&... rules) { return Rules<Predicates..., Predicate>(rules..., {std::move(clause), holds}); },
        rules_);
  }

  /// A truth over concrete arguments, a formula over symbolic ones.
  auto holds(const auto&... arguments) const {
    return std::apply([&](const auto&... rules) { return (true && ... && rules.holds(arguments...)); }, rules_);
  }

  std::vector<Verdict> judge(const auto&... arguments) const {
    std::vector<Verdict> verdicts;
    for_each([&](const auto& rule) { verdicts.push_back(verdict(rule.clause, rule.holds(arguments...))); });
    return verdicts;
  }

  std::vector<Clause> clauses() const {
    std::vector<Clause> all;
    for_each([&](const auto& rule) { all.push_back(rule.clause); });
    return all;
  }

  void for_each(const auto& visit) const {
    std::apply([&](const auto&... rules) { (visit(rules), ...); }, rules_);
  }

 private:
  std::tuple<Rule<Predicates>...> rules_;
};

/// Of invariants and operations.
std::vector<Clause> clauses_of(const auto&... contracts) {
  std::vector<Clause> all;
  (std::ranges::move(contracts.clauses(), std::back_inserter(all)), ...);
  return all;
}

/// Starts an invariant: `invariant().with({"id", "statement"}, predicate).with(...)`.
inline Rules<> invariant() { return Rules<>(); }

}  // namespace solidspec::vdm
