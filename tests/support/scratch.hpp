#pragma once

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

#include "checks/subjects/subreaper.hpp"

namespace solidspec::testing {

/// A new temporary folder, removed with its content at the end.
class Scratch {
 public:
  const std::string& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ + '/' + name; }

  /// Returns the file's path.
  std::string write(const std::string& name, std::string_view content) const {
    std::filesystem::create_directories(std::filesystem::path(*this / name).parent_path());
    std::ofstream(*this / name, std::ios::binary) << content;
    return *this / name;
  }

 private:
  checks::TemporaryFolder folder_;
  std::string path_ = folder_.path();
};

inline std::string content_of(const std::string& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

}  // namespace solidspec::testing
