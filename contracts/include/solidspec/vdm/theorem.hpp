#pragma once

#include <string>
#include <utility>

#include "solidspec/vdm/rules.hpp"

namespace solidspec::vdm {

/// A claim about every record of one type: if it meets the premises, it meets the conclusion.
/// A premise may rely on those before it, as a quotient relies on its divisor.
template <class Premises, class Conclusion>
struct Theorem {
  Clause clause;
  Premises premises;
  Conclusion conclusion;

  std::vector<Clause> clauses() const { return {clause}; }

  bool applies_to(const auto& instance) const { return meets_premises(instance, true); }

  /// The same claim, about what `view` makes of a record of another type.
  auto through(const auto& view) const {
    const auto viewed = [view, inner = conclusion](const auto& x) { return inner(view(x)); };
    return Theorem<decltype(premises.through(view)), decltype(viewed)>{clause, premises.through(view), viewed};
  }

  Truth holds(const auto& instance) const {
    return implies(applies_to(instance), [&] { return Truth(conclusion(instance)); });
  }

  /// The theorem as a test of an implementation: that its results meet their contracts is taken on trust, so that a
  /// faulty one breaks the conclusion and not the premises.
  Truth holds_of_results(const auto& instance) const {
    return implies(meets_premises(instance, false), [&] { return Truth(conclusion(instance)); });
  }

 private:
  bool meets_premises(const auto& instance, bool with_contracts) const {
    bool all = true;
    premises.for_each([&](const auto& premise) {
      if (all && (with_contracts || premise.clause.id != "contract")) all = static_cast<bool>(premise.holds(instance));
    });
    return all;
  }
};

inline Clause concluded_at(std::source_location where, Clause clause, const std::vector<Clause>& premises) {
  clause.code.clear();
  for (const Clause& each : premises) clause.code.insert(clause.code.end(), each.code.begin(), each.code.end());
  clause.code.push_back(where);
  return clause;
}

template <class Premises = Rules<>>
struct Hypotheses {
  Clause clause;
  Premises premises{};

  auto given(std::string statement, const auto& holds,
             std::source_location where = std::source_location::current()) const {
    return with({"given", std::move(statement)}, holds, where);
  }

  /// A premise which says that a result meets its postcondition.
  auto by_contract(std::string statement, const auto& holds,
                   std::source_location where = std::source_location::current()) const {
    return with({"contract", std::move(statement)}, holds, where);
  }

  template <class Conclusion>
  Theorem<Premises, Conclusion> then(const Conclusion& conclusion,
                                     std::source_location where = std::source_location::current()) const {
    return {concluded_at(where, clause, premises.clauses()), premises, conclusion};
  }

  /// The same premises, for another claim.
  Hypotheses for_claim(Clause other) const { return {std::move(other), premises}; }

 private:
  auto with(Clause premise, const auto& holds, std::source_location where) const {
    auto more = premises.with(std::move(premise), holds, where);
    return Hypotheses<decltype(more)>{clause, more};
  }
};

/// Starts a theorem: `theorem({"id", "statement"}).given("premise", predicate).then(predicate)`.
inline Hypotheses<> theorem(Clause clause = {}) { return {std::move(clause)}; }

}  // namespace solidspec::vdm
