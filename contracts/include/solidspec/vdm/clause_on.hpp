#pragma once

#include <functional>

#include "solidspec/vdm/rules.hpp"

namespace solidspec::vdm {

/// What a predicate found, and how firmly.
struct Answer {
  Answer(bool holds) : truth(holds) {}
  Answer(Truth found, std::vector<Tolerance> used = {}) : truth(std::move(found)), tolerances(std::move(used)) {}

  static Answer sampled(Truth found, std::uint64_t count, std::vector<Tolerance> used = {});
  /// A search ended without an answer.
  static Answer undecided(std::vector<Witness> reasons, std::vector<Tolerance> used = {});

  Truth truth;
  std::vector<Tolerance> tolerances = {};
  std::uint64_t samples = 0;
  std::optional<std::vector<Witness>> doubts = {};
};

Verdict verdict_from(const Clause& clause, const Answer& answer);

/// A clause with the predicate that decides it, on arguments of fixed types. It is made from a `rule`.
template <class... Arguments>
struct ClauseOn : Clause {
  using Predicate = std::function<Answer(const Arguments&...)>;

  template <class Given>
  ClauseOn(Rule<Given> made) : Clause(std::move(made.clause)), answer(std::move(made.holds)) {}

  Verdict judge(const Arguments&... arguments) const { return verdict_from(*this, answer(arguments...)); }

  Predicate answer;
};

}  // namespace solidspec::vdm
