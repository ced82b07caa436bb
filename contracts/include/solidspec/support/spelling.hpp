#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace solidspec {

/// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t edits_between(std::string_view a, std::string_view b);

/// As in "; did you mean 'check'?", or empty if no known name is near.
std::string suggestion_for(std::string_view typed, const std::vector<std::string>& known);

}  // namespace solidspec
