#include "checks/replay.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "solidspec/campaign/case_file.hpp"
#include "solidspec/campaign/shrink.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;

/// One verdict for each clause that the case exercised: its first violation, if it has one. Of the claims that are
/// known to be false, only the case's own is kept, and it counts.
std::vector<vdm::Verdict> for_replay(const std::vector<vdm::Verdict>& verdicts, const std::string& own_clause,
                                     bool drops_unexercised) {
  std::vector<vdm::Verdict> kept;
  for (vdm::Verdict verdict : verdicts) {
    const std::string& id = verdict.clause.id;
    const bool says_nothing = verdict.cases == 0 && verdict.status == vdm::Status::holds;
    if (id != own_clause && (verdict.clause.is_known_false || id.starts_with("class."))) continue;
    if (says_nothing && (id != own_clause || drops_unexercised)) continue;
    verdict.clause.is_known_false = false;
    verdict.clause.erratum.reset();
    vdm::Verdict* const earlier = find_verdict(kept, id);
    if (earlier == nullptr) {
      kept.push_back(std::move(verdict));
    } else if (earlier->status == vdm::Status::holds) {
      *earlier = std::move(verdict);
    }
  }
  return kept;
}

Suite suite_for(const SuiteEntry& entry, const LoadedCase& loaded, const std::shared_ptr<Subject>& subject) {
  if (entry.for_replay) return entry.for_replay(loaded, subject);
  if (subject) throw InputError(fmt::format("a case of the suite {} cannot be put to another program", entry.name));
  return entry.of_reference();
}

struct Replayed {
  std::filesystem::path file;
  LoadedCase loaded = {};
  Trial trial = {};
  vdm::Result result = {};
};

void judge_again(std::span<const SuiteEntry> suites, bool draws, const std::shared_ptr<Subject>& subject,
                 Replayed& replayed) {
  const LoadedCase& loaded = replayed.loaded = load_case(replayed.file);
  const auto entry = std::ranges::find(suites, loaded.suite, &SuiteEntry::name);
  if (entry == suites.end()) throw InputError("there is no suite " + formats::quoted(loaded.suite));
  const Suite suite = suite_for(*entry, loaded, subject);
  if (!subject && std::ranges::count(suite.clauses, loaded.clause, &vdm::Clause::id) == 0)
    throw InputError("the suite has no clause " + formats::quoted(loaded.clause));
  const Trial& trial = replayed.trial = suite.replay(loaded.data, replayed.file.parent_path());
  vdm::Result& result = replayed.result;
  result.verdicts = for_replay(trial.verdicts, loaded.clause, !trial.counted.empty());
  result.facts = {{"suite", loaded.suite}, {"clause", loaded.clause}};
  if (subject) result.facts.push_back({"subject", subject->name});
  result.notes = trial.notes;
  for (const Trial::Event& event : trial.counted) result.notes.push_back(event.description);
  // A subject that keeps silent on the case has not been shown to be right about it.
  const bool is_unjudged = find_verdict(result.verdicts, loaded.clause) == nullptr;
  const bool has_declined =
      std::ranges::any_of(trial.counted, [](const Trial::Event& event) { return event.counter != "excused"; });
  result.is_incomplete = is_unjudged ? !trial.counted.empty() || entry->is_about_robots()
                                     : has_declined && loaded.clause == "subject.answers";
  for (vdm::Verdict& verdict : result.verdicts) {
    if (draws && verdict.status == vdm::Status::violated) illustrate(verdict, trial);
  }
}

Replayed replayed_at(std::span<const SuiteEntry> suites, const std::string& path, bool draws,
                     const std::shared_ptr<Subject>& subject) {
  std::error_code ignored;
  Replayed replayed{.file = path, .result = {path}};
  if (std::filesystem::is_directory(path, ignored)) replayed.file /= "case.json";
  try {
    judge_again(suites, draws, subject, replayed);
  } catch (const std::runtime_error& error) {
    replayed.result = {.name = path, .error = fmt::format("{}: {}", replayed.file.string(), error.what())};
  }
  return replayed;
}

/// The violation to keep: that of the case's own clause, or else the first. A note says why there is none.
std::optional<vdm::Verdict> violation_to_shrink(Replayed& replayed) {
  const std::vector<vdm::Verdict>& verdicts = replayed.result.verdicts;
  std::vector<std::string>& notes = replayed.result.notes;
  const std::string& own = replayed.loaded.clause;
  const auto first = std::ranges::find(verdicts, vdm::Status::violated, &vdm::Verdict::status);
  if (first == verdicts.end()) {
    notes.push_back(fmt::format("the subject does not reproduce the failure of {}, so nothing is shrunk", own));
    return std::nullopt;
  }
  if (!replayed.trial.shrink && !replayed.trial.smaller) {
    notes.emplace_back("nothing is shrunk: replay shrinks only Booleans on operands that the subject may be given");
    return std::nullopt;
  }
  if (const vdm::Verdict* const same = find_verdict(verdicts, own); same && same->status == vdm::Status::violated)
    return *same;
  notes.push_back(
      fmt::format("the subject does not reproduce the failure of {}, but violates {}, which is shrunk instead", own,
                  first->clause.id));
  return *first;
}

std::filesystem::path parent_for(const Replayed& replayed, const ShrinkRequest& request) {
  if (request.folder) return std::filesystem::path(*request.folder) / replayed.loaded.suite;
  const std::filesystem::path home = replayed.file.parent_path();
  // Behind a link or a dot, the last name is not that of the case's folder.
  std::error_code ignored;
  const bool is_plain = home.has_filename() && home.filename() != "." && home.filename() != "..";
  return is_plain && !is_symlink(home, ignored) ? home.parent_path() : home / "..";
}

/// Saves the smallest case, if there is one, and says so.
vdm::Result concluded(const Replayed& replayed, const ShrinkRequest& request, const Shrinking& shrinking,
                      bool has_gained, bool was_stopped) {
  vdm::Result result = replayed.result;
  const std::size_t used = request.attempts - shrinking.budget;
  std::ranges::copy(shrinking.notes, std::back_inserter(result.notes));
  result.facts.push_back({"attempts", std::uint64_t{used}});
  if (was_stopped) result.notes.emplace_back("the shrinking was cut short");
  if (shrinking.budget == 0) result.notes.emplace_back("all attempts were used; a larger --shrink may get further");
  if (!has_gained) {
    result.notes.push_back(fmt::format("no smaller case was found in {}, so none is saved", counted(used, "attempt")));
    return result;
  }
  if (replayed.trial.sizes && shrinking.smallest.sizes) {
    const auto after = shrinking.smallest.sizes();
    for (const auto& [name, before] : replayed.trial.sizes())
      result.facts.insert(result.facts.end(), {{name + "_before", before}, {name + "_after", after.at(name)}});
  }
  try {
    const std::string path = save_new_case(parent_for(replayed, request), replayed.loaded.suite,
                                           *shrinking.violation_in(shrinking.smallest), shrinking.smallest.save());
    verdict_for(result.verdicts, shrinking.clause).replay = path;
    result.notes.push_back("to try the smaller case: " + replay_words(path) + request.subject_options);
  } catch (const std::runtime_error& error) {
    result.error = error.what();
  }
  return result;
}

}  // namespace

vdm::Result replay(std::span<const SuiteEntry> suites, const std::string& path, bool draws,
                   const std::shared_ptr<Subject>& subject) {
  return replayed_at(suites, path, draws, subject).result;
}

vdm::Result replay_and_shrink(std::span<const SuiteEntry> suites, const std::string& path, bool draws,
                              const std::shared_ptr<Subject>& subject, const ShrinkRequest& request) {
  const auto replayed = std::make_shared<Replayed>(replayed_at(suites, path, draws, subject));
  if (replayed->result.error) return replayed->result;
  const std::optional<vdm::Verdict> violation = violation_to_shrink(*replayed);
  if (!violation) return replayed->result;

  Shrinking shrinking{violation->clause.id, violation->kind, request.attempts, replayed->trial};
  bool has_gained = false;
  const auto publish = [&] {
    if (request.on_gain) request.on_gain([=] { return concluded(*replayed, request, shrinking, has_gained, true); });
  };
  shrinking.on_smaller = [&] {
    has_gained = true;
    publish();
  };
  publish();
  const auto is_interrupted = [&] { return request.interrupted != nullptr && *request.interrupted; };
  std::optional<std::string> trouble;
  try {
    shrinking.run(is_interrupted);
  } catch (const std::runtime_error& error) {
    if (!is_interrupted()) trouble = error.what();
  }
  vdm::Result result = concluded(*replayed, request, shrinking, has_gained, is_interrupted() || trouble);
  if (!result.error) result.error = trouble;
  return result;
}

std::string replay_words(const std::string& path) {
  return "solidspec replay " + cli::shell_word(path.starts_with('-') ? "./" + path : path);
}

}  // namespace solidspec::checks
