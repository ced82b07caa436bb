#include "solidspec/campaign/shrink.hpp"

#include "solidspec/support/parallel.hpp"

namespace solidspec::checks {

std::unique_lock<std::mutex> lock_rapidcheck() {
  static std::mutex guard;
  return std::unique_lock(guard);
}

Trial attempt(const Experiment& experiment) {
  Trial trial;
  isolated([&] { trial = experiment(); });
  return trial;
}

const vdm::Verdict* Shrinking::violation_in(const Trial& trial) const {
  const auto found = std::ranges::find_if(trial.verdicts, [&](const vdm::Verdict& each) {
    return each.clause.id == clause && each.kind == kind && each.status == vdm::Status::violated;
  });
  return found == trial.verdicts.end() ? nullptr : &*found;
}

bool Shrinking::improves(const Experiment& experiment) {
  Trial trial = attempt(experiment);
  budget -= std::min(budget, trial.cost);
  if (violation_in(trial) == nullptr) return false;
  smallest = std::move(trial);
  if (on_smaller) on_smaller();
  return true;
}

void Shrinking::run(const rc::Shrinkable<Experiment>& origin, FunctionRef<bool()> must_stop) {
  const auto locked = [](const auto& work) {
    const auto lock = lock_rapidcheck();
    return work();
  };
  // A case that can shrink by itself goes further that way than its recipe can.
  const std::size_t kept = smallest.smaller || smallest.shrink ? budget - budget / 4 : 0;
  auto recipes = locked([&] { return origin.shrinks(); });
  while (budget > kept && !must_stop()) {
    const auto recipe = locked([&] { return recipes.next(); });
    if (!recipe) break;
    if (improves(locked([&] { return recipe->value(); }))) recipes = locked([&] { return recipe->shrinks(); });
  }
  run(must_stop);
}

void Shrinking::run(FunctionRef<bool()> must_stop) {
  // A copy, since it replaces the trial that holds it.
  if (const auto shrink = smallest.shrink; shrink && budget > 0 && !must_stop()) shrink(*this, must_stop);
  if (!smallest.smaller) return;
  // Round and round, without starting over after a success: what has just failed would mostly fail again.
  std::vector<Experiment> candidates = smallest.smaller();
  for (std::size_t at = 0, failures = 0; failures < candidates.size() && budget > 0 && !must_stop();) {
    at %= candidates.size();
    if (improves(candidates[at])) {
      candidates = smallest.smaller();
      failures = 0;
    } else {
      ++at;
      ++failures;
    }
  }
}

}  // namespace solidspec::checks
