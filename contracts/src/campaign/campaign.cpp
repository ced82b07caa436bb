#include "solidspec/campaign/campaign.hpp"

#include <chrono>
#include <set>

#include "solidspec/campaign/case_file.hpp"
#include "solidspec/campaign/seeded.hpp"
#include "solidspec/campaign/shrink.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

using vdm::Status;

/// The cases that violated one clause in one way. The first is kept as it happened, for a subject may not repeat
/// itself.
struct Failures {
  std::size_t position = 0;
  vdm::Finding finding;
  Trial first;
};

class Campaign {
 public:
  Campaign(const Suite& suite, const CampaignOptions& options) : suite_(suite), options_(options), result_{suite.name} {
    for (const vdm::Clause& clause : suite.clauses) {
      positions_[clause.id] = result_.verdicts.size();
      result_.verdicts.push_back({clause, Status::vacuous});
    }
  }

  vdm::Result run() {
    const std::uint64_t begin = options_.shard.begin(options_.cases);
    const std::uint64_t end = options_.shard.end(options_.cases);
    run_cases(begin, end);
    if (result_.error && done_ == 0) throw Abandoned(*result_.error);
    gather_findings();
    result_.facts = {{"cases", done_}, {"seed", options_.seed}};
    for (const std::string& counter : suite_.counters) result_.facts.push_back({counter, counts_[counter]});
    if (done_ < end - begin && is_interrupted()) {
      result_.notes.push_back("interrupted after " + counted(done_, "case"));
      result_.is_incomplete = true;
    } else if (done_ < end - begin && !result_.error) {
      result_.notes.push_back("the time ran out after " + counted(done_, "case"));
    }
    return std::move(result_);
  }

 private:
  bool is_interrupted() const { return options_.interrupted != nullptr && *options_.interrupted; }

  bool must_stop(double share_of_time) const {
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start_;
    return is_abandoned_ || is_interrupted() || (options_.seconds && used.count() > share_of_time * *options_.seconds);
  }

  void add_error(const std::string& message) {
    const std::scoped_lock lock(tally_guard_);
    result_.error = std::min(result_.error.value_or(message), message);
  }

  /// What was found before the subject was lost is still reported.
  void unless_abandoned(FunctionRef<void()> work) {
    try {
      work();
    } catch (const std::runtime_error& error) {
      is_abandoned_ = true;
      if (!is_interrupted()) add_error(error.what());
    }
  }

  rc::Shrinkable<Experiment> generated(std::uint64_t index) const {
    return seeded(suite_.generator(index), options_.seed, index);
  }

  void run_cases(std::uint64_t next, std::uint64_t end) {
    const auto take = [&]() -> std::optional<std::pair<std::uint64_t, Experiment>> {
      const auto lock = lock_rapidcheck();
      if (next == end || must_stop(0.9)) return std::nullopt;
      const std::uint64_t index = next++;
      return std::pair(index, generated(index).value());
    };
    const auto work = [&] {
      while (const auto taken = take()) {
        tally(taken->first, attempt(taken->second));
        options_.on_case();
      }
    };
    for_each_index(thread_count(), [&](std::size_t /*thread*/) { unless_abandoned(work); }, 1);
  }

  void tally(std::uint64_t index, const Trial& trial) {
    std::map<std::size_t, Status> worst;
    std::set<std::pair<std::size_t, std::string>> kinds;
    for (const vdm::Verdict& verdict : trial.verdicts) {
      if (verdict.cases == 0) continue;
      const std::size_t position = positions_.at(verdict.clause.id);
      Status& status = worst.try_emplace(position, Status::holds).first->second;
      if (status != Status::violated && verdict.status != Status::holds) status = verdict.status.value_or(status);
      if (verdict.status == Status::violated) kinds.emplace(position, verdict.kind);
    }
    const std::scoped_lock lock(tally_guard_);
    ++done_;
    for (const Trial::Event& event : trial.counted) ++counts_[event.counter];
    for (const auto& [position, status] : worst) {
      vdm::Verdict& total = result_.verdicts[position];
      ++total.cases;
      if (status == Status::violated) {
        ++total.count;
        total.status = Status::falsified;
      } else if (total.status != Status::falsified && total.status != Status::undecided) {
        total.status = status == Status::holds ? Status::passed : Status::undecided;
      }
    }
    for (const auto& key : kinds) {
      Failures& failures = failures_[key];
      const std::uint64_t count = failures.finding.count + 1;
      if (count == 1 || index < failures.finding.first_case) failures = {key.first, {key.second, 0, index}, trial};
      failures.finding.count = count;
    }
  }

  void gather_findings() {
    std::vector<Failures> all;
    all.reserve(failures_.size());
    for (auto& [key, failures] : failures_) all.push_back(std::move(failures));
    std::ranges::stable_sort(all, {}, [](const Failures& each) { return each.finding.first_case; });
    for_each_index(all.size(), [&](std::size_t i) { shrink_and_save(all[i]); }, 1);
    for (Failures& failures : all) {
      vdm::Verdict& total = result_.verdicts[failures.position];
      add_finding(total, failures.finding);
      if (options_.on_counterexample && total.findings.size() == 1)
        options_.on_counterexample(total, failures.finding.first_case, failures.first);
    }
  }

  void shrink_and_save(Failures& failures) {
    vdm::Finding& finding = failures.finding;
    const vdm::Clause& clause = suite_.clauses[failures.position];
    Shrinking shrinking{clause.id, finding.kind, options_.shrink_budget / (clause.is_known_false ? 10 : 1),
                        failures.first};
    auto lock = lock_rapidcheck();
    const auto origin = generated(finding.first_case);
    lock.unlock();
    unless_abandoned([&] { shrinking.run(origin, [&] { return must_stop(1); }); });
    failures.first = std::move(shrinking.smallest);
    vdm::Verdict verdict = *shrinking.violation_in(failures.first);
    if (options_.draws) illustrate(verdict, failures.first);
    finding.witnesses = verdict.witnesses;
    finding.figure = verdict.figure;
    if (!options_.folder) return;
    try {
      finding.replay =
          save_case(*options_.folder, {suite_.name, verdict, options_.seed, finding.first_case}, failures.first.save());
    } catch (const std::runtime_error& error) {
      add_error(error.what());
    }
  }

  const Suite& suite_;
  const CampaignOptions& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  vdm::Result result_;
  std::map<std::string, std::size_t> positions_;
  std::uint64_t done_ = 0;
  std::map<std::string, std::uint64_t> counts_;
  std::map<std::pair<std::size_t, std::string>, Failures> failures_;
  std::atomic<bool> is_abandoned_ = false;
  std::mutex tally_guard_;
};

}  // namespace

void add_finding(vdm::Verdict& verdict, const vdm::Finding& finding) {
  std::vector<vdm::Finding>& all = verdict.findings;
  if (const auto same = std::ranges::find(all, finding.kind, &vdm::Finding::kind); same == all.end()) {
    all.push_back(finding);
  } else {
    const std::uint64_t count = same->count + finding.count;
    if (finding.first_case < same->first_case) *same = finding;
    same->count = count;
  }
  std::ranges::sort(all, {}, [](const vdm::Finding& each) { return std::tie(each.first_case, each.kind); });
  verdict.witnesses = all[0].witnesses;
  verdict.replay = all[0].replay;
  verdict.figure = all[0].figure;
}

vdm::Result run_campaign(const Suite& suite, const CampaignOptions& options) { return Campaign(suite, options).run(); }

}  // namespace solidspec::checks
