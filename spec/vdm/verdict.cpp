#include "solidspec/spec/vdm/verdict.hpp"

#include <array>

namespace solidspec::vdm {

Verdict verdict(const Clause& clause, const Truth& truth) {
  Verdict made{.clause = clause,
               .status = truth ? Status::holds : Status::violated,
               .count = truth.faults(),
               .witnesses = truth.witnesses()};
  if (!truth && made.witnesses.empty()) made.witnesses.push_back({"it is false that " + clause.statement});
  return made;
}

void block(Verdict& verdict, std::vector<std::string> needed) {
  if (needed.empty() || verdict.status == Status::violated) return;
  verdict.status = Status::blocked;
  verdict.blocked_by = std::move(needed);
}

Outcome outcome(std::span<const Verdict> verdicts) {
  Outcome worst = Outcome::holds;
  for (const Verdict& each : verdicts) {
    if (each.status == Status::violated) return Outcome::violated;
    if (each.status == Status::blocked || each.status == Status::undecided) worst = Outcome::undecided;
  }
  return worst;
}

Outcome outcome(const Result& result) { return result.error ? Outcome::error : outcome(result.verdicts); }

std::string_view name(Status status) {
  constexpr std::array names{"holds", "violated", "blocked", "undecided"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name(Outcome outcome) {
  constexpr std::array names{"holds", "undecided", "violated", "error"};
  return names.at(static_cast<std::size_t>(outcome));
}

}  // namespace solidspec::vdm
