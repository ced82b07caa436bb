#include "checks/campaigns.hpp"

#include <algorithm>

#include "checks/boolean/input_meshes.hpp"
#include "solidspec/campaign/case_file.hpp"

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

}  // namespace

bool SuiteEntry::suits(const Subject& program) const {
  return std::ranges::any_of(operations, [&](const std::string& each) { return program.offers(each); });
}

vdm::Result run_campaign(const SuiteEntry& entry, const CampaignOptions& options) {
  return run_campaign(entry.of_reference(), options);
}

vdm::Result run_campaign(const SuiteEntry& entry, const CampaignSubject& subject, const CampaignOptions& options) {
  if (entry.run_on_robot) return entry.run_on_robot(subject, options);
  if (!subject.program && !subject.inputs) return run_campaign(entry, options);
  const Promise& promise = subject.promise;
  vdm::Result result =
      run_campaign(subject.inputs ? entry.on_floats(subject) : entry.of_modeller(subject.program, promise), options);
  if (subject.inputs) {
    result.facts.insert(result.facts.end(), {{"inputs", *subject.inputs},
                                             {"precision", std::string(promise.is_double ? "double" : "single")}});
  }
  if (subject.meshes) {
    result.facts.push_back({"meshes", std::uint64_t{subject.meshes->meshes.size()}});
    result.skipped = subject.meshes->left_out;
  }
  if (!subject.program) return result;
  result.facts.insert(result.facts.end(),
                      {{"subject", subject.program->name},
                       {"profile", std::string(promise.by_winding ? "winding" : name(promise.profile))}});
  if (promise.tolerance) result.facts.push_back({"tolerance", *promise.tolerance});
  return result;
}

vdm::Result replay(std::span<const SuiteEntry> suites, const std::string& path, bool draws,
                   const std::shared_ptr<Subject>& subject) {
  std::error_code ignored;
  const std::filesystem::path file = std::filesystem::is_directory(path, ignored)
                                         ? std::filesystem::path(path) / "case.json"
                                         : std::filesystem::path(path);
  try {
    const LoadedCase loaded = load_case(file);
    const auto entry = std::ranges::find(suites, loaded.suite, &SuiteEntry::name);
    if (entry == suites.end()) throw InputError("there is no suite " + formats::quoted(loaded.suite));
    const Suite suite = suite_for(*entry, loaded, subject);
    if (!subject && std::ranges::count(suite.clauses, loaded.clause, &vdm::Clause::id) == 0)
      throw InputError("the suite has no clause " + formats::quoted(loaded.clause));
    const Trial trial = suite.replay(loaded.data, file.parent_path());
    vdm::Result result{path,
                       for_replay(trial.verdicts, loaded.clause, !trial.counted.empty()),
                       {{"suite", loaded.suite}, {"clause", loaded.clause}}};
    if (subject) result.facts.push_back({"subject", subject->name});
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
    return result;
  } catch (const std::runtime_error& error) {
    return {.name = path, .error = fmt::format("{}: {}", file.string(), error.what())};
  }
}

}  // namespace solidspec::checks
