#include "solidspec/support/spelling.hpp"

#include <algorithm>
#include <numeric>

namespace solidspec {

std::size_t edits_between(std::string_view a, std::string_view b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(table[0].begin(), table[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    table[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      table[i][j] =
          std::min({table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        table[i][j] = std::min(table[i][j], table[i - 2][j - 2] + 1);
    }
  }
  return table.back().back();
}

std::string suggestion_for(std::string_view typed, const std::vector<std::string>& known) {
  if (known.empty() || typed.size() > 100) return {};
  const auto edits = [&](const std::string& each) { return edits_between(typed, each); };
  const std::string nearest = std::ranges::min(known, {}, edits);
  return edits(nearest) <= std::clamp<std::size_t>(typed.size() / 3, 1, 3) ? "; did you mean '" + nearest + "'?" : "";
}

}  // namespace solidspec
