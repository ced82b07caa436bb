#pragma once

#include <span>

#include "geometry/mesh/mesh.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// The triangles that one figure may have, and still turn smoothly in a browser.
constexpr std::size_t figure_budget = 150'000;

struct NamedMesh {
  std::string name;
  const solid::Mesh* mesh;
};

/// Meshes over their share of the budget are simplified, except round the witnesses. Each witness gets the outlines of
/// its facets: those of the first mesh, unless its message starts with another's name and " violates".
vdm::Figure draw(const std::vector<NamedMesh>& meshes, std::span<vdm::Verdict> verdicts,
                 std::size_t budget = figure_budget);

}  // namespace solidspec::checks
