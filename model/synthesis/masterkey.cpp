#include "model/synthesis/masterkey.hpp"

#include <map>
#include <numeric>

#include <fmt/core.h>

#include "model/synthesis/key_search.hpp"
#include "model/synthesis/progression.hpp"

namespace solidspec::synthesis {
namespace {

/// Enough of the locks to tell any two of the keys apart; with `is_one_way`, in each direction.
std::vector<std::size_t> telling_locks(const std::vector<Locks>& rows, const std::vector<std::size_t>& keys,
                                       const Locks& among, bool is_one_way) {
  Locks chosen(among.size());
  Locks differing(among.size());
  for (const std::size_t i : keys) {
    for (const std::size_t j : keys) {
      differing = rows[i];
      (is_one_way ? differing -= rows[j] : differing ^= rows[j]) &= among;
      if (differing.any() && !differing.intersects(chosen)) chosen.set(differing.find_first());
    }
  }
  return members_of(chosen);
}

/// A solver would need exponential time for these.
std::optional<Conflict> conflict_by_counting(const std::vector<Locks>& rows, const Bitting& levels) {
  const double independent = most_independent_keys(levels);
  std::map<std::size_t, std::map<Locks, std::size_t>> by_size;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const Locks shared = rows[i] & rows[0];
    auto& alike = by_size[shared.count()];
    alike.emplace(shared, i);
    if (static_cast<double>(alike.size()) <= independent) continue;
    Conflict made{
        {},
        {},
        fmt::format("{} keys must each share a lock with the first that another does not open, and the levels allow {}",
                    alike.size(), independent)};
    for (const auto& each : alike) made.keys.push_back(each.second);
    made.locks = telling_locks(rows, made.keys, rows[0], true);
    made.keys.insert(made.keys.begin(), 0);
    return made;
  }
  const double bittings = std::accumulate(levels.begin(), levels.end(), 1.0, std::multiplies());
  if (static_cast<double>(rows.size()) <= bittings) return std::nullopt;
  std::vector<std::size_t> keys(static_cast<std::size_t>(bittings) + 1);
  std::iota(keys.begin(), keys.end(), 0);
  return Conflict{keys, telling_locks(rows, keys, Locks(rows[0].size()).set(), false),
                  fmt::format("{} keys must differ, and the levels allow {}", keys.size(), bittings)};
}

}  // namespace

Keying solve(const Masterkeying& problem, bool from_scratch) {
  // Keys with the same locks get the same bitting.
  std::map<Locks, std::size_t> first_with;
  for (std::size_t i = 0; i < problem.matrix.size(); ++i) first_with.emplace(problem.matrix[i], i);
  std::vector<std::pair<std::size_t, std::size_t>> order;
  order.reserve(first_with.size());
  for (const auto& [row, i] : first_with) order.emplace_back(row.size() - row.count(), i);
  std::ranges::sort(order);
  std::vector<Locks> rows;
  for (const auto& each : order) {
    first_with[problem.matrix[each.second]] = rows.size();
    rows.push_back(problem.matrix[each.second]);
  }
  Keying made{.conflict = from_scratch ? std::nullopt : conflict_by_counting(rows, problem.levels)};
  if (!made.conflict)
    made = search_keys(
        rows, problem.levels,
        from_scratch ? std::vector<std::optional<Bitting>>(rows.size()) : progression(rows, problem.levels));
  if (made.conflict) {
    for (std::size_t& key : made.conflict->keys) key = order[key].second;
  }
  if (!made.implementation) return made;
  std::vector<Bitting> keys;
  for (const Locks& row : problem.matrix) {
    Bitting& key = keys.emplace_back(made.implementation->keys[first_with[row]]);
    // The levels of a chamber can be renamed at will.
    for (std::size_t i = 0; problem.master && i < key.size(); ++i)
      key[i] = (key[i] + (*problem.master)[i] - 2) % problem.levels[i] + 1;
  }
  made.implementation = {keys, induced_locks(problem.matrix, keys)};
  return made;
}

}  // namespace solidspec::synthesis
