#include "formats/gate/file_pattern.hpp"

#include <algorithm>

#include <fnmatch.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {

FilePattern::FilePattern(std::string text) : text_(std::move(text)) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError("the pattern " + formats::quoted(text_) + ' ' + cause);
  };
  if (text_.empty()) refuse("is empty");
  if (text_.starts_with('!')) refuse("starts with '!', but patterns cannot be negated");
  if (text_.find('{') != std::string::npos) refuse("has braces; give a list of patterns instead");
  if (text_.find('\\') != std::string::npos) refuse("has a backslash; part folders by '/'");
  // Without a slash before its end, it may match in any folder.
  if (text_ != "." && text_.find('/') >= text_.size() - 1) names_.emplace_back("**");
  for (const std::filesystem::path& name : std::filesystem::path(text_).relative_path()) {
    if (!name.empty() && name != ".") names_.push_back(name);
  }
}

bool FilePattern::matches(const std::filesystem::path& path) const {
  const std::vector<std::string> names(path.begin(), path.end());
  // Whether the pattern so far can cover the first i names of the path.
  std::vector<bool> covers(names.size() + 1);
  covers[0] = true;
  for (const std::string& own : names_) {
    std::vector<bool> next(covers.size());
    next[0] = own == "**" && covers[0];
    for (std::size_t i = 1; i < next.size(); ++i) {
      next[i] = own == "**" ? covers[i] || next[i - 1]
                            : covers[i - 1] && (own == names[i - 1] ||
                                                fnmatch(own.c_str(), names[i - 1].c_str(), FNM_CASEFOLD) == 0);
    }
    covers = std::move(next);
  }
  return std::find(covers.begin(), covers.end(), true) != covers.end();
}

std::filesystem::path FilePattern::fixed_start() const {
  std::filesystem::path start;
  for (const std::string& name : names_) {
    if (name.find_first_of("*?[") != std::string::npos) break;
    start /= name;
  }
  return start;
}

}  // namespace solidspec::formats
