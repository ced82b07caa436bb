#include "checks/robot/link_meshes.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "formats/format_table.hpp"
#include "formats/robot/robot_mesh.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

/// Each object is judged in its own coordinates, and apart from the others. None unless all are valid.
std::vector<robot::PlacedSolid> solids_in(formats::MeshScene scene, const solid::MeshOptions& options) {
  formats::require_placeable(scene);
  std::vector<solid::Solid> objects;
  for (formats::MeshScene::Object& each : scene.objects) {
    const solid::Solid& made = objects.emplace_back(std::move(each.mesh), options);
    if (made.is_empty() || !made.is_valid()) return {};
  }
  std::vector<robot::PlacedSolid> placed;
  for (const formats::MeshScene::Instance& each : scene.instances) {
    const auto& [rows, translation] = each.placement;
    placed.push_back(
        {objects.at(each.object), {nearest(rows[0]), nearest(rows[1]), nearest(rows[2])}, nearest(translation)});
  }
  return placed;
}

/// Robots pass the default profile whatever is in their other meshes, and must go on doing so.
bool is_plain_mesh(const std::filesystem::path& path) {
  const formats::Format* const format = formats::format_with_extension(path.extension().string());
  return format != nullptr && format->read_mesh != nullptr;
}

std::uint64_t faults_in(const robot::Connections& connections) {
  std::uint64_t faults = 0;
  for (const vdm::Verdict& each : connections.verdicts) faults += each.count;
  return faults;
}

}  // namespace

std::optional<std::string> LinkMeshes::path_of(const std::string& name) {
  const auto path = locator_.locate(name);
  const bool is_read = path && formats::kind_by_extension(path->string()) == formats::FileKind::mesh;
  if (is_read && (options_.takes_all_link_meshes || is_plain_mesh(*path))) return path->string();
  (is_read ? left_out_ : path ? unreadable_ : missing_).insert(name);
  return std::nullopt;
}

std::string LinkMeshes::reason_for(const std::string& name) const {
  if (left_out_.contains(name)) return "only --link-meshes all judges this format as a link's solid";
  return missing_.contains(name) ? "the mesh is not found" : "solidspec does not read this format";
}

std::span<const robot::PlacedSolid> LinkMeshes::solids_of(const std::string& name) {
  const std::optional<std::string> path = path_of(name);
  if (!path) return {};
  const auto [found, is_new] = files_.try_emplace(*path);
  File& file = found->second;
  try {
    if (is_new) {
      formats::MeshScene scene = formats::read_robot_mesh(*path);
      file.is_gltf = is_gltf(scene);
      file.solids = solids_in(std::move(scene), {solid::Profile::regular, options_.mesh.planarity});
    }
  } catch (const formats::InputError&) {
    file = {};
  }
  if (file.solids.empty()) invalid_.insert(name);
  return file.solids;
}

robot::Connections LinkMeshes::connections_of(const robot::Structure& structure, std::vector<std::string>& notes) {
  const auto judged = [&] {
    return judge_connections(structure, [&](const std::string& name) { return solids_of(name); }, options_.joint_gap);
  };
  robot::Connections as_written = judged();
  bool has_gltf = false;
  for (auto& [path, file] : files_) {
    if (!file.is_gltf) continue;
    for (robot::PlacedSolid& each : file.solids) {
      has_gltf = true;
      each.rows = {each.rows[0], -each.rows[2], each.rows[1]};
      each.translation = formats::turned_z_up(each.translation);
    }
  }
  if (!has_gltf) return as_written;
  // Programs disagree, so the robot is judged on the reading that suits it.
  robot::Connections turned = judged();
  const bool is_turned = faults_in(turned) <= faults_in(as_written);
  notes.emplace_back(is_turned
                         ? "glTF meshes are turned from y up to z up, as in Drake; some programs take them as written"
                         : "glTF meshes are taken as written, which suits the joints better; some programs turn them "
                           "from y up to z up");
  return is_turned ? std::move(turned) : std::move(as_written);
}

void LinkMeshes::add_notes(std::vector<std::string>& notes) const {
  const auto add = [&](const std::set<std::string>& names, std::string_view why) {
    if (!names.empty())
      notes.push_back(
          fmt::format("{} {}: {}", counted(names.size(), "mesh is", "meshes are"), why, fmt::join(names, ", ")));
  };
  add(missing_, "not found (see --package-path)");
  add(unreadable_, "in a format that solidspec does not read");
  add(left_out_, "judged only with --link-meshes all");
  add(invalid_, "no valid solid, and not used for the joints");
}

}  // namespace solidspec::checks
