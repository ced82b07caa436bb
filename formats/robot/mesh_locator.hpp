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

  // The rest is for names that `locate` does not find.

  /// The package or Gazebo model that the name is in, if no folder is known for it.
  std::optional<std::string> unknown_package_of(std::string_view name);
  /// As PyBullet does it: the address without its scheme is a path from the robot's folder, or from one above. The
  /// package paths are tried too.
  std::optional<std::filesystem::path> locate_loosely(std::string_view name) const;
  /// A file that only differs from the one named in letter case, or in the slashes' direction.
  std::optional<std::filesystem::path> locate_as_on_windows(std::string_view name);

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
