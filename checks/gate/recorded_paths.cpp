#include "checks/gate/recorded_paths.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace solidspec::checks {
namespace {

using Paths = std::vector<std::filesystem::path>;

bool is_on_disk(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

bool lies_in(const std::filesystem::path& path, const std::filesystem::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

/// A few, evenly spread, are enough to find their folder.
Paths sample_of(const Paths& all) {
  constexpr std::size_t enough = 64;
  Paths some;
  for (std::size_t i = 0; i < all.size(); i += all.size() / enough + 1) some.push_back(all[i]);
  return some;
}

/// Where a checkout may start, the likeliest first: the working folder, the report's, and those above that.
Paths possible_roots(const std::string& report) {
  Paths roots{resolved_path(".")};
  for (auto folder = resolved_path(report).parent_path(); folder.has_relative_path(); folder = folder.parent_path())
    roots.push_back(folder);
  return roots;
}

/// The first that has at least half as many of the files as any other.
std::filesystem::path root_of_relative(const Paths& names, const Paths& roots) {
  std::vector<std::ptrdiff_t> counts;
  for (const auto& root : roots)
    counts.push_back(std::ranges::count_if(names, [&](const auto& name) { return is_on_disk(root / name); }));
  const auto is_enough = [most = std::ranges::max(counts)](std::ptrdiff_t count) { return 2 * count >= most; };
  return roots[static_cast<std::size_t>(std::ranges::find_if(counts, is_enough) - counts.begin())];
}

struct MovedCheckout {
  std::filesystem::path from;
  std::filesystem::path to;
};

/// The one move that brings most of the files to existing ones. Files within a root have not moved to it: they would
/// be taken for their namesakes in another folder of the same checkout.
std::optional<MovedCheckout> move_of_absolute(const Paths& names, const Paths& roots, bool may_be_bare) {
  std::optional<MovedCheckout> best;
  std::size_t most = 0;
  for (const auto& root : roots) {
    std::map<std::filesystem::path, std::size_t> votes;
    for (const auto& name : names) {
      if (lies_in(resolved_path(name), root)) continue;
      for (auto from = name.parent_path(); from.has_relative_path(); from = from.parent_path()) {
        if ((may_be_bare || from != name.parent_path()) && is_on_disk(root / name.lexically_relative(from)))
          ++votes[from];
      }
    }
    // A folder comes before those in it, so of equals the one that keeps most of the path wins.
    for (const auto& [from, count] : votes) {
      if (count > most) best = {from, root};
      most = std::max(most, count);
    }
  }
  return best;
}

}  // namespace

std::filesystem::path resolved_path(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::absolute(path, error);
  const std::filesystem::path resolved = std::filesystem::weakly_canonical(whole, error);
  return error ? whole.lexically_normal() : resolved;
}

std::vector<Paths> present_paths(const std::vector<std::string>& names, const std::string& report) {
  Paths relative;
  Paths absolute;
  for (const std::filesystem::path name : names)
    (name.is_absolute() ? absolute : relative).push_back(name.lexically_normal());
  const Paths roots = possible_roots(report);
  const std::filesystem::path root = root_of_relative(sample_of(relative), roots);
  // Among relative names, an absolute one is a robot's mesh from anywhere, and its bare name is too little to go by.
  const auto move = move_of_absolute(sample_of(absolute), roots, relative.empty());
  std::vector<Paths> all;
  for (const std::filesystem::path name : names) {
    Paths& own = all.emplace_back(Paths{resolved_path(root / name)});
    if (const auto normal = name.lexically_normal(); move && lies_in(normal, move->from))
      own.push_back(resolved_path(move->to / normal.lexically_relative(move->from)));
  }
  return all;
}

}  // namespace solidspec::checks
