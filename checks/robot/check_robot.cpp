#include "checks/robot/check_robot.hpp"

#include <set>

#include <fmt/format.h>

#include "checks/robot/drawing.hpp"
#include "formats/format_table.hpp"
#include "formats/robot/mesh_locator.hpp"
#include "formats/robot/urdf.hpp"
#include "formats/solid/mesh_file.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/words.hpp"
#include "spec/robot/connection.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;

/// Reads each mesh once, and remembers which could not be used.
class Meshes {
 public:
  Meshes(const std::string& robot_file, const CheckOptions& options)
      : locator_(robot_file, options.package_paths), options_(options) {}

  std::optional<std::string> path_of(const std::string& name) {
    const auto path = locator_.locate(name);
    if (path && formats::kind_by_extension(path->string()) == formats::FileKind::mesh) return path->string();
    (path ? unreadable_ : missing_).insert(name);
    return std::nullopt;
  }

  /// Why a mesh for which `path_of` found no file is not judged.
  std::string reason_for(const std::string& name) const {
    return missing_.contains(name) ? "the mesh is not found" : "solidspec does not read this format";
  }

  const solid::Solid* solid_of(const std::string& name) {
    const std::optional<std::string> path = path_of(name);
    if (!path) return nullptr;
    const auto [found, is_new] = solids_.try_emplace(*path);
    try {
      if (is_new)
        found->second =
            solid::Solid(formats::read_mesh(*path).mesh, {solid::Profile::regular, options_.mesh.planarity});
    } catch (const formats::InputError&) {
      found->second = solid::Solid();
    }
    if (!found->second.is_empty() && found->second.is_valid()) return &found->second;
    invalid_.insert(name);
    return nullptr;
  }

  void add_notes(std::vector<std::string>& notes) const {
    const auto add = [&](const std::set<std::string>& names, std::string_view why) {
      if (!names.empty())
        notes.push_back(
            fmt::format("{} {}: {}", counted(names.size(), "mesh is", "meshes are"), why, fmt::join(names, ", ")));
    };
    add(missing_, "not found (see --package-path)");
    add(unreadable_, "in a format that solidspec does not read");
    add(invalid_, "no valid solid, and not used for the joints");
  }

 private:
  formats::MeshLocator locator_;
  const CheckOptions& options_;
  std::map<std::string, solid::Solid> solids_;
  std::set<std::string> missing_;
  std::set<std::string> unreadable_;
  std::set<std::string> invalid_;
};

/// What cannot be read is an error, beside the verdicts on the rest.
void add_flaws(const std::string& path, const Description& description, vdm::Result& result) {
  std::multimap<std::uint64_t, std::string> flaws;
  for (const LinkEntry& link : description.links) {
    if (link.flaw) flaws.emplace(link.line, fmt::format("link '{}' cannot be read: {}", link.name, *link.flaw));
  }
  for (const JointEntry& joint : description.joints) {
    if (joint.flaw) flaws.emplace(joint.line, fault_at(joint, "cannot be read: " + *joint.flaw).message);
    if (joint.has_one_value() || joint.type == JointType::fixed) continue;
    result.notes.push_back(
        fmt::format("line {}: joint '{}' is {}, so no chain may pass through it; give a --base below it, or replace it "
                    "by prismatic and continuous joints",
                    joint.line, joint.name, joint_type_names.at(static_cast<std::size_t>(joint.type))));
  }
  for (const auto& [line, message] : flaws) {
    if (result.error) result.notes.push_back(fmt::format("line {}: {}", line, message));
    if (!result.error) result.error = fmt::format("{}: line {}: {}", path, line, message);
  }
}

vdm::Figure skeleton_of(const Structure& structure) {
  const auto frames = structure.frames_at_zero();
  std::vector<vdm::Polyline> bones;
  Box box;
  for (const JointEntry& joint : structure.description().joints) {
    if (!frames.contains(joint.parent) || !frames.contains(joint.child)) continue;
    bones.push_back(
        {robot::place_of(frames.at(joint.parent).translation), robot::place_of(frames.at(joint.child).translation)});
    for (const vdm::Place& end : bones.back()) box.add(Vec3{end});
  }
  vdm::Figure::Body body = rods("links", bones, box.empty() ? 0 : length(box.size()) / 120);
  if (body.points.empty()) return {};
  return {{std::move(body)}, "The links as rods between their frames, with every joint at zero. "};
}

}  // namespace

std::vector<vdm::Result> check_robot(const std::string& path, std::string_view bytes, const CheckOptions& options) {
  const Description description = formats::parse_urdf(bytes);
  const Structure structure(description);
  vdm::Result result{path, judge_structure(structure, Tolerance::standard())};
  result.notes = description.notes;
  std::ranges::copy(description.shape_notes, std::back_inserter(result.notes));
  add_flaws(path, description, result);

  Meshes meshes(path, options);
  const Connections connections =
      judge_connections(structure, [&](const std::string& name) { return meshes.solid_of(name); }, options.joint_gap);
  std::ranges::copy(connections.verdicts, std::back_inserter(result.verdicts));
  result.skipped = connections.skipped;
  result.facts = {{"format", std::string("urdf")},
                  {"links", std::uint64_t{description.links.size()}},
                  {"joints", std::uint64_t{description.joints.size()}},
                  {"joints_with_geometry", connections.judged},
                  {"joint_gap", options.joint_gap},
                  {"mimic_tolerance", Tolerance::standard().angle}};
  if (options.figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1) > 0)
    result.figure = std::make_shared<const vdm::Figure>(skeleton_of(structure));

  std::vector<Input> inputs;
  std::set<std::string> seen;
  for (const LinkEntry& link : description.links) {
    for (const Shape& shape : link.collision) {
      if (shape.form != Shape::Form::mesh) continue;
      const auto file = meshes.path_of(shape.file);
      if (!seen.insert(file.value_or(shape.file)).second) continue;
      if (file) {
        inputs.push_back({.path = *file, .is_mesh = true});
      } else {
        result.skipped.push_back({shape.file, meshes.reason_for(shape.file)});
      }
    }
  }
  meshes.add_notes(result.notes);
  CheckOptions for_meshes = options;
  for_meshes.figure_budgets = {0, std::min<std::size_t>(options.figure_budgets[1], 20'000)};
  std::vector<vdm::Result> results =
      check_files(inputs, for_meshes, [](std::size_t, const std::vector<vdm::Result>&) {});
  results.insert(results.begin(), std::move(result));
  return results;
}

}  // namespace solidspec::checks
