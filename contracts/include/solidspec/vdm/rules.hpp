#pragma once

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>
#include <vector>

#include "solidspec/vdm/logic.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::vdm {

/// A clause and the predicate that decides it. A generic predicate serves every number type.
template <class Predicate>
struct Rule {
  Clause clause;
  Predicate holds;
};

template <class Predicate>
Rule<Predicate> rule(Clause clause, Predicate holds, std::source_location where = std::source_location::current()) {
  return {decided_at(where, std::move(clause)), std::move(holds)};
}

template <std::size_t place, class Predicate>
struct RuleAt {
  Rule<Predicate> rule;
};

/// In place of std::tuple, whose constructors take longer to compile than the rules.
template <class Places, class... Predicates>
struct RuleList;

template <std::size_t... places, class... Predicates>
struct RuleList<std::index_sequence<places...>, Predicates...> : RuleAt<places, Predicates>... {
  decltype(auto) apply(const auto& function) const { return function(RuleAt<places, Predicates>::rule...); }
};

/// A conjunction of rules over the same arguments: a type's invariant, or one side of a contract.
template <class... Predicates>
class Rules {
 public:
  explicit Rules(const Rule<Predicates>&... rules) : rules_{{rules}...} {}

  template <class Predicate>
  auto with(Clause clause, Predicate holds, std::source_location where = std::source_location::current()) const {
    auto longer = rules_.apply([&](const auto&... rules) {
      return Rules<Predicates..., Predicate>(rules..., {decided_at(where, std::move(clause)), holds});
    });
    longer.is_guarded_ = is_guarded_;
    return longer;
  }

  /// Each rule may then rely on those before it, for it is not evaluated unless they hold.
  Rules guarded(bool is_guarded = true) const {
    Rules same = *this;
    same.is_guarded_ = is_guarded;
    return same;
  }
  static constexpr std::size_t size() { return sizeof...(Predicates); }
  bool is_guarded() const { return is_guarded_; }

  /// The same rules, about what `view` makes of their argument.
  auto through(const auto& view) const {
    const auto viewed = [&](const auto& rule) {
      const auto holds = [view, inner = rule.holds](const auto& x) { return inner(view(x)); };
      return Rule<std::remove_const_t<decltype(holds)>>{rule.clause, holds};
    };
    return rules_.apply([&](const auto&... rules) { return vdm::Rules(viewed(rules)...); });
  }

  /// A truth over concrete arguments, a formula over symbolic ones.
  auto holds(const auto&... arguments) const {
    const auto answer_of = [&](const auto& rule) { return rule.holds(arguments...); };
    return rules_.apply([&](const auto&... rules) {
      return is_guarded_ ? in_turn(true, answer_of, rules...) : (true && ... && rules.holds(arguments...));
    });
  }

  std::vector<Verdict> judge(const auto&... arguments) const {
    std::vector<Verdict> verdicts;
    std::vector<std::string> failed;
    for_each([&](const auto& rule) {
      if (!failed.empty()) return verdicts.push_back(blocked(rule.clause, failed));
      verdicts.push_back(verdict(rule.clause, rule.holds(arguments...)));
      if (is_guarded_ && outcome({&verdicts.back(), 1}) != Outcome::holds) failed.push_back(rule.clause.id);
    });
    return verdicts;
  }

  std::vector<Clause> clauses() const {
    return rules_.apply([](const auto&... rules) { return std::vector<Clause>{rules.clause...}; });
  }

  void for_each(const auto& visit) const {
    rules_.apply([&](const auto&... rules) { (visit(rules), ...); });
  }

 private:
  template <class... Others>
  friend class Rules;

  static auto in_turn(const auto& so_far, const auto& /*answer_of*/) { return so_far; }

  static auto in_turn(const auto& so_far, const auto& answer_of, const auto& rule, const auto&... others) {
    return in_turn(and_then(so_far, [&] { return answer_of(rule); }), answer_of, others...);
  }

  RuleList<std::index_sequence_for<Predicates...>, Predicates...> rules_;
  bool is_guarded_ = false;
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
