#include "checks/synthesis/audit.hpp"

#include <fmt/core.h>

namespace solidspec::checks {

bool Audit::hear(synthesis::Transition step) {
  is_cut_short_ = spent_ > budget_;
  if (is_cut_short_) return false;
  spent_ += 1 + step.after.size() + step.after.variables.size();
  ++steps_;
  for (const synthesis::StepClause& clause : contract_of(step.rule)) {
    const vdm::Truth truth = clause.answer(execution_, step).truth;
    truths_.try_emplace(&clause, vdm::Truth::vacuous()).first->second &= truth ? truth : vdm::or_else(false, [&] {
      const std::string result = step.changes_graph() ? ", gives " + text_of(step.after) : "";
      return vdm::Witness{fmt::format("step {}, on {}{}", steps_, text_of(execution_.graph), result)};
    });
    if (!truth) return false;
  }
  execution_.take(std::move(step));
  return true;
}

std::vector<vdm::Verdict> Audit::verdicts_so_far() const {
  std::vector<vdm::Verdict> all;
  all.reserve(truths_.size());
  for (const auto& [clause, truth] : truths_) all.push_back(verdict(*clause, truth));
  return all;
}

std::vector<vdm::Verdict> Audit::verdicts() const {
  const std::vector<vdm::Verdict> judged = verdicts_so_far();
  const std::vector<std::string> broken = vdm::ids_of_violated(judged);
  std::vector<vdm::Verdict> all;
  for (const vdm::Clause& clause : synthesis::step_clauses()) {
    const vdm::Verdict* const own = find_verdict(judged, clause.id);
    all.push_back(own != nullptr ? *own : verdict(clause, vdm::Truth::vacuous()));
    block(all.back(), broken);
    if (is_cut_short_)
      all.back() = undecided(clause, {{fmt::format("only the first {} steps were judged, and they meet it", steps_)}});
  }
  return all;
}

}  // namespace solidspec::checks
