#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/gate/file_pattern.hpp"

namespace solidspec::formats {

constexpr std::string_view config_file_name = "solidspec.toml";
constexpr int config_version = 1;
constexpr std::size_t largest_config = 1 << 20;

/// What a solidspec.toml says. Options, requirements and clause ids are still text.
struct ConfigFile {
  /// Without patterns, it is every file.
  struct Files {
    std::vector<FilePattern> patterns = {};
    std::size_t line = 0;

    bool include(const std::filesystem::path& path) const;
  };
  struct Entry {
    std::string name;
    std::vector<std::string> values;
    std::size_t line;
  };
  struct Section {
    Files files = {};
    std::vector<Entry> options = {};
    std::vector<Entry> requirements = {};
  };
  struct Waiver {
    std::vector<Files> files;  ///< Those of its section, and its own. A file must be among both.
    std::vector<std::string> clauses;
    std::string reason;
    std::optional<std::string> part;
    std::size_t line;
  };

  std::vector<Section> sections;  ///< The first is the top of the file.
  std::vector<Waiver> waivers;
  std::optional<Files> excluded;
};

/// `options` are the names that a section may set. Throws InputError.
ConfigFile parse_config(std::string_view bytes, const std::vector<std::string>& options);

}  // namespace solidspec::formats
