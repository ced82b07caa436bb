#include "model/synthesis/progression.hpp"

#include <numeric>

#include "model/synthesis/key_search.hpp"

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

/// The keys below one either differ from it in equally many of the next few chambers; or, where their own needs are
/// unequal, each has a prefix of its own, which is as long as it can afford.
class Hierarchy {
 public:
  using Below = std::vector<std::vector<std::size_t>>;

  Hierarchy(const Below& below, const Bitting& levels, std::vector<std::size_t> chambers,
            std::vector<std::optional<Bitting>> known)
      : keys(std::move(known)), below_(below), levels_(levels), chambers_(std::move(chambers)), latest_(below.size()) {
    // A key comes before those below it, but for the top, which may be the last.
    for (std::size_t i = below.size() - 1; i-- > 0;) {
      latest_[i] = chambers_.size();
      while (latest_[i] > 0 && !fits_evenly(i, latest_[i]) && !fits_by_prefixes(i, latest_[i])) --latest_[i];
    }
  }

  /// Cuts the keys, using only the chambers from `first` on.
  void cut(std::size_t above, const Bitting& bitting, std::size_t first) {
    const std::vector<std::size_t>& own = below_[above];
    if (own.empty() || first == chambers_.size()) return;
    if (!fits_evenly(above, first) && fits_by_prefixes(above, first)) return cut_by_prefixes(above, bitting, first);
    const auto taken = std::span(chambers_).subspan(first, even_end(above, first) - first);
    const std::vector<double> counts = counts_by_difference(taken, levels_);
    std::vector<Bitting> variants;
    add_variants(bitting, taken,
                 static_cast<std::size_t>(std::max_element(counts.begin() + 1, counts.end()) - counts.begin()), levels_,
                 own.size(), variants);
    for (std::size_t i = 0; i < variants.size(); ++i)
      cut(own[i], keys[own[i]].emplace(variants[i]), first + taken.size());
  }

  std::vector<std::optional<Bitting>> keys;

 private:
  double room(std::size_t first, std::size_t end) const {
    return end == first
               ? 0
               : std::ranges::max(counts_by_difference(std::span(chambers_).subspan(first, end - first), levels_));
  }

  std::size_t even_end(std::size_t above, std::size_t first) const {
    std::size_t end = first;
    while (end < chambers_.size() && room(first, end) < static_cast<double>(below_[above].size())) ++end;
    return end;
  }

  bool fits_evenly(std::size_t above, std::size_t first) const {
    const std::size_t end = even_end(above, first);
    return room(first, end) >= static_cast<double>(below_[above].size()) &&
           std::ranges::all_of(below_[above], [&](std::size_t i) { return latest_[i] >= end; });
  }

  /// Kraft's inequality.
  bool fits_by_prefixes(std::size_t above, std::size_t first) const {
    double sum = 0;
    for (const std::size_t i : below_[above])
      sum += latest_[i] <= first
                 ? 2
                 : 1 / counts_by_difference(std::span(chambers_).subspan(first, latest_[i] - first), levels_).back();
    return sum <= 1 + 1e-12;
  }

  void cut_by_prefixes(std::size_t above, Bitting next, std::size_t first) {
    std::vector<std::size_t> own = below_[above];
    std::ranges::stable_sort(own, {}, [&](std::size_t i) { return latest_[i]; });
    for (const std::size_t i : own) {
      for (std::size_t k = first; k < latest_[i]; ++k) next[chambers_[k]] = std::max(next[chambers_[k]], 2);
      cut(i, keys[i].emplace(next), latest_[i]);
      std::size_t k = latest_[i];
      for (; k > first && next[chambers_[k - 1]] == levels_[chambers_[k - 1]]; --k) next[chambers_[k - 1]] = 2;
      if (k == first) return;
      ++next[chambers_[k - 1]];
    }
  }

  const Below& below_;
  const Bitting& levels_;
  std::vector<std::size_t> chambers_;
  std::vector<std::size_t> latest_;  ///< For each key, the last chamber at which those below it can start.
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
  Hierarchy::Below below(rows.size() + 1);
  std::vector<std::optional<Bitting>> keys(rows.size());
  Bitting left = levels;
  const std::size_t top = rows[0].all() ? 0 : rows.size();
  if (top == 0) keys[0] = master;
  std::vector<std::size_t> holder(rows[0].size(), top);
  for (std::size_t i = top == 0 ? 1 : 0; i < rows.size(); ++i) {
    if (!crosses[i]) {
      below[rows[i].any() ? holder[rows[i].find_first()] : top].push_back(i);
      for (const std::size_t j : members_of(rows[i])) holder[j] = i;
    } else if (const auto deepest = std::ranges::max_element(left); *deepest > 1) {
      keys[i].emplace(master)[static_cast<std::size_t>(deepest - left.begin())] = (*deepest)--;
    }
  }
  const auto placed_with = [&](auto order) {
    std::vector<std::size_t> chambers = useful_chambers(left);
    std::ranges::stable_sort(chambers, order, [&](std::size_t i) { return left[i]; });
    Hierarchy tree(below, left, chambers, keys);
    tree.cut(top, master, 0);
    return tree.keys;
  };
  return std::ranges::min({placed_with(std::less()), placed_with(std::greater())}, {},
                          [](const auto& tried) { return std::count(tried.begin(), tried.end(), std::nullopt); });
}

}  // namespace solidspec::synthesis
