#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "checks/gate/gate.hpp"
#include "formats/gate/config_file.hpp"

namespace solidspec::cli {

/// A solidspec.toml whose every option, requirement and clause id is valid. Paths given to it are as the user typed
/// them.
class Config {
 public:
  /// Throws InputError, naming the file and the line.
  explicit Config(std::string path);

  const std::string& path() const { return path_; }
  std::uint64_t digest() const { return digest_; }
  std::vector<std::string> requirement_ids() const;
  bool has_waivers() const { return !file_.waivers.empty(); }
  bool excludes(const std::string& input) const;

  /// What the sections that match ask, the later over the earlier.
  checks::Gate gate_for(const std::string& input) const;
  /// Those for a mesh that do not already come with the robot that names it.
  std::vector<checks::Waiver> waivers_for_mesh(const std::string& mesh, const std::string& robot) const;

  /// Those of the inputs of which a section asks a wall or a requirement, if that section is for no robot.
  std::vector<std::string> asked_as_parts(const std::vector<std::string>& inputs) const;

  /// A note on each pattern that is probably mistyped, given all the inputs and the folders that were searched.
  std::vector<std::string> idle_patterns(const std::vector<std::string>& inputs,
                                         const std::vector<std::string>& searched) const;

 private:
  std::filesystem::path from_its_folder(const std::string& input) const;
  void apply(const formats::ConfigFile::Section& section, checks::Gate& gate) const;

  std::string path_;
  std::filesystem::path folder_;  ///< Absolute.
  std::uint64_t digest_ = 0;
  formats::ConfigFile file_;
  std::vector<std::vector<checks::Requirement>> requirements_;  ///< By section.
};

/// Finds the configuration for each input, and reads each once.
class ConfigSearch {
 public:
  /// The nearest at or above the folder, as it is named or else as it is without links, up to the root of a Git
  /// checkout. May be null.
  std::shared_ptr<const Config> config_for(const std::filesystem::path& folder);

 private:
  std::shared_ptr<const Config> at_or_above(const std::filesystem::path& folder);

  std::map<std::filesystem::path, std::shared_ptr<const Config>> by_folder_;
};

}  // namespace solidspec::cli
