#include "checks/synthesis/masterkey.hpp"

#include <fmt/format.h>

#include "checks/facts.hpp"
#include "checks/guarded.hpp"
#include "formats/synthesis/key_matrix.hpp"
#include "model/synthesis/masterkey.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/synthesis/clauses.hpp"

namespace solidspec::checks {
namespace {

using namespace synthesis;

Masterkeying problem_of(const MasterkeyRequest& request, vdm::Result& result) {
  Masterkeying problem =
      formats::from_file(request.path, [&] { return formats::read_key_matrix(request.path, result.notes); });
  problem.levels = request.levels;
  problem.master = request.master;
  if (problem.master && !problem.master_row())
    throw formats::InputError(request.path + ": --master is given, but no key opens every lock");
  return problem;
}

vdm::Witness witness_to(const Conflict& conflict, const Masterkeying& problem) {
  const auto some = [&](const std::vector<std::size_t>& indices, std::string (Masterkeying::*name)(std::size_t) const) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < indices.size() && i <= 12; ++i)
      names.push_back(i < 12 ? (problem.*name)(indices[i]) : fmt::format("{} more", indices.size() - i));
    return fmt::format("{}", fmt::join(names, ", "));
  };
  return {fmt::format("{}: already for {}, with {}", conflict.reason, some(conflict.keys, &Masterkeying::key),
                      some(conflict.locks, &Masterkeying::lock))};
}

void solve_it(const MasterkeyRequest& request, vdm::Result& result) {
  const Masterkeying problem = problem_of(request, result);
  const Keying found = solve(problem, false);
  const auto conflict = found.conflict ? std::optional(witness_to(*found.conflict, problem)) : std::nullopt;
  result.verdicts = {synthesis_clauses().possible.judge(found.implementation, conflict)};
  if (found.implementation) {
    std::ranges::move(judge_implementation(problem, *found.implementation), std::back_inserter(result.verdicts));
    result.facts = {{"keys", listed(found.implementation->keys)}, {"locks", listed(found.implementation->locks)}};
  } else if (found.conflict) {
    result.facts = {{"conflicting_keys", listed(found.conflict->keys, 1)},
                    {"conflicting_locks", listed(found.conflict->locks, 1)}};
  }
  if (!problem.key_names.empty()) result.facts.push_back({"key_names", listed(problem.key_names)});
  if (!problem.lock_names.empty()) result.facts.push_back({"lock_names", listed(problem.lock_names)});
  result.facts.push_back({"solved_pairs", found.solved_pairs});
}

}  // namespace

vdm::Result run_masterkey(const MasterkeyRequest& request) {
  return guarded(request.path, [&](vdm::Result& result) { solve_it(request, result); });
}

vdm::Result verify_masterkey(const MasterkeyRequest& request, const std::string& result_path) {
  return guarded(result_path, [&](vdm::Result& result) {
    const Masterkeying problem = problem_of(request, result);
    result.verdicts = judge_implementation(
        problem, formats::from_file(result_path, [&] { return formats::read_bittings(result_path); }));
    result.facts = {{"pairs", std::uint64_t{problem.matrix.size() * problem.lock_count()}}};
  });
}

}  // namespace solidspec::checks
