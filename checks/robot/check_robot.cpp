#include "checks/robot/check_robot.hpp"

#include <filesystem>
#include <set>

#include <fmt/format.h>

#include "checks/robot/check_states.hpp"
#include "checks/robot/drawing.hpp"
#include "checks/robot/link_meshes.hpp"
#include "checks/robot/mesh_references.hpp"
#include "checks/robot/robot_facts.hpp"
#include "formats/robot/robot_mesh.hpp"
#include "formats/robot/srdf.hpp"
#include "formats/robot/urdf.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/support/words.hpp"
#include "spec/robot/inertia.hpp"
#include "spec/robot/plausibility.hpp"
#include "spec/robot/semantic_clauses.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;

void add_notes(const std::vector<std::string>& notes, vdm::Result& result) {
  result.notes.insert(result.notes.end(), notes.begin(), notes.end());
}

/// What cannot be read is an error, beside the verdicts on the rest.
void add_flaws(const Description& description, vdm::Result& result) {
  std::multimap<std::uint64_t, std::string> flaws;
  for (const LinkEntry& link : description.links) {
    if (link.flaw) flaws.emplace(link.line, fault_at(link, "cannot be read: " + *link.flaw).message);
  }
  for (const JointEntry& joint : description.joints) {
    if (joint.flaw) flaws.emplace(joint.line, fault_at(joint, "cannot be read: " + *joint.flaw).message);
  }
  for (const auto& [line, message] : flaws) {
    if (result.error) result.notes.push_back(fmt::format("line {}: {}", line, message));
    if (!result.error) result.error = fmt::format("{}: line {}: {}", result.name, line, message);
  }
}

void add_semantics(const Structure& structure, const std::string& path, const CheckOptions& options,
                   vdm::Result& result) try {
  const Semantics semantics = formats::parse_srdf(formats::InputFile(path).bytes());
  auto [verdicts, notes] = judge_semantics(structure, semantics, Tolerance::standard());
  vdm::Result states = check_states(result.name, structure.description(), semantics, options);
  std::ranges::move(states.verdicts, std::back_inserter(verdicts));
  std::ranges::move(states.notes, std::back_inserter(notes));
  std::ranges::move(states.skipped, std::back_inserter(result.skipped));
  result.figure = states.figure;
  // A baseline knows a fault by its words, so they must not depend on the way to the file.
  const std::string prefix = fmt::format("in {}, ", std::filesystem::path(path).filename().string());
  for (vdm::Verdict& verdict : verdicts) {
    for (vdm::Witness& witness : verdict.witnesses) witness.message.insert(0, prefix);
    result.verdicts.push_back(std::move(verdict));
  }
  notes.insert(notes.begin(), semantics.notes.begin(), semantics.notes.end());
  if (const std::string& name = structure.description().name; semantics.robot != name)
    notes.push_back(fmt::format("it is for the robot '{}', but the URDF names it '{}'", semantics.robot, name));
  for (const std::string& note : notes) result.notes.push_back(fmt::format("{}: {}", path, note));
  result.facts.push_back({"srdf", path});
} catch (const formats::InputError& error) {
  const std::string message = fmt::format("{}: {}", path, error.what());
  if (result.error) result.notes.push_back(message);
  if (!result.error) result.error = message;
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

void judge_for_simulation(const Structure& structure, const CheckOptions& options, vdm::Result& result) {
  const Description& description = structure.description();
  add_notes(description.simulation_notes, result);
  formats::MeshLocator locator(result.name, options.package_paths);
  const MeshReferences meshes = follow_mesh_references(description, locator, result);
  result.verdicts.push_back(inertia_clause().judge(structure));
  result.verdicts.push_back(meshes_clause().judge(description, meshes));
  if (options.mesh.min_wall)
    result.skipped.push_back({"solid.wall-thickness", "the profile simulation does not judge meshes as solids"});
  add_notes(inertia_notes(structure), result);
  add_notes(plausibility_notes(description, meshes), result);
  result.facts.insert(result.facts.begin(), {"profile", std::string("simulation")});
}

/// What the default profile does not fail for, though other commands or a simulator will.
void add_warnings(const Structure& structure, std::vector<std::string>& notes) {
  for (const JointEntry& joint : structure.description().joints) {
    if (joint.has_one_value() || joint.type == JointType::fixed) continue;
    notes.push_back(
        fmt::format("line {}: joint '{}' is {}, so no chain may pass through it; give a --base below it, or replace it "
                    "by prismatic and continuous joints",
                    joint.line, joint.name, joint_type_names.at(static_cast<std::size_t>(joint.type))));
  }
  const vdm::Verdict inertia = inertia_clause().judge(structure);
  if (inertia.holds()) return;
  notes.push_back(fmt::format("{} an impossible mass or inertia, for which --profile simulation fails; line {}: {}",
                              counted(inertia.count, "link has", "links have"), inertia.witnesses.at(0).lines.at(0),
                              inertia.witnesses.at(0).message));
}

/// Adds the connection of the joints to the robot's result, and gives the results of its collision meshes.
std::vector<vdm::Result> judge_as_solids(const Structure& structure, const CheckOptions& options, vdm::Result& result) {
  add_warnings(structure, result.notes);
  LinkMeshes meshes(result.name, options);
  const Connections connections = meshes.connections_of(structure, result.notes);
  std::ranges::copy(connections.verdicts, std::back_inserter(result.verdicts));
  result.skipped = connections.skipped;
  result.facts.insert(result.facts.end(),
                      {{"joints_with_geometry", connections.judged}, {"joint_gap", options.joint_gap}});

  std::vector<Input> inputs;
  std::set<std::string> seen;
  for (const LinkEntry& link : structure.description().links) {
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
  // What we cannot read is no fault of the robot.
  const auto is_unread = [](const vdm::Result& each) {
    return each.error && formats::is_refusal_of_a_sound_file(each.name, *each.error);
  };
  for (const vdm::Result& each : results) {
    if (is_unread(each)) result.skipped.push_back({each.name, each.error.value_or("").substr(each.name.size() + 2)});
  }
  std::erase_if(results, is_unread);
  return results;
}

/// Whether something fails, but only the connection of joints or the tidiness of meshes.
bool fails_only_as_solids(const std::vector<vdm::Result>& results) {
  if (std::ranges::any_of(results, [](const vdm::Result& each) { return each.error.has_value(); })) return false;
  const std::vector<vdm::Clause> connection = connection_clauses();
  for (const std::string& id : ids_of_violated(results[0].verdicts)) {
    if (std::ranges::count(connection, id, &vdm::Clause::id) == 0) return false;
  }
  return std::ranges::any_of(results, [](const vdm::Result& each) { return outcome(each) == vdm::Outcome::violated; });
}

}  // namespace

std::vector<vdm::Result> check_robot(const std::string& path, std::string_view bytes, const CheckOptions& options) {
  const Description description = formats::parse_urdf(bytes);
  const Structure structure(description);
  const Tolerance of_mimics = options.is_for_simulation ? simulated_mimic_tolerance : Tolerance::standard();
  vdm::Result result{path, judge_structure(structure, of_mimics)};
  add_notes(description.notes, result);
  add_notes(description.shape_notes, result);
  add_flaws(description, result);
  result.facts = {{"format", std::string("urdf")},
                  {"links", std::uint64_t{description.links.size()}},
                  {"joints", std::uint64_t{description.joints.size()}}};
  add_robot_facts(description, result);

  std::vector<vdm::Result> results;
  if (options.is_for_simulation) {
    judge_for_simulation(structure, options, result);
  } else {
    results = judge_as_solids(structure, options, result);
  }
  result.facts.push_back({"mimic_tolerance", of_mimics.angle});
  if (options.srdf) add_semantics(structure, *options.srdf, options, result);
  if (!result.figure && options.figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1) > 0)
    result.figure = std::make_shared<const vdm::Figure>(skeleton_of(structure));
  results.insert(results.begin(), std::move(result));
  if (!options.is_for_simulation && fails_only_as_solids(results)) {
    results[0].notes.emplace_back(
        "the faults are gaps between links or untidy collision meshes, which simulators and planners put up with; "
        "--profile simulation asks for what they do need");
  }
  return results;
}

}  // namespace solidspec::checks
