#include <fmt/core.h>

#include "checks/campaigns.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {
namespace {

using vdm::Status;

constexpr std::uint64_t cases = 400;
constexpr std::uint64_t seed = 1;

vdm::Result searched(const Suite& suite, bool draws, const std::atomic<bool>* interrupted) {
  const auto record = [&](vdm::Verdict& verdict, std::uint64_t index, const Trial& smallest) {
    verdict.proof = vdm::ProofRecord{"theorem"};
    verdict.proof->method = fmt::format(
        "a counterexample, found as case {} of 'solidspec campaign {} --seed {} --cases {}', shrunk, and judged again "
        "in exact arithmetic",
        index, suite.name, seed, cases);
    const SavedCase saved = smallest.save();
    verdict.proof->instance = {{"case", saved.data.dump(-1, ' ', false, formats::Json::error_handler_t::replace)}};
    verdict.proof->instance.insert(verdict.proof->instance.end(), saved.files.begin(), saved.files.end());
    // The claim is refuted only if the result on which it fails is right.
    if (outcome(smallest.verdicts) == vdm::Outcome::violated) verdict.proof.reset();
  };
  return run_campaign(
      suite, {.cases = cases, .seed = seed, .interrupted = interrupted, .draws = draws, .on_counterexample = record});
}

}  // namespace

std::vector<vdm::Verdict> refute(std::span<const SuiteEntry> entries, const std::vector<vdm::Clause>& clauses,
                                 bool draws, const std::atomic<bool>* interrupted) {
  std::vector<Suite> suites;
  suites.reserve(entries.size());
  for (const SuiteEntry& entry : entries) suites.push_back(entry.of_reference());
  std::map<std::string, vdm::Result> campaigns;
  std::vector<vdm::Verdict> verdicts;
  verdicts.reserve(clauses.size());
  for (const vdm::Clause& clause : clauses) {
    vdm::Verdict& verdict = verdicts.emplace_back(vdm::Verdict{clause, Status::unknown});
    verdict.proof = vdm::ProofRecord{.kind = "theorem", .method = "no campaign found a right result on which it fails"};
    for (const Suite& suite : suites) {
      if (verdict.status == Status::refuted || std::ranges::count(suite.clauses, clause.id, &vdm::Clause::id) == 0)
        continue;
      if (!campaigns.contains(suite.name)) campaigns.emplace(suite.name, searched(suite, draws, interrupted));
      for (const vdm::Verdict& found : campaigns.at(suite.name).verdicts) {
        if (found.clause.id != clause.id || !found.proof) continue;
        verdict = {.clause = clause,
                   .status = Status::refuted,
                   .count = 1,
                   .witnesses = found.witnesses,
                   .proof = found.proof,
                   .figure = found.figure};
      }
    }
  }
  return verdicts;
}

}  // namespace solidspec::checks
