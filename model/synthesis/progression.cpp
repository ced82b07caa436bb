#include "solidspec/model/synthesis/progression.hpp"

#include <numeric>

namespace solidspec::synthesis {
namespace {

/// For each k, how many bittings differ from the master's in just k of these chambers.
std::vector<double> counts_by_difference(std::span<const std::size_t> chambers, const Bitting& levels) {
  std::vector<double> counts{1};
  for (const std::size_t chamber : chambers) {
    counts.push_back(0);
    for (std::size_t k = counts.size() - 1; k > 0; --k) counts[k] += counts[k - 1] * (levels[chamber] - 1);
  }
  return counts;
}

/// Those that differ in k chambers: none of them is a blend of another with the master.
void add_variants(Bitting bitting, std::span<const std::size_t> chambers, std::size_t k, const Bitting& levels,
                  std::size_t wanted, std::vector<Bitting>& found) {
  if (found.size() == wanted || k > chambers.size()) return;
  if (k == 0) return found.push_back(bitting);
  add_variants(bitting, chambers.subspan(1), k, levels, wanted, found);
  while (++bitting[chambers[0]] <= levels[chambers[0]])
    add_variants(bitting, chambers.subspan(1), k - 1, levels, wanted, found);
}

/// As few as a greedy choice finds, so that any two others are nested or apart.
std::vector<bool> crossing_keys(const std::vector<Locks>& rows) {
  std::vector<std::vector<std::size_t>> crossed(rows.size());
  std::vector<std::size_t> counts(rows.size());
  for (std::size_t i = 0; i < rows.size() && rows[i].count() > 1; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!rows[i].intersects(rows[j]) || rows[i].is_subset_of(rows[j])) continue;
      crossed[i].push_back(j);
      crossed[j].push_back(i);
      ++counts[i];
      ++counts[j];
    }
  }
  std::vector<bool> crosses(rows.size());
  for (auto worst = std::ranges::max_element(counts); *worst > 0; worst = std::ranges::max_element(counts)) {
    const auto i = static_cast<std::size_t>(worst - counts.begin());
    crosses[i] = true;
    counts[i] = 0;
    for (const std::size_t j : crossed[i]) counts[j] -= crosses[j] ? 0 : 1;
  }
  return crosses;
}

struct Hierarchy {
  Bitting levels;
  std::vector<std::vector<std::size_t>> below;  ///< The last is the top, which is no row.
  std::vector<std::optional<Bitting>> keys;

  void cut(std::size_t above, const Bitting& bitting, std::span<const std::size_t> chambers) {
    const std::vector<std::size_t>& own = below[above];
    if (own.empty() || chambers.empty()) return;
    std::size_t taken = 0;
    std::vector<double> counts;
    do {
      counts = counts_by_difference(chambers.first(++taken), levels);
      counts[0] = 0;
    } while (taken < chambers.size() && std::ranges::max(counts) < static_cast<double>(own.size()));
    std::vector<Bitting> variants;
    add_variants(bitting, chambers.first(taken),
                 static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin()), levels, own.size(),
                 variants);
    for (std::size_t i = 0; i < variants.size(); ++i) {
      keys[own[i]] = variants[i];
      cut(own[i], variants[i], chambers.subspan(taken));
    }
  }
};

std::vector<std::size_t> useful_chambers(const Bitting& levels) {
  std::vector<std::size_t> chambers(levels.size());
  std::iota(chambers.begin(), chambers.end(), 0);
  std::erase_if(chambers, [&](std::size_t i) { return levels[i] < 2; });
  return chambers;
}

}  // namespace

double most_independent_keys(const Bitting& levels) {
  return std::ranges::max(counts_by_difference(useful_chambers(levels), levels));
}

std::vector<std::optional<Bitting>> progression(const std::vector<Locks>& rows, const Bitting& levels) {
  const Bitting master(levels.size(), 1);
  const std::vector<bool> crosses = crossing_keys(rows);
  Hierarchy tree{levels, std::vector<std::vector<std::size_t>>(rows.size() + 1),
                 std::vector<std::optional<Bitting>>(rows.size())};
  const std::size_t top = rows[0].all() ? 0 : rows.size();
  if (top == 0) tree.keys[0] = master;
  std::vector<std::size_t> holder(rows[0].size(), top);
  for (std::size_t i = top == 0 ? 1 : 0; i < rows.size(); ++i) {
    if (!crosses[i]) {
      tree.below[rows[i].any() ? holder[rows[i].find_first()] : top].push_back(i);
      for (std::size_t j = rows[i].find_first(); j != Locks::npos; j = rows[i].find_next(j)) holder[j] = i;
    } else if (const auto deepest = std::ranges::max_element(tree.levels); *deepest > 1) {
      tree.keys[i].emplace(master)[static_cast<std::size_t>(deepest - tree.levels.begin())] = (*deepest)--;
    }
  }
  std::vector<std::size_t> chambers = useful_chambers(tree.levels);
  const auto placed_with = [&](auto order) {
    Hierarchy tried = tree;
    std::ranges::stable_sort(chambers, order, [&](std::size_t i) { return tree.levels[i]; });
    tried.cut(top, master, chambers);
    return tried.keys;
  };
  return std::ranges::min({placed_with(std::less()), placed_with(std::greater())}, {},
                          [](const auto& keys) { return std::count(keys.begin(), keys.end(), std::nullopt); });
}

}  // namespace solidspec::synthesis
