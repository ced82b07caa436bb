#include "spec/robot/mesh_references.hpp"

#include <set>

#include <fmt/core.h>

namespace solidspec::robot {
namespace {

vdm::Answer has_readable_meshes(const Description& description, const MeshReferences& meshes) {
  using enum MeshReference::State;
  vdm::Truth all = vdm::Truth::vacuous();
  std::vector<vdm::Witness> doubts;
  std::set<std::string_view> causes_of_doubt;
  for (const LinkEntry& link : description.links) {
    std::set<std::string_view> seen;
    for (const std::vector<Shape>* shapes : {&link.collision, &link.visual}) {
      for (const Shape& shape : *shapes) {
        if (shape.form != Shape::Form::mesh || !seen.insert(shape.file).second) continue;
        const MeshReference& mesh = meshes.at(shape.file);
        const auto witness = [&] {
          vdm::Witness made =
              fault_at(link, fmt::format("has the {} mesh '{}', which {}",
                                         shapes == &link.visual ? "visual" : "collision", shape.file, mesh.cause));
          made.lines = {shape.line};
          return made;
        };
        if (mesh.state == read) all &= true;
        if (mesh.state == broken) all.add_fault(witness);
        if (mesh.state == unsought && doubts.size() < vdm::Truth::max_witnesses &&
            causes_of_doubt.insert(mesh.cause).second)
          doubts.push_back(witness());
      }
    }
  }
  return all && !doubts.empty() ? vdm::Answer::undecided(doubts) : all;
}

}  // namespace

MeshReferences meshes_named_in(const Description& description) {
  MeshReferences references;
  for (const LinkEntry& link : description.links) {
    for (const std::vector<Shape>* shapes : {&link.collision, &link.visual}) {
      for (const Shape& shape : *shapes) {
        if (shape.form == Shape::Form::mesh) references.try_emplace(shape.file);
      }
    }
  }
  return references;
}

const vdm::ClauseOn<Description, MeshReferences>& meshes_clause() {
  static const vdm::ClauseOn<Description, MeshReferences> clause =
      vdm::rule({"robot.meshes-resolve", "every visual and collision mesh is found, can be read and has a face",
                 "∀ m ∈ meshes · found(m) ∧ readable(m) ∧ faces(m) ≠ ∅"},
                has_readable_meshes);
  return clause;
}

}  // namespace solidspec::robot
