#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "checks/robot/mesh_references.hpp"
#include "checks/trajectory/load_scene.hpp"
#include "checks/trajectory/triangle_soup.hpp"
#include "formats/robot/robot_mesh.hpp"
#include "formats/robot/srdf.hpp"
#include "formats/robot/urdf.hpp"
#include "formats/trajectory/waypoint_table.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

/// The shapes of a robot's meshes. Each file is read once, and equal uses of it share a shape.
class RobotMeshShapes {
 public:
  RobotMeshShapes(const std::vector<robot::Shape>& uses, const RobotFiles& files, vdm::Result& result) {
    formats::MeshLocator locator(files.urdf, files.package_paths);
    std::map<std::string, std::size_t> by_path;
    std::vector<std::string> found_loosely;
    for (const robot::Shape& use : uses) {
      const auto [named, is_new] = by_name_.try_emplace(use.file);
      if (is_new) {
        auto path = locator.locate(use.file);
        if (!path) {
          path = locator.locate_loosely(use.file);
          if (path) found_loosely.push_back(use.file);
        }
        named->second = by_path.try_emplace(path ? path->string() : "", files_.size()).first->second;
        if (named->second == files_.size()) files_.push_back({path ? path->string() : "", use.file});
      }
      files_[named->second].shapes[use.size];
    }
    if (!files_.empty()) for_each_index(files_.size(), [&](std::size_t i) { read(files_[i], files.gltf); }, 1);
    if (!found_loosely.empty()) {
      result.notes.push_back(fmt::format(
          "{} found as a path from a folder above the robot's file, and not in a ROS package; the first is '{}'",
          counted(found_loosely.size(), "mesh is", "meshes are"), found_loosely[0]));
    }
    add_notes(files.gltf, result.notes);
    robot::Description lacking{{{"lacking"}}, {}};
    std::ranges::copy_if(uses, std::back_inserter(lacking.links[0].collision),
                         [&](const robot::Shape& use) { return !shape_of(use); });
    vdm::Result unheard;
    causes_ = follow_mesh_references(lacking, locator, unheard);
  }

  /// Null if there is none.
  std::shared_ptr<const collision::Shape> shape_of(const robot::Shape& use) const {
    return files_[by_name_.at(use.file)].shapes.at(use.size);
  }

  std::string why_no_shape(const robot::Shape& use) const {
    const std::string& cause = causes_.at(use.file).cause;
    return fmt::format("the mesh '{}' {}", use.file,
                       cause.empty() ? "cannot be used: " + files_[by_name_.at(use.file)].error : cause);
  }

 private:
  struct File {
    std::string path;  ///< Empty for all those that are not found.
    std::string name;
    std::map<robot::Xyz, std::shared_ptr<const collision::Shape>> shapes = {};  ///< By their scales.
    std::vector<std::string> notes = {};
    std::string error = {};
    bool is_gltf = false;
  };

  static void read(File& file, const GltfReading& gltf) try {
    if (file.path.empty()) return;
    const formats::MeshScene scene = formats::read_robot_mesh(file.path);
    if (const auto unread = std::ranges::find_if(scene.skipped, may_be_in_the_way); unread != scene.skipped.end())
      throw formats::InputError(fmt::format("'{}' in it is not read, for {}", unread->name, unread->reason));
    file.is_gltf = is_gltf(scene);
    std::ranges::copy_if(scene.notes, std::back_inserter(file.notes), [](const std::string& note) {
      return note.starts_with("not judged") || note.find("curves") != std::string::npos;
    });
    const std::vector<TriangleSoup> objects = TriangleSoup::of(scene, file.notes);
    const RoundedMap turn = file.is_gltf && gltf.is_turned ? RoundedMap::upright() : RoundedMap();
    for (auto& [scale, shape] : file.shapes) {
      TriangleSoup whole;
      for (const formats::MeshScene::Instance& each : scene.instances)
        whole.add(objects.at(each.object), RoundedMap::scaling({scale}) * turn * RoundedMap::of(each.placement));
      if (whole.triangles.empty()) return;
      shape = std::move(whole).into_shape();
      constexpr double implausible_size = 10;
      if (const double size = max_norm(shape->bounds().size()); size > implausible_size)
        file.notes.push_back(fmt::format("it measures {:.3g} m; if it is in millimetres, give it a scale", size));
    }
  } catch (const formats::InputError& error) {
    file.error = error.what();
  }

  void add_notes(const GltfReading& gltf, std::vector<std::string>& notes) const {
    constexpr std::size_t most_told = 3;
    std::size_t noted = 0;
    for (const File& file : files_) {
      if (file.notes.empty() || ++noted > most_told) continue;
      notes.push_back(fmt::format("{}: {}", file.name, fmt::join(file.notes, "; ")));
    }
    if (noted > most_told)
      notes.push_back(fmt::format("{} such notes", counted(noted - most_told, "more mesh has", "more meshes have")));
    if (std::ranges::none_of(files_, &File::is_gltf)) return;
    if (gltf.is_met != nullptr) {
      *gltf.is_met = true;
    } else if (gltf.is_turned) {
      notes.emplace_back("glTF meshes are turned from y up to z up, as in Drake; some programs take them as written");
    }
  }

  std::map<std::string, std::size_t> by_name_;
  std::vector<File> files_;
  robot::MeshReferences causes_;
};

std::shared_ptr<const collision::Shape> primitive_shape_of(const robot::Shape& shape) {
  using Form = collision::Primitive::Form;
  constexpr std::array forms{Form::box, Form::cylinder, Form::sphere, Form::capsule};
  collision::Primitive primitive{forms.at(static_cast<std::size_t>(shape.form)), Vec3{shape.size} / 2};
  if (primitive.form == Form::sphere) primitive.half[2] = 0;
  return std::make_shared<const collision::Shape>(primitive);
}

Visuals role_of_visuals(const robot::Description& description, Visuals wanted, vdm::Result& result) {
  std::vector<std::string> bare;
  bool has_collision = false;
  for (const robot::LinkEntry& link : description.links) {
    has_collision = has_collision || !link.collision.empty();
    if (link.collision.empty() && !link.visual.empty()) bare.push_back(link.name);
  }
  if (bare.empty()) return wanted;
  if (!has_collision) {
    result.notes.emplace_back("the robot has no <collision>, so its visuals are taken as its shape");
    return Visuals::use;
  }
  if (wanted == Visuals::ignore) {
    for (const std::string& name : bare)
      result.skipped.push_back({name, "the link has visuals but no <collision>, and is taken to have no shape"});
  } else {
    result.notes.push_back(
        fmt::format("these links have no <collision>, so their visuals are tested: {}", fmt::join(bare, ", ")));
  }
  return wanted;
}

void add_robot_bodies(trajectory::PlanningScene& planning, const robot::Description& description,
                      const RobotFiles& files, vdm::Result& result) {
  const Visuals visuals = role_of_visuals(description, files.visuals, result);
  const auto shapes_of = [&](const robot::LinkEntry& link) -> const std::vector<robot::Shape>& {
    return visuals == Visuals::ignore ? link.collision : link.shapes();
  };
  std::vector<robot::Shape> mesh_uses;
  for (const robot::LinkEntry& link : description.links) {
    std::ranges::copy_if(shapes_of(link), std::back_inserter(mesh_uses),
                         [](const robot::Shape& shape) { return shape.form == robot::Shape::Form::mesh; });
  }
  const RobotMeshShapes meshes(mesh_uses, files, result);
  std::map<std::string_view, std::size_t> numbers;
  for (std::size_t i = 1; i < planning.scene.links.size(); ++i) numbers[planning.scene.links[i].name] = i;
  for (const robot::LinkEntry& link : description.links) {
    std::optional<trajectory::PlanningScene::UnknownShape> unknown;
    if (link.has_unread_shape) unknown = {link.name, link.flaw.value_or("one of its shapes is not read"), link.line};
    for (const robot::Shape& given : shapes_of(link)) {
      auto shape = given.form == robot::Shape::Form::mesh ? meshes.shape_of(given) : primitive_shape_of(given);
      if (!shape) {
        const char* const role = link.collision.empty() ? "it has no <collision>, and of its visuals " : "";
        if (!unknown) unknown = {link.name, role + meshes.why_no_shape(given), given.line};
        continue;
      }
      if (visuals == Visuals::doubt && link.collision.empty())
        planning.stand_ins.push_back(planning.scene.bodies.size());
      planning.scene.bodies.push_back(
          {link.name, numbers.at(link.name), trajectory::matrix_frame_of(given.origin), std::move(shape)});
    }
    if (unknown) planning.unknown_shapes.push_back(std::move(*unknown));
  }
  planning.robot_bodies = planning.scene.bodies.size();
}

void note_compound_joints(const robot::Description& description, trajectory::CompoundJoints compound,
                          std::vector<std::string>& notes) {
  for (const robot::JointEntry& joint : description.joints) {
    if (joint.has_one_value() || joint.type == robot::JointType::fixed) continue;
    if (compound == trajectory::CompoundJoints::held) {
      notes.push_back(fmt::format("the {} joint '{}' stays at its origin",
                                  robot::joint_type_names.at(static_cast<std::size_t>(joint.type)), joint.name));
    } else if (joint.type == robot::JointType::planar && (joint.axis[0] != 0 || joint.axis[1] != 0)) {
      notes.push_back(
          fmt::format("the planar joint '{}' moves in the x and y of its frame, whatever its <axis>", joint.name));
    }
  }
}

/// An exemption that names no link exempts nothing, which errs on the safe side.
void note_idle_exemptions(const trajectory::PlanningScene& planning, const robot::Semantics& semantics,
                          const std::string& srdf, vdm::Result& result) {
  std::set<std::string> names;
  for (const auto& [first, second] : semantics.disabled_pairs) names.insert({first.name, second.name});
  for (const auto& [first, second] : semantics.enabled_pairs) names.insert({first.name, second.name});
  for (const robot::Mention& link : semantics.disabled_links) names.insert(link.name);
  for (std::size_t i = 1; i < planning.scene.links.size(); ++i) names.erase(planning.scene.links[i].name);
  if (names.empty()) return;
  result.notes.push_back(fmt::format("{}: its pairs name {} that the robot lacks, such as '{}'", srdf,
                                     counted(names.size(), "link"), *names.begin()));
}

}  // namespace

trajectory::PlanningScene planning_scene_of(const robot::Description& description, const robot::Semantics* semantics,
                                            const RobotFiles& files, vdm::Result& result) {
  return formats::from_file(files.urdf, [&] {
    trajectory::PlanningScene planning = trajectory::kinematic_tree_of(description, semantics, files.compound_joints);
    add_robot_bodies(planning, description, files, result);
    planning.self_pairs = self_pairs_of(planning, description, semantics);
    note_compound_joints(description, files.compound_joints, result.notes);
    return planning;
  });
}

trajectory::PlanningScene load_planning_scene(const RobotFiles& files, vdm::Result& result) {
  const robot::Description description =
      formats::from_file(files.urdf, [&] { return formats::parse_urdf(formats::InputFile(files.urdf).bytes()); });
  for (const auto* notes : {&description.notes, &description.shape_notes}) {
    for (const std::string& note : *notes) result.notes.push_back(fmt::format("{}: {}", files.urdf, note));
  }
  if (!files.srdf) return planning_scene_of(description, nullptr, files, result);
  const std::string& srdf = *files.srdf;
  const robot::Semantics semantics =
      formats::from_file(srdf, [&] { return formats::parse_srdf(formats::InputFile(srdf).bytes()); });
  for (const std::string& note : semantics.notes) result.notes.push_back(fmt::format("{}: {}", srdf, note));
  trajectory::PlanningScene planning = planning_scene_of(description, &semantics, files, result);
  note_idle_exemptions(planning, semantics, srdf, result);
  return planning;
}

trajectory::Path load_path(const std::string& path, const trajectory::PlanningScene& planning,
                           const collision::Configuration& rest, vdm::Result& result) {
  formats::WaypointTable table =
      formats::from_file(path, [&] { return formats::read_waypoints(path, planning, rest); });
  for (const std::string& note : table.notes) result.notes.push_back(fmt::format("{}: {}", path, note));
  return std::move(table.path);
}

}  // namespace solidspec::checks
