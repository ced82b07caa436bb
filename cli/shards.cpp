#include "cli/shards.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "checks/gate/known_faults.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli {
namespace {

using formats::InputError;
using vdm::Status;

/// The facts of a campaign that count cases. The others describe the job.
bool is_tally(const std::string& fact) {
  static const std::set<std::string> tallies{"cases",     "booleans", "declined", "excused",
                                             "undecided", "gaps",     "gave_up"};
  return tallies.contains(fact) || fact.starts_with("class.");
}

int gravity(std::optional<Status> status) {
  constexpr std::array order{Status::vacuous, Status::passed, Status::undecided, Status::falsified};
  return static_cast<int>(std::ranges::find(order, status) - order.begin());
}

void add_to(vdm::Result& total, const vdm::Result& part) {
  const auto id = [](const vdm::Verdict& verdict) { return verdict.clause.id; };
  if (total.name != part.name || !std::ranges::equal(total.verdicts, part.verdicts, {}, id, id))
    throw InputError("its suites or clauses are not those of the other shards");
  const auto settings = [](vdm::Result result) {
    std::erase_if(result.facts, [](const vdm::Fact& fact) { return is_tally(fact.name); });
    return describe_facts(result);
  };
  if (settings(total) != settings(part))
    throw InputError(
        fmt::format("it is of another job ({}) than the other shards ({})", settings(part), settings(total)));
  for (std::size_t i = 0; i < total.verdicts.size(); ++i) {
    vdm::Verdict& sum = total.verdicts[i];
    const vdm::Verdict& more = part.verdicts[i];
    sum.cases += more.cases;
    sum.count += more.count;
    sum.status = std::ranges::max(sum.status, more.status, {}, gravity);
    for (const vdm::Finding& finding : more.findings) checks::add_finding(sum, finding);
  }
  for (const vdm::Fact& fact : part.facts) {
    const auto same = std::ranges::find(total.facts, fact.name, &vdm::Fact::name);
    if (same == total.facts.end() || !is_tally(fact.name)) continue;
    auto* const sum = std::get_if<std::uint64_t>(&same->value);
    const auto* const more = std::get_if<std::uint64_t>(&fact.value);
    if (sum != nullptr && more != nullptr) *sum += *more;
  }
  for (const std::string& note : part.notes) {
    if (std::ranges::count(total.notes, note) == 0) total.notes.push_back(note);
  }
  if (!total.error) total.error = part.error;
  total.is_incomplete = total.is_incomplete || part.is_incomplete;
}

/// As in "2, 5-9".
std::string listed(const std::vector<std::uint64_t>& numbers) {
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    runs.push_back(first == last ? std::to_string(numbers[first])
                                 : fmt::format("{}-{}", numbers[first], numbers[last]));
  }
  return fmt::format("{}", fmt::join(runs, ", "));
}

struct Job {
  std::map<std::uint64_t, std::vector<const NamedReport*>> shards;
  std::uint64_t count = 0;

  void add_results(std::vector<vdm::Result>& results) const {
    const NamedReport& first = *shards.begin()->second[0];
    std::vector<vdm::Result> own;
    std::vector<std::string> faults;
    bool is_partial = shards.size() < count;
    for (const auto& [index, copies] : shards) {
      const NamedReport& shard = *copies[0];
      for (const NamedReport* copy : std::span(copies).subspan(1))
        faults.push_back(fmt::format("shard {} of {} is repeated, in {} and {}", index, count, shard.path, copy->path));
      try {
        add_shard(shard.report, &shard == &first || first.report.command == "check", own);
      } catch (const InputError& error) {
        is_partial = true;
        faults.push_back(fmt::format("{}: {}", shard.path, error.what()));
      }
    }
    std::ranges::stable_sort(own, {}, &vdm::Result::input);
    checks::note_idle_waivers_once(own);
    if (!is_partial) checks::require_something_judged(own);
    std::vector<std::uint64_t> missing;
    for (std::uint64_t index = 1; index <= count; ++index) {
      if (!shards.contains(index)) missing.push_back(index);
    }
    if (!missing.empty()) {
      faults.push_back(fmt::format("shard{} {} of {} {} missing from the job of {}", missing.size() == 1 ? "" : "s",
                                   listed(missing), count, missing.size() == 1 ? "is" : "are", first.path));
    }
    for (vdm::Result& result : own) {
      result.input.reset();
      result.is_incomplete = result.is_incomplete || (is_partial && result.command == "campaign");
      results.push_back(std::move(result));
    }
    for (const std::string& fault : faults) results.push_back({.name = "shards", .error = fault});
  }

  static void add_shard(const Report& shard, bool is_appended, std::vector<vdm::Result>& own) {
    if (is_appended) {
      own.insert(own.end(), shard.results.begin(), shard.results.end());
      return;
    }
    if (own.size() != shard.results.size()) throw InputError("its suites are not those of the other shards");
    for (std::size_t i = 0; i < own.size(); ++i) add_to(own[i], shard.results[i]);
  }
};

}  // namespace

std::vector<vdm::Result> joined_results(std::vector<NamedReport> reports) {
  std::map<std::tuple<std::string, std::string, std::uint64_t>, Job> jobs;
  std::vector<const Job*> job_of(reports.size());
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const Report& report = reports[i].report;
    if (!report.shard) continue;
    Job& job = jobs[{report.command, report.job, report.shard->count}];
    if (job.shards.empty()) job_of[i] = &job;
    job.count = report.shard->count;
    job.shards[report.shard->index].push_back(&reports[i]);
  }
  std::vector<vdm::Result> results;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    if (job_of[i] != nullptr) job_of[i]->add_results(results);
    if (!reports[i].report.shard) std::ranges::move(reports[i].report.results, std::back_inserter(results));
  }
  for (vdm::Result& result : results) {
    if (jobs.size() > 1 && result.name == "shards" && result.error)
      *result.error += "; the reports are of several jobs, which differ in version, files or options";
  }
  return results;
}

}  // namespace solidspec::cli
