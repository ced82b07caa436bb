#include "solidspec/vdm/verdict.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

#include "solidspec/support/errors.hpp"
#include "solidspec/vdm/clause_on.hpp"

namespace solidspec::vdm {
namespace {

std::atomic<std::size_t> witnesses_collected = Truth::max_witnesses;

}  // namespace

std::size_t Truth::witness_limit() { return witnesses_collected.load(std::memory_order_relaxed); }
void Truth::set_witness_limit(std::size_t limit) { witnesses_collected = limit; }

Verdict verdict(const Clause& clause, const Truth& truth) {
  Verdict made{.clause = clause,
               .status = truth ? Status::holds : Status::violated,
               .count = truth.faults(),
               .witnesses = truth.witnesses(),
               .cases = truth.is_exercised() ? 1U : 0U};
  if (!truth && made.witnesses.empty()) made.witnesses.push_back({"it is false that " + clause.statement});
  return made;
}

Basis Verdict::basis() const {
  if (samples > 0 || status == Status::passed) return Basis::sampled;
  const bool has_none =
      !tolerances.empty() && std::ranges::count(tolerances, 0, &Tolerance::value) == std::ssize(tolerances);
  return clause.basis == Basis::toleranced && has_none ? Basis::exact : clause.basis;
}

Answer Answer::sampled(Truth found, std::uint64_t count, std::vector<Tolerance> used) {
  Answer made(std::move(found), std::move(used));
  made.samples = count;
  return made;
}

Answer Answer::undecided(std::vector<Witness> reasons, std::vector<Tolerance> used) {
  Answer made(true, std::move(used));
  made.doubts = std::move(reasons);
  return made;
}

Verdict verdict_from(const Clause& clause, const Answer& answer) {
  Verdict made = sampled(clause, answer.truth, answer.samples);
  made.tolerances = answer.tolerances;
  made.count_is_lower_bound = answer.doubts && !answer.truth;
  if (!answer.doubts || !answer.truth) return made;
  made.status = Status::undecided;
  made.witnesses = *answer.doubts;
  return made;
}

Verdict sampled(const Clause& clause, const Truth& truth, std::uint64_t samples) {
  Verdict made = verdict(clause, truth);
  made.samples = samples;
  return made;
}

Verdict violated(const Clause& clause, Witness witness) {
  Verdict made = verdict(clause, false);
  made.witnesses = {std::move(witness)};
  return made;
}

Verdict undecided(const Clause& clause, std::vector<Witness> reasons) {
  return {.clause = clause, .status = Status::undecided, .witnesses = std::move(reasons)};
}

Verdict blocked(const Clause& clause, std::vector<std::string> needed) {
  Verdict made{clause};
  block(made, std::move(needed));
  return made;
}

const Verdict* find_verdict(std::span<const Verdict> verdicts, std::string_view id) {
  const auto found = std::ranges::find_if(verdicts, [&](const Verdict& each) { return each.clause.id == id; });
  return found == verdicts.end() ? nullptr : &*found;
}

Verdict* find_verdict(std::vector<Verdict>& verdicts, std::string_view id) {
  return const_cast<Verdict*>(find_verdict(std::as_const(verdicts), id));
}

const Verdict& verdict_for(std::span<const Verdict> verdicts, std::string_view id) {
  const Verdict* const found = find_verdict(verdicts, id);
  if (found == nullptr) throw InternalError("there is no verdict on " + std::string(id));
  return *found;
}

Verdict& verdict_for(std::vector<Verdict>& verdicts, std::string_view id) {
  return const_cast<Verdict&>(verdict_for(std::as_const(verdicts), id));
}

void accumulate(std::vector<Verdict>& totals, Verdict verdict, const std::string& prefix) {
  for (Witness& witness : verdict.witnesses) witness.message.insert(0, prefix);
  Verdict* const total = find_verdict(totals, verdict.clause.id);
  if (total == nullptr) return totals.push_back(std::move(verdict));
  verdict.count += total->count;
  verdict.samples += total->samples;
  verdict.clause.basis = std::max(verdict.clause.basis, total->clause.basis);
  for (const Tolerance& earlier : total->tolerances) {
    const auto same = std::ranges::find(verdict.tolerances, earlier.name, &Tolerance::name);
    if (same == verdict.tolerances.end()) {
      verdict.tolerances.push_back(earlier);
    } else {
      same->value = std::max(same->value, earlier.value);
    }
  }
  verdict.cases = std::max(verdict.cases, total->cases);
  // What was left undecided beside a fault may hide more of them.
  const auto either_is = [&](Status status) { return verdict.status == status || total->status == status; };
  verdict.count_is_lower_bound |=
      total->count_is_lower_bound || (either_is(Status::violated) && either_is(Status::undecided));
  // A blocked clause is skipped if its causes are forgiven, so it must not hide one that is undecided.
  const auto gravity = [](const Verdict& each) {
    return std::pair(outcome({&each, 1}), each.status == Status::undecided);
  };
  if (verdict.status == total->status) {
    for (Witness& witness : verdict.witnesses) {
      if (total->witnesses.size() < Truth::witness_limit()) total->witnesses.push_back(std::move(witness));
    }
  }
  // A fault in one part must not hide, once it is forgiven, that another part is blocked.
  for (const std::string& id : verdict.blocked_by) {
    if (std::ranges::count(total->blocked_by, id) == 0) total->blocked_by.push_back(id);
  }
  verdict.blocked_by = std::move(total->blocked_by);
  if (gravity(verdict) <= gravity(*total)) {
    verdict.status = total->status;
    verdict.witnesses = std::move(total->witnesses);
  }
  *total = std::move(verdict);
}

void block(Verdict& verdict, std::vector<std::string> needed) {
  if (needed.empty()) return;
  verdict.blocked_by = std::move(needed);
  if (verdict.status == Status::violated) return;
  verdict.status = Status::blocked;
  verdict.cases = 0;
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
  constexpr std::array names{"holds",   "violated", "blocked", "undecided", "passed",  "falsified",
                             "vacuous", "proved",   "bounded", "refuted",   "unknown", "forgiven"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name(Outcome outcome) {
  constexpr std::array names{"holds", "undecided", "violated", "error"};
  return names.at(static_cast<std::size_t>(outcome));
}

}  // namespace solidspec::vdm
