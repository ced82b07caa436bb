#include "solidspec/spec/synthesis/masterkey.hpp"

#include <fmt/format.h>

#include "solidspec/spec/synthesis/bitting.hpp"
#include "solidspec/spec/synthesis/clauses.hpp"

namespace solidspec::synthesis {
namespace {

using vdm::or_else;
using vdm::Truth;
using vdm::Witness;

std::string named(std::string_view kind, const std::vector<std::string>& names, std::size_t i) {
  return i < names.size() && !names[i].empty() ? fmt::format("{} {} ('{}')", kind, i + 1, names[i])
                                               : fmt::format("{} {}", kind, i + 1);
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

}  // namespace

std::optional<std::size_t> Masterkeying::master_row() const {
  const auto found = std::ranges::find_if(matrix, [](const Locks& row) { return row.all(); });
  return found == matrix.end() ? std::nullopt : std::optional<std::size_t>(found - matrix.begin());
}

std::string Masterkeying::key(std::size_t i) const { return named("key", key_names, i); }
std::string Masterkeying::lock(std::size_t j) const { return named("lock", lock_names, j); }

std::vector<vdm::Verdict> judge_implementation(const Masterkeying& problem, const Implementation& given) {
  const SynthesisClauses& clauses = synthesis_clauses();
  std::vector verdicts{verdict(clauses.in_range, is_in_range(problem, given))};
  if (verdicts[0].status != vdm::Status::holds) {
    for (const vdm::Clause& clause : {clauses.opens, clauses.excludes})
      block(verdicts.emplace_back(vdm::Verdict{clause}), {clauses.in_range.id});
    return verdicts;
  }
  Truth are_opened;
  Truth are_shut;
  for (std::size_t i = 0; i < given.keys.size(); ++i) {
    std::vector<Cut<int>> cuts;
    cuts.reserve(given.keys[i].size());
    for (const int level : given.keys[i]) cuts.push_back({0, static_cast<int>(cuts.size()), level});
    for (std::size_t j = 0; j < given.locks.size(); ++j) {
      const bool does = opens(cuts, 0, [&](int chamber, int level) {
        return given.locks[j][static_cast<std::size_t>(chamber)].contains(level);
      });
      if (does == problem.matrix[i][j]) continue;
      (does ? are_shut : are_opened).add_fault([&] {
        return Witness{fmt::format("{}, cut {}, {} {}", problem.key(i), fmt::join(given.keys[i], " "),
                                   does ? "opens" : "does not open", problem.lock(j))};
      });
    }
  }
  verdicts.insert(verdicts.end(), {verdict(clauses.opens, are_opened), verdict(clauses.excludes, are_shut)});
  if (const auto row = problem.master_row(); row && problem.master)
    verdicts.push_back(verdict(clauses.master, or_else(given.keys[*row] == problem.master, [&] {
                                 return Witness{
                                     fmt::format("{} is cut {}", problem.key(*row), fmt::join(given.keys[*row], " "))};
                               })));
  return verdicts;
}

}  // namespace solidspec::synthesis
