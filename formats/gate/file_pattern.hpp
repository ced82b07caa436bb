#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace solidspec::formats {

/// A pattern of paths as in .gitignore, in any letter case. One that matches a folder matches all that is in it.
class FilePattern {
 public:
  /// Throws InputError for what would not mean what it seems to.
  explicit FilePattern(std::string text);

  const std::string& text() const { return text_; }
  /// `path` is relative to the folder in which the pattern was written, and normal.
  bool matches(const std::filesystem::path& path) const;
  /// Its start, up to the first name with a wildcard. Whatever matches lies there or below.
  std::filesystem::path fixed_start() const;

 private:
  std::string text_;
  std::vector<std::string> names_;
};

}  // namespace solidspec::formats
