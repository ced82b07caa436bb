#include "solidspec/checks/campaign/campaign.hpp"

#include <chrono>
#include <mutex>

#include "solidspec/checks/campaign/case_file.hpp"
#include "solidspec/checks/campaign/seeded.hpp"
#include "solidspec/spec/support/parallel.hpp"
#include "solidspec/spec/support/words.hpp"

namespace solidspec::checks {
namespace {

using vdm::Status;

const vdm::Verdict* violation(const Trial& trial, const std::string& id) {
  const auto found = std::ranges::find_if(
      trial.verdicts, [&](const vdm::Verdict& v) { return v.clause.id == id && v.status == Status::violated; });
  return found == trial.verdicts.end() ? nullptr : &*found;
}

class Campaign {
 public:
  Campaign(const Suite& suite, const CampaignOptions& options) : suite_(suite), options_(options), result_{suite.name} {
    for (const vdm::Clause& clause : suite.clauses) {
      positions_[clause.id] = result_.verdicts.size();
      result_.verdicts.push_back({clause, Status::vacuous});
    }
    first_failures_.resize(suite.clauses.size());
  }

  vdm::Result run() {
    const std::uint64_t done = run_cases();
    for_each_index(first_failures_.size(), [&](std::size_t i) { shrink_and_save(i); }, 1);
    result_.facts = {{"cases", done}, {"seed", options_.seed}};
    if (done < options_.cases && is_interrupted()) {
      result_.notes.push_back("interrupted after " + counted(done, "case"));
      result_.is_incomplete = true;
    } else if (done < options_.cases) {
      result_.notes.push_back("the time ran out after " + counted(done, "case"));
    }
    return std::move(result_);
  }

 private:
  bool is_interrupted() const { return options_.interrupted != nullptr && *options_.interrupted; }

  bool must_stop(double share_of_time) const {
    const std::chrono::duration<double> used = std::chrono::steady_clock::now() - start_;
    return is_interrupted() || (options_.seconds && used.count() > share_of_time * *options_.seconds);
  }

  /// RapidCheck keeps state of its own in globals.
  template <class Work>
  static auto with_rapidcheck(const Work& work) {
    static std::mutex guard;
    const std::scoped_lock lock(guard);
    return work();
  }

  rc::Shrinkable<Experiment> generated(std::uint64_t index) const {
    return seeded(suite_.generator(index), options_.seed, index);
  }

  static Trial attempt(const Experiment& experiment) {
    Trial trial;
    isolated([&] { trial = experiment(); });
    return trial;
  }

  /// Threads take the cases in order and finish those that they take, so a run that stops early has done the first n.
  std::uint64_t run_cases() {
    std::uint64_t next = 0;
    const auto take = [&]() -> std::optional<std::pair<std::uint64_t, Experiment>> {
      if (next == options_.cases || must_stop(0.9)) return std::nullopt;
      const std::uint64_t index = next++;
      return std::pair(index, generated(index).value());
    };
    const auto work = [&](std::size_t /*thread*/) {
      while (const auto taken = with_rapidcheck(take)) {
        tally(taken->first, attempt(taken->second));
        options_.on_case();
      }
    };
    for_each_index(thread_count(), work, 1);
    return next;
  }

  void tally(std::uint64_t index, const Trial& trial) {
    std::map<std::size_t, Status> worst;
    for (const vdm::Verdict& verdict : trial.verdicts) {
      if (verdict.cases == 0) continue;
      Status& status = worst.try_emplace(positions_.at(verdict.clause.id), Status::holds).first->second;
      if (status != Status::violated && verdict.status != Status::holds) status = verdict.status.value_or(status);
    }
    const std::scoped_lock lock(tally_guard_);
    for (const auto& [position, status] : worst) {
      vdm::Verdict& total = result_.verdicts[position];
      ++total.cases;
      if (status == Status::violated) {
        ++total.count;
        total.status = Status::falsified;
        first_failures_[position] = std::min(index, first_failures_[position].value_or(index));
      } else if (total.status != Status::falsified && total.status != Status::undecided) {
        total.status = status == Status::holds ? Status::passed : Status::undecided;
      }
    }
  }

  /// Takes a smaller case only if it violates the same clause, so that the finding does not drift into another.
  Trial shrunk(std::uint64_t index, const vdm::Clause& clause) const {
    const auto start = with_rapidcheck([&] { return generated(index); });
    Trial smallest = attempt(with_rapidcheck([&] { return start.value(); }));
    auto candidates = with_rapidcheck([&] { return start.shrinks(); });
    for (std::size_t left = options_.shrink_budget / (clause.is_known_false ? 10 : 1); left > 0 && !must_stop(1);
         --left) {
      const auto candidate = with_rapidcheck([&] { return candidates.next(); });
      if (!candidate) break;
      Trial trial = attempt(with_rapidcheck([&] { return candidate->value(); }));
      if (violation(trial, clause.id) == nullptr) continue;
      smallest = std::move(trial);
      candidates = with_rapidcheck([&] { return candidate->shrinks(); });
    }
    return smallest;
  }

  void shrink_and_save(std::size_t position) {
    const std::optional<std::uint64_t> index = first_failures_[position];
    if (!index) return;
    vdm::Verdict& total = result_.verdicts[position];
    const Trial smallest = shrunk(*index, total.clause);
    const vdm::Verdict* const found = violation(smallest, total.clause.id);
    if (found == nullptr) {
      total.witnesses = {{fmt::format("case {} violated the clause, but not when it was run again", *index)}};
      return;
    }
    total.witnesses = found->witnesses;
    if (options_.draws) illustrate(total, smallest);
    if (options_.on_counterexample) options_.on_counterexample(total, *index, smallest);
    if (!options_.folder) return;
    try {
      total.replay =
          save_case(*options_.folder, {suite_.name, total.clause.id, options_.seed, *index}, smallest.save());
    } catch (const std::runtime_error& error) {
      const std::scoped_lock lock(tally_guard_);
      result_.error = std::min(result_.error.value_or(error.what()), std::string(error.what()));
    }
  }

  const Suite& suite_;
  const CampaignOptions& options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  vdm::Result result_;
  std::map<std::string, std::size_t> positions_;
  std::vector<std::optional<std::uint64_t>> first_failures_;
  std::mutex tally_guard_;
};

}  // namespace

vdm::Result run_campaign(const Suite& suite, const CampaignOptions& options) { return Campaign(suite, options).run(); }

}  // namespace solidspec::checks
