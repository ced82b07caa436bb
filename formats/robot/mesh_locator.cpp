#include "formats/robot/mesh_locator.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <set>

#include "formats/percent_escapes.hpp"
#include "formats/robot/xml.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats {
namespace {

namespace fs = std::filesystem;

using Packages = std::multimap<std::string, fs::path>;

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// A workspace often links to its packages, so a folder may have its name as given or as resolved.
std::array<fs::path, 2> spellings_of(const fs::path& path) {
  std::error_code ignored;
  return {fs::absolute(path, ignored).lexically_normal(), fs::weakly_canonical(fs::absolute(path, ignored), ignored)};
}

/// False unless the folder has a manifest that can be read.
bool add_package(const fs::path& folder, Packages& packages) try {
  const fs::path manifest = folder / "package.xml";
  if (std::error_code ignored; !fs::is_regular_file(manifest, ignored) || fs::file_size(manifest, ignored) > 1'000'000)
    return false;
  tinyxml2::XMLDocument document;
  parse_xml(InputFile(manifest).bytes(), document);
  const XmlElement* const name =
      tinyxml2::XMLHandle(document).FirstChildElement("package").FirstChildElement("name").ToElement();
  if (name == nullptr || name->GetText() == nullptr) return false;
  std::string text = name->GetText();
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });
  packages.emplace(text, folder);
  return true;
} catch (const InputError&) {
  return false;
}

/// The nearest first. As in ROS, no package lies within another.
void add_packages_below(const fs::path& top, int deepest, Packages& packages) {
  constexpr std::size_t most_folders = 20'000;
  std::deque<std::pair<fs::path, int>> waiting{{top, 0}};
  for (std::size_t seen = 0; !waiting.empty() && seen < most_folders; ++seen, waiting.pop_front()) {
    const auto [folder, depth] = waiting.front();
    if (add_package(folder, packages) || depth == deepest) continue;
    std::vector<fs::path> inner;
    std::error_code error;
    for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error)) {
      if (std::error_code ignored; it->is_directory(ignored) && !it->path().filename().string().starts_with('.'))
        inner.push_back(it->path());
    }
    std::ranges::sort(inner);
    for (const fs::path& each : inner) waiting.emplace_back(each, depth + 1);
  }
}

/// "NAME/path", if the address is in a package or a Gazebo model.
std::optional<std::string> packaged_path(std::string_view name) {
  if (!take_prefix(name, "file://")) take_prefix(name, "file:");
  const bool is_command = take_prefix(name, "$(find ");
  if (!is_command && !take_prefix(name, "package://") && !take_prefix(name, "model://")) return std::nullopt;
  std::string path(name.substr(std::min(name.size(), name.find_first_not_of('/'))));
  if (const std::size_t end = path.find(')'); is_command && end != std::string::npos) path.erase(end, 1);
  return path;
}

std::optional<fs::path> in_any_case(const fs::path& wanted) {
  fs::path found;
  for (const fs::path& step : wanted) {
    std::error_code error;
    if (fs::exists(found / step, error)) {
      found /= step;
      continue;
    }
    std::string lower = step;
    for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    std::set<fs::path> matches;
    error.clear();
    for (fs::directory_iterator it(found.empty() ? "." : found, error); !error && it != fs::directory_iterator();
         it.increment(error)) {
      if (is_keyword(it->path().filename().string(), lower)) matches.insert(it->path().filename());
    }
    if (matches.empty()) return std::nullopt;
    found /= *matches.begin();
  }
  std::error_code ignored;
  return fs::is_regular_file(found, ignored) ? std::optional(found.lexically_normal()) : std::nullopt;
}

}  // namespace

const Packages& MeshLocator::packages() {
  if (packages_) return *packages_;
  Packages& found = packages_.emplace();
  for (const std::string& folder : package_paths_) add_packages_below(folder, 6, found);
  for (const fs::path& file : spellings_of(robot_file_)) {
    fs::path own = file.parent_path();
    while (own.has_relative_path() && !add_package(own, found)) own = own.parent_path();
    if (own.has_relative_path()) add_packages_below(own.parent_path(), 1, found);
  }
  return found;
}

MeshLocator::Paths MeshLocator::folders_named(const std::string& package) const {
  Paths folders;
  for (const fs::path folder : package_paths_) {
    folders.push_back(folder / package);
    for (const fs::path& each : spellings_of(folder)) {
      if ((each / "").parent_path().filename() == package) folders.push_back(folder);
    }
  }
  for (fs::path above : spellings_of(robot_file_)) {
    for (; above.has_relative_path(); above = above.parent_path()) {
      if (above.filename() == package) folders.push_back(above);
    }
  }
  return folders;
}

MeshLocator::Paths MeshLocator::candidates_for(std::string_view name) {
  if (take_prefix(name, "file://localhost/")) return {fs::path("/") / name};
  if (!take_prefix(name, "file://")) take_prefix(name, "file:");
  if (!take_prefix(name, "package://") && !take_prefix(name, "$(find ")) return {robot_file_.parent_path() / name};
  const std::string package(name.substr(0, name.find_first_of("/)")));
  name.remove_prefix(std::min(name.size(), name.find_first_not_of("/)", package.size())));
  Paths files = folders_named(package);
  for (fs::path& each : files) each /= name;
  if (std::error_code ignored;
      std::ranges::any_of(files, [&](const fs::path& each) { return fs::exists(each, ignored); }))
    return files;
  const auto [first, last] = packages().equal_range(package);
  for (auto each = first; each != last; ++each) files.push_back(each->second / name);
  return files;
}

std::optional<fs::path> MeshLocator::locate(std::string_view name) {
  std::error_code ignored;
  // A file's own name may have a per cent sign, so it is tried as written too.
  for (const std::string& spelling : {std::string(name), percent_decoded(name)}) {
    if (spelling.find('\0') != std::string::npos) continue;
    for (const fs::path& file : candidates_for(spelling)) {
      if (!fs::is_regular_file(file, ignored)) continue;
      // Dropping ".." after a link would name another file.
      return fs::equivalent(file, file.lexically_normal(), ignored) ? file.lexically_normal() : file;
    }
  }
  return std::nullopt;
}

std::optional<std::string> MeshLocator::unknown_package_of(std::string_view name) {
  const std::optional<std::string> path = packaged_path(name);
  if (!path) return std::nullopt;
  std::string package = path->substr(0, path->find('/'));
  const auto is_there = [](const fs::path& folder) {
    std::error_code ignored;
    return fs::is_directory(folder, ignored);
  };
  if (std::ranges::any_of(folders_named(package), is_there) || packages().contains(package)) return std::nullopt;
  return package;
}

std::optional<fs::path> MeshLocator::locate_loosely(std::string_view name) const {
  const std::optional<std::string> path = packaged_path(name);
  if (!path) return std::nullopt;
  Paths folders(package_paths_.begin(), package_paths_.end());
  for (fs::path above : spellings_of(robot_file_)) {
    while (above.has_relative_path()) folders.push_back(above = above.parent_path());
  }
  for (const fs::path& folder : folders) {
    if (std::error_code ignored; fs::is_regular_file(folder / *path, ignored)) return folder / *path;
  }
  return std::nullopt;
}

std::optional<fs::path> MeshLocator::locate_as_on_windows(std::string_view name) {
  std::string forward(name);
  std::ranges::replace(forward, '\\', '/');
  for (const fs::path& file : candidates_for(forward)) {
    if (auto found = in_any_case(file)) return found;
  }
  return std::nullopt;
}

}  // namespace solidspec::formats
