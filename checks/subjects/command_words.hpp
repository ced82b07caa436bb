#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace solidspec::checks {

/// Spaces part words; quotes and backslashes keep them together, as in a shell. Nothing is expanded.
/// Throws std::runtime_error for an empty command, an open quote, or a word that only a shell would understand.
std::vector<std::string> split_command(std::string_view command);

}  // namespace solidspec::checks
