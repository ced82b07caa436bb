#include "checks/robot/mesh_references.hpp"

#include <algorithm>
#include <cctype>
#include <fstream>

#include <fmt/format.h>

#include "formats/robot/robot_mesh.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

using robot::MeshReference;

/// The end of the path that the name spells, in any letter case. The rest differs from one machine to the next.
std::string as_far_as_named(const std::string& path, std::string_view name) {
  const auto folded = [](unsigned char c) { return c == '\\' ? '/' : std::tolower(c); };
  const auto start =
      std::ranges::mismatch(path.rbegin(), path.rend(), name.rbegin(), name.rend(), {}, folded, folded).in1;
  const std::string end(start.base(), path.end());
  return start == path.rend() || std::ssize(name) == start - path.rbegin() ? end : end.substr(end.find('/') + 1);
}

MeshReference why_not_found(const std::string& name, formats::MeshLocator& locator) {
  using enum MeshReference::State;
  if (name.starts_with("http://") || name.starts_with("https://"))
    return {unread, "is on the web, from where solidspec fetches nothing"};
  if (name.find("${") != std::string::npos || name.find("$(arg ") != std::string::npos)
    return {broken, "has an unexpanded xacro variable in its name; run xacro on the file"};
  if (const auto package = locator.unknown_package_of(name)) {
    return {unsought,
            fmt::format("is in the package '{}', and that is not found; give --package-path a folder that holds it",
                        *package)};
  }
  if (const auto other = locator.locate_as_on_windows(name)) {
    return {broken, fmt::format("is not found; '{}' differs in letter case or slashes, and Linux tells them apart",
                                as_far_as_named(other->string(), name))};
  }
  if (locator.locate("../" + name))
    return {broken, "is not found from the robot's folder, but from the one above; put '../' before its name"};
  if (name.starts_with('/') || name.starts_with("file:///") || name.substr(1).starts_with(':'))
    return {broken, "is not found; use a package:// address or a relative path, which hold on any machine"};
  return {broken, "is not found; add the file, or correct its name"};
}

/// Whatever its format, a file may be no more than a stand-in for the mesh.
MeshReference in_another_format(const std::string& path) {
  using enum MeshReference::State;
  std::ifstream file(path);
  if (!file) return {broken, "cannot be opened"};
  constexpr std::string_view pointer = "version https://git-lfs";
  std::string start(pointer.size(), '\0');
  if (file.read(start.data(), std::ssize(start)).gcount() == 0) return {broken, "is an empty file; export it again"};
  if (start == pointer) return {broken, "is a Git LFS pointer; fetch the mesh with 'git lfs pull'"};
  return {unread, "is in a format that solidspec does not read"};
}

MeshReference reference_to(const std::string& path) try {
  if (formats::kind_by_extension(path) != formats::FileKind::mesh) return in_another_format(path);
  const Box bounds = robot_mesh_bounds(formats::read_robot_mesh(path));
  if (bounds.empty())
    return {MeshReference::State::broken, "has no faces; export it again, or remove it from the link"};
  return {.bounds = bounds};
} catch (const formats::InputError& error) {
  if (formats::is_refusal_of_a_sound_file(path, error.what()))
    return {MeshReference::State::unread, fmt::format("is beyond solidspec: {}", error.what())};
  return {MeshReference::State::broken, fmt::format("cannot be read: {}", error.what())};
}

/// A package that is not found is named once, and not for each of its meshes.
void add_unjudged(const robot::MeshReferences& references, std::vector<vdm::Skipped>& skipped) {
  std::map<std::string_view, std::size_t> unsought;
  for (const auto& [name, mesh] : references) {
    if (mesh.state == MeshReference::State::unread) skipped.push_back({name, "the mesh " + mesh.cause});
    if (mesh.state == MeshReference::State::unsought) ++unsought[mesh.cause];
  }
  for (const auto& [cause, count] : unsought)
    skipped.push_back({robot::meshes_clause().id, fmt::format("for {}: {} {}", counted(count, "mesh", "meshes"),
                                                              count == 1 ? "it" : "each", cause)});
}

}  // namespace

robot::MeshReferences follow_mesh_references(const robot::Description& description, formats::MeshLocator& locator,
                                             vdm::Result& result) {
  robot::MeshReferences references = robot::meshes_named_in(description);
  std::map<std::string, std::vector<MeshReference*>> by_path;
  std::vector<std::string> found_loosely;
  for (auto& [name, reference] : references) {
    const auto strictly = locator.locate(name);
    const auto path = strictly ? strictly : locator.locate_loosely(name);
    if (path && !strictly) found_loosely.push_back(name);
    if (path) by_path[path->string()].push_back(&reference);
    if (!path) reference = why_not_found(name, locator);
  }
  const std::vector<std::pair<std::string, std::vector<MeshReference*>>> files(by_path.begin(), by_path.end());
  const auto read = [&](std::size_t i) {
    const MeshReference found = reference_to(files[i].first);
    for (MeshReference* each : files[i].second) *each = found;
  };
  if (!files.empty()) for_each_index(files.size(), read, 1);
  add_unjudged(references, result.skipped);
  if (!found_loosely.empty()) {
    result.notes.push_back(fmt::format(
        "{} found as a path from a folder above the robot's file, and not in a ROS package; the first is '{}'",
        counted(found_loosely.size(), "mesh is", "meshes are"), found_loosely[0]));
  }
  return references;
}

}  // namespace solidspec::checks
