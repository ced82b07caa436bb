#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace solidspec::formats {

/// Finds the files that a robot's description names: by a path, a file:// address or a package:// address.
class MeshLocator {
 public:
  MeshLocator(std::filesystem::path robot_file, std::vector<std::string> package_paths)
      : robot_file_(std::move(robot_file)), package_paths_(std::move(package_paths)) {}

  std::optional<std::filesystem::path> locate(std::string_view name);

 private:
  using Paths = std::vector<std::filesystem::path>;

  Paths candidates_for(std::string_view name);
  Paths folders_named(const std::string& package) const;
  /// The folders of packages, by the names in their package.xml.
  const std::multimap<std::string, std::filesystem::path>& packages();

  std::filesystem::path robot_file_;
  std::vector<std::string> package_paths_;
  std::optional<std::multimap<std::string, std::filesystem::path>> packages_;
};

}  // namespace solidspec::formats
