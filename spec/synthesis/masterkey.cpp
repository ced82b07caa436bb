#include "spec/synthesis/masterkey.hpp"

#include <fmt/format.h>

#include "spec/synthesis/bitting.hpp"
#include "spec/synthesis/clauses.hpp"

namespace solidspec::synthesis {
namespace {

using vdm::or_else;
using vdm::Truth;
using vdm::Witness;

std::string named(std::string_view kind, const std::vector<std::string>& names, std::size_t i) {
  return i < names.size() && !names[i].empty() ? fmt::format("{} {} ('{}')", kind, i + 1, names[i])
                                               : fmt::format("{} {}", kind, i + 1);
}

/// For each pair whose entry in the matrix is `should`, whether the key opens the lock is that too.
Truth agrees_with_matrix(const Masterkeying& problem, const Implementation& given, bool should) {
  Truth truth;
  for (std::size_t i = 0; i < given.keys.size(); ++i) {
    std::vector<Cut<int>> cuts;
    cuts.reserve(given.keys[i].size());
    for (const int level : given.keys[i]) cuts.push_back({0, static_cast<int>(cuts.size()), level});
    for (std::size_t j = 0; j < given.locks.size(); ++j) {
      const auto admits = [&](int chamber, int level) {
        return given.locks[j][static_cast<std::size_t>(chamber)].contains(level);
      };
      if (problem.matrix[i][j] != should || static_cast<bool>(opens(cuts, 0, admits)) == should) continue;
      truth.add_fault([&] {
        return Witness{fmt::format("{}, cut {}, {} {}", problem.key(i), fmt::join(given.keys[i], " "),
                                   should ? "does not open" : "opens", problem.lock(j))};
      });
    }
  }
  return truth;
}

}  // namespace

vdm::Answer is_implemented(const std::optional<Implementation>& found, const std::optional<Witness>& conflict) {
  if (!found && !conflict)
    return vdm::Answer::undecided({{"the solver reached its limit of steps, or of 40,000 pairs to keep apart"}});
  return or_else(found.has_value(), [&] { return conflict.value_or(Witness()); });
}

Truth is_in_range(const Masterkeying& problem, const Implementation& given) {
  if (given.keys.size() != problem.matrix.size() || given.locks.size() != problem.lock_count())
    return or_else(false, [&] {
      return Witness{fmt::format("there are {} keys and {} locks, but the matrix has {} and {}", given.keys.size(),
                                 given.locks.size(), problem.matrix.size(), problem.lock_count())};
    });
  const auto allows = [](int most, int level) { return 1 <= level && level <= most; };
  const auto allows_all = [&](int most, const std::set<int>& levels) {
    return std::ranges::all_of(levels, [&](int level) { return allows(most, level); });
  };
  const auto misfit = [](const std::string& name) {
    return Witness{name + " has a wrong number of chambers, or an impossible level"};
  };
  Truth truth;
  for (std::size_t i = 0; i < given.keys.size(); ++i)
    truth &= or_else(std::ranges::equal(problem.levels, given.keys[i], allows), [&] { return misfit(problem.key(i)); });
  for (std::size_t j = 0; j < given.locks.size(); ++j)
    truth &= or_else(std::ranges::equal(problem.levels, given.locks[j], allows_all),
                     [&] { return misfit(problem.lock(j)); });
  return truth;
}

std::optional<std::size_t> Masterkeying::master_row() const {
  const auto found = std::ranges::find_if(matrix, [](const Locks& row) { return row.all(); });
  return found == matrix.end() ? std::nullopt : std::optional<std::size_t>(found - matrix.begin());
}

std::string Masterkeying::key(std::size_t i) const { return named("key", key_names, i); }
std::string Masterkeying::lock(std::size_t j) const { return named("lock", lock_names, j); }

Truth opens_its_locks(const Masterkeying& problem, const Implementation& given) {
  return agrees_with_matrix(problem, given, true);
}

Truth opens_no_other(const Masterkeying& problem, const Implementation& given) {
  return agrees_with_matrix(problem, given, false);
}

Truth has_the_master(const Masterkeying& problem, const Implementation& given) {
  const std::size_t row = problem.master_row().value_or(0);
  return or_else(given.keys[row] == problem.master, [&] {
    return Witness{fmt::format("{} is cut {}", problem.key(row), fmt::join(given.keys[row], " "))};
  });
}

std::vector<vdm::Verdict> judge_implementation(const Masterkeying& problem, const Implementation& given) {
  const SynthesisClauses& clauses = synthesis_clauses();
  std::vector verdicts{clauses.in_range.judge(problem, given)};
  const bool is_usable = verdicts[0].holds();
  for (const auto* each : {&clauses.opens, &clauses.excludes})
    verdicts.push_back(is_usable ? each->judge(problem, given) : blocked(*each, {clauses.in_range.id}));
  if (is_usable && problem.master && problem.master_row()) verdicts.push_back(clauses.master.judge(problem, given));
  return verdicts;
}

}  // namespace solidspec::synthesis
