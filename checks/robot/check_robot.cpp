#include "solidspec/checks/robot/check_robot.hpp"

#include <filesystem>
#include <set>

#include <fmt/format.h>

#include "solidspec/checks/robot/drawing.hpp"
#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/mesh_file.hpp"
#include "solidspec/model/formats/urdf.hpp"
#include "solidspec/spec/robot/connection.hpp"
#include "solidspec/spec/support/words.hpp"

namespace solidspec::checks {
namespace {

namespace fs = std::filesystem;
using namespace robot;

/// A package is a folder of that name: in one of the paths, one of them itself, or one that holds the robot's file.
std::optional<fs::path> located(std::string_view name, const fs::path& robot_file,
                                const std::vector<std::string>& package_paths) {
  constexpr std::string_view package_scheme = "package://";
  constexpr std::string_view file_scheme = "file://";
  std::error_code ignored;
  std::vector<fs::path> candidates;
  if (name.starts_with(package_scheme)) {
    name.remove_prefix(package_scheme.size());
    const std::string package(name.substr(0, name.find('/')));
    std::string_view inside = name.substr(package.size());
    while (inside.starts_with('/')) inside.remove_prefix(1);
    // A workspace often links to its packages, so a folder may have the name as given or as resolved.
    const auto spellings = [&](const fs::path& path) {
      return std::array{fs::absolute(path, ignored).lexically_normal(),
                        fs::weakly_canonical(fs::absolute(path, ignored), ignored)};
    };
    for (const fs::path folder : package_paths) {
      candidates.push_back(folder / name);
      for (const fs::path& each : spellings(folder)) {
        if ((each / "").parent_path().filename() == package) candidates.push_back(folder / inside);
      }
    }
    for (fs::path above : spellings(robot_file)) {
      for (; above.has_relative_path(); above = above.parent_path()) {
        if (above.filename() == package) candidates.push_back(above / inside);
      }
    }
  } else {
    candidates.push_back(robot_file.parent_path() /
                         name.substr(name.starts_with(file_scheme) ? file_scheme.size() : 0));
  }
  const auto found =
      std::ranges::find_if(candidates, [&](const fs::path& each) { return fs::is_regular_file(each, ignored); });
  if (found == candidates.end()) return std::nullopt;
  // Dropping ".." after a link would name another file.
  return fs::equivalent(*found, found->lexically_normal(), ignored) ? found->lexically_normal() : *found;
}

/// Reads each mesh once, and remembers which could not be used.
class Meshes {
 public:
  Meshes(const std::string& robot_file, const CheckOptions& options) : robot_file_(robot_file), options_(options) {}

  std::optional<std::string> path_of(const std::string& name) {
    const auto path = located(name, robot_file_, options_.package_paths);
    if (path && formats::format_by_extension(path->string())) return path->string();
    (path ? unreadable_ : missing_).insert(name);
    return std::nullopt;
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
  fs::path robot_file_;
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
    if (joint.type != JointType::floating && joint.type != JointType::planar) continue;
    result.notes.push_back(
        fmt::format("line {}: joint '{}' is {}, so no chain may pass through it; give a --base below it, or replace it "
                    "by prismatic and continuous joints",
                    joint.line, joint.name, joint.type == JointType::planar ? "planar" : "floating"));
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
    bones.push_back({robot::place_of(frames.at(joint.parent).shift), robot::place_of(frames.at(joint.child).shift)});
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
  add_flaws(path, description, result);

  Meshes meshes(path, options);
  const Connections connections =
      judge_connections(structure, [&](const std::string& name) { return meshes.solid_of(name); }, options.joint_gap);
  std::ranges::copy(connections.verdicts, std::back_inserter(result.verdicts));
  if (connections.skipped > 0)
    result.notes.push_back(counted(connections.skipped, "joint is", "joints are") +
                           " not judged against geometry, for want of a link's");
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
      const auto file = shape.form == Shape::Form::mesh ? meshes.path_of(shape.file) : std::nullopt;
      if (file && seen.insert(*file).second) inputs.push_back({.path = *file, .is_mesh = true});
    }
  }
  meshes.add_notes(result.notes);
  CheckOptions for_meshes = options;
  for_meshes.figure_budgets = {0, std::min<std::size_t>(options.figure_budgets[1], 20'000)};
  std::vector<vdm::Result> results = check_files(inputs, for_meshes, [] {});
  results.insert(results.begin(), std::move(result));
  return results;
}

}  // namespace solidspec::checks
