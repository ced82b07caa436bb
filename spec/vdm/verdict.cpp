#include "solidspec/spec/vdm/verdict.hpp"

#include <algorithm>
#include <array>

namespace solidspec::vdm {

Verdict verdict(const Clause& clause, const Truth& truth) {
  Verdict made{.clause = clause,
               .status = truth ? Status::holds : Status::violated,
               .count = truth.faults(),
               .witnesses = truth.witnesses(),
               .cases = truth.is_exercised() ? 1U : 0U};
  if (!truth && made.witnesses.empty()) made.witnesses.push_back({"it is false that " + clause.statement});
  return made;
}

void block(Verdict& verdict, std::vector<std::string> needed) {
  if (needed.empty() || verdict.status == Status::violated) return;
  verdict.status = Status::blocked;
  verdict.cases = 0;
  verdict.blocked_by = std::move(needed);
}

Outcome outcome(std::span<const Verdict> verdicts) {
  Outcome worst = Outcome::holds;
  for (const Verdict& each : verdicts) {
    if (!each.status) continue;
    const Status status = *each.status;
    if (each.clause.is_known_false) {
      if (status == Status::proved) return Outcome::violated;
      if (status == Status::vacuous || status == Status::unknown || status == Status::bounded)
        worst = Outcome::undecided;
    } else if (is_failure(status)) {
      return Outcome::violated;
    } else if (!is_success(status)) {
      worst = Outcome::undecided;
    }
  }
  return worst;
}

std::vector<std::string> unmet(const std::vector<std::string>& ids, std::span<const Verdict> verdicts) {
  std::vector<std::string> found;
  for (const Verdict& each : verdicts) {
    if (each.status != Status::holds && std::ranges::count(ids, each.clause.id) > 0) found.push_back(each.clause.id);
  }
  return found;
}

std::vector<std::string> ids_of_violated(std::span<const Verdict> verdicts) {
  std::vector<std::string> ids;
  for (const Verdict& each : verdicts) {
    if (each.status == Status::violated) ids.push_back(each.clause.id);
  }
  return ids;
}

Outcome outcome(const Result& result) {
  if (result.error) return Outcome::error;
  return std::max(outcome(result.verdicts), result.is_incomplete ? Outcome::undecided : Outcome::holds);
}

std::string_view name(Status status) {
  constexpr std::array names{"holds",   "violated", "blocked", "undecided", "passed", "falsified",
                             "vacuous", "proved",   "bounded", "refuted",   "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name(Outcome outcome) {
  constexpr std::array names{"holds", "undecided", "violated", "error"};
  return names.at(static_cast<std::size_t>(outcome));
}

}  // namespace solidspec::vdm
