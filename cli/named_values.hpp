#pragma once

#include <string>
#include <utility>
#include <vector>

namespace solidspec::cli {

/// What stands between its commas, without the spaces round it.
std::vector<std::string> parts_of(const std::string& text);

/// "a=1,b=2". Throws UsageError.
std::vector<std::pair<std::string, double>> parse_values(const std::string& text);

}  // namespace solidspec::cli
