#include "checks/gate/known_faults.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "checks/gate/forgiving.hpp"
#include "solidspec/report/known_faults.hpp"

namespace solidspec::checks {
namespace {

constexpr std::string_view idle_waiver_note = "nothing is forgiven by the ";
constexpr std::string_view waived_unjudged = "it cannot be decided, and has the ";

std::string left_out_by_only() { return std::string(vdm::left_out) + "--only"; }

std::string waiver_in_words(const Waiver& waiver) {
  return cli::describe(vdm::Waived{waiver.clauses, waiver.reason, waiver.part});
}

/// Decides which of a result's clauses are listed as skipped. Their faults must have been forgiven already.
class ClauseChoice {
 public:
  ClauseChoice(const KnownFaults& known, std::span<const vdm::Verdict> verdicts) : known_(known), verdicts_(verdicts) {}

  const std::string* skipper_of(const std::string& id) const {
    const auto found = std::ranges::find_if(known_.skip, [&](const auto& each) { return names_clause(each, id); });
    return found == known_.skip.end() ? nullptr : &*found;
  }

  bool is_asked_for(const std::string& id) const {
    return known_.only.empty() ||
           std::ranges::any_of(known_.only, [&](const auto& each) { return names_clause(each, id); });
  }

  std::optional<std::string> reason_to_skip(const vdm::Verdict& verdict) const {
    const std::string& id = verdict.clause.id;
    if (const std::string* const skip = skipper_of(id)) return fmt::format("{}--skip {}", vdm::left_out, *skip);
    if (!is_asked_for(id)) return left_out_by_only();
    if (const Waiver* const waiver = waiver_of_unjudged(verdict))
      return std::string(waived_unjudged) + waiver_in_words(*waiver);
    // Whoever asks for a clause by its own id wants an answer.
    if (std::ranges::count(known_.only, id) > 0 || !is_blocked_by_excused(verdict, verdicts_.size()))
      return std::nullopt;
    return fmt::format("it needs {}, which {} skipped or forgiven", fmt::join(verdict.blocked_by, ", "),
                       verdict.blocked_by.size() == 1 ? "is" : "are");
  }

 private:
  /// Whatever the answer would be, this waiver would forgive it.
  const Waiver* waiver_of_unjudged(const vdm::Verdict& verdict) const {
    if (verdict.status != vdm::Status::undecided && verdict.status != vdm::Status::blocked) return nullptr;
    const auto found = std::ranges::find_if(known_.waivers, [&](const Waiver& each) {
      return !each.part && names_clause(each.clauses, verdict.clause.id);
    });
    return found == known_.waivers.end() ? nullptr : &*found;
  }

  /// A cause that --only merely does not mention is not excused.
  bool is_blocked_by_excused(const vdm::Verdict& verdict, std::size_t depth) const {
    if (verdict.status != vdm::Status::blocked || verdict.blocked_by.empty() || depth == 0) return false;
    return std::ranges::all_of(verdict.blocked_by, [&](const std::string& id) {
      const vdm::Verdict* const cause = find_verdict(verdicts_, id);
      return skipper_of(id) != nullptr ||
             (cause != nullptr && (cause->status == vdm::Status::forgiven || waiver_of_unjudged(*cause) != nullptr ||
                                   is_blocked_by_excused(*cause, depth - 1)));
    });
  }

  const KnownFaults& known_;
  std::span<const vdm::Verdict> verdicts_;
};

void forgive_faults(const KnownFaults& known, const ClauseChoice& choice, vdm::Result& result) {
  const Baseline::File* const file = known.baseline ? known.baseline->find(result.name) : nullptr;
  const PlaceTolerance tolerance(result);
  bool has_faults_left = false;
  for (vdm::Verdict& verdict : result.verdicts) {
    if (verdict.clause.is_known_false || choice.skipper_of(verdict.clause.id) != nullptr) continue;
    const Baseline::Clause* const before = file == nullptr ? nullptr : file->find(verdict.clause);
    if (verdict.holds() && before != nullptr && !result.error)
      verdict.faults = std::make_shared<const vdm::FaultRecord>(vdm::FaultRecord{.gone = before->places});
    if (verdict.status != vdm::Status::violated) continue;
    const std::optional<std::string> unsearched = unsearched_beside(verdict);
    const std::vector<std::string> notes = forgive(verdict, known.waivers, before, tolerance);
    if (!choice.is_asked_for(verdict.clause.id)) continue;
    result.notes.insert(result.notes.end(), notes.begin(), notes.end());
    if (unsearched && verdict.status == vdm::Status::forgiven && verdict.faults->in_baseline > 0)
      result.skipped.push_back({verdict.clause.id, *unsearched});
    has_faults_left = has_faults_left || verdict.status == vdm::Status::violated;
  }
  if (known.baseline && file == nullptr && has_faults_left)
    result.notes.emplace_back("the baseline has no result for this file");
}

/// A fault in one part of the input hides that the clause is blocked in another.
void mind_blocked_parts(const ClauseChoice& choice, vdm::Result& result) {
  for (vdm::Verdict& verdict : result.verdicts) {
    if (verdict.status != vdm::Status::forgiven || verdict.blocked_by.empty()) continue;
    if (!choice.is_asked_for(verdict.clause.id)) continue;
    if (const auto reason = choice.reason_to_skip(vdm::blocked(verdict.clause, verdict.blocked_by))) {
      result.skipped.push_back({verdict.clause.id, "in part, " + *reason});
      continue;
    }
    verdict.status = vdm::Status::undecided;
    verdict.witnesses.push_back({fmt::format("every fault that was found is forgiven, but in part it needs {}",
                                             fmt::join(verdict.blocked_by, ", "))});
  }
}

void skip_clauses(const ClauseChoice& choice, vdm::Result& result) {
  std::set<std::string> ids;
  for (const vdm::Verdict& verdict : result.verdicts) {
    if (const auto reason = choice.reason_to_skip(verdict)) {
      result.skipped.push_back({verdict.clause.id, *reason});
      ids.insert(verdict.clause.id);
    }
  }
  std::erase_if(result.verdicts, [&](const vdm::Verdict& each) { return ids.contains(each.clause.id); });
  if (!ids.empty() && result.verdicts.empty()) result.notes.emplace_back("no clause is left to judge it by");
}

/// In words.
void add_waivers_in_use(const vdm::Result& result, std::set<std::string>& in_use) {
  for (const vdm::Verdict& verdict : result.verdicts) {
    if (!verdict.faults) continue;
    for (const vdm::Waived& each : verdict.faults->waived) in_use.insert(cli::describe(each));
  }
  for (const vdm::Skipped& each : result.skipped) {
    if (each.reason.starts_with(waived_unjudged)) in_use.insert(each.reason.substr(waived_unjudged.size()));
  }
}

void note_idle_waivers(const KnownFaults& known, const ClauseChoice& choice, vdm::Result& result) {
  if (result.error || result.is_incomplete) return;
  std::set<std::string> in_use;
  add_waivers_in_use(result, in_use);
  for (const Waiver& waiver : known.waivers) {
    // Nothing is known of the faults of a clause that was left out.
    const bool is_untried = std::ranges::any_of(result.skipped, [&](const vdm::Skipped& each) {
      return names_clause(waiver.clauses, each.name) &&
             (choice.skipper_of(each.name) != nullptr || !choice.is_asked_for(each.name));
    });
    if (const std::string words = waiver_in_words(waiver); !is_untried && !in_use.contains(words))
      result.notes.push_back(std::string(idle_waiver_note) + words);
  }
}

}  // namespace

bool names_clause(std::string_view id_or_start, std::string_view id) {
  return id.starts_with(id_or_start) &&
         (id.size() == id_or_start.size() || id_or_start.ends_with('.') || id[id_or_start.size()] == '.');
}

void excuse(const KnownFaults& known, vdm::Result& result) {
  const ClauseChoice choice(known, result.verdicts);
  const bool has_places = vdm::Truth::witness_limit() > vdm::Truth::max_witnesses;
  if (has_places || known.baseline || !known.waivers.empty()) forgive_faults(known, choice, result);
  mind_blocked_parts(choice, result);
  skip_clauses(choice, result);
  note_idle_waivers(known, choice, result);
  std::ranges::for_each(result.verdicts, trim_witnesses);
}

void note_idle_waivers_once(std::span<vdm::Result> results) {
  std::set<std::string> settled;
  for (const vdm::Result& result : results) add_waivers_in_use(result, settled);
  for (vdm::Result& result : results) {
    std::vector<std::string> notes;
    for (std::string& note : result.notes) {
      if (!note.starts_with(idle_waiver_note) || settled.insert(note.substr(idle_waiver_note.size())).second)
        notes.push_back(std::move(note));
    }
    result.notes = std::move(notes);
  }
}

void require_something_judged(std::span<vdm::Result> results) {
  if (std::ranges::any_of(results, [](const vdm::Result& each) { return !each.verdicts.empty(); })) return;
  for (vdm::Result& result : results) {
    if (result.error || std::ranges::count(result.skipped, left_out_by_only(), &vdm::Skipped::reason) == 0) continue;
    result.is_incomplete = true;
    result.notes.emplace_back("--only leaves nothing to judge in any input");
  }
}

}  // namespace solidspec::checks
