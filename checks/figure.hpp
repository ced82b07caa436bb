#pragma once

#include <span>

#include "solidspec/spec/solid/mesh.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

namespace solidspec::checks {

/// The triangles that one figure may have, and still turn smoothly in a browser.
constexpr std::size_t figure_budget = 150'000;

/// The roles of bodies that mark an assembly.
constexpr std::string_view contact_role = "area in contact";
constexpr std::string_view interference_role = "volume shared";
/// Before the kind of patch.
constexpr std::string_view obstacle_role = "obstacle: ";

struct NamedMesh {
  std::string name;
  const solid::Mesh* mesh;
};

/// Meshes over their share of the budget are simplified, except round the witnesses. Each witness gets the outlines of
/// its facets: those of the first mesh, unless its message starts with another's name and " violates".
vdm::Figure draw(const std::vector<NamedMesh>& meshes, std::span<vdm::Verdict> verdicts,
                 std::size_t budget = figure_budget);

}  // namespace solidspec::checks
