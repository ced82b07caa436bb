#pragma once

#include <functional>

#include "checks/generators/soup.hpp"

namespace solidspec::checks {

using SoupPair = std::array<shapes::Soup, 2>;

/// Ways to make a pair of triangulated solids on the integer grid simpler, the boldest first. What one gives has fewer
/// facets or smaller coordinates, or is nothing. It need not be valid.
std::vector<std::function<std::optional<SoupPair>()>> smaller_pairs(const SoupPair& pair);

}  // namespace solidspec::checks
