#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace solidspec::checks {

/// Absolute, and without dots or links, as far as it exists.
std::filesystem::path resolved_path(const std::filesystem::path& path);

/// For each name in a report, where that file is now, whether or not it exists. The report may have been written in
/// another working folder, or in another checkout. An absolute name keeps its own path too, as the first.
std::vector<std::vector<std::filesystem::path>> present_paths(const std::vector<std::string>& names,
                                                              const std::string& report);

}  // namespace solidspec::checks
