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

/// Gives the witness the outlines of its facets, after those that place it for a baseline. `rank` is its place among
/// the witnesses of its clause.
void add_outlines(const solid::Mesh& mesh, vdm::Witness& witness, std::size_t rank);

/// In at most `budget` triangles, and simplified last round the `spared` places.
vdm::Figure::Body simplified_body(const NamedMesh& named, std::span<const vdm::Place> spared, std::size_t budget);

/// Meshes over their share of the budget are simplified, except round the witnesses. Each witness gets the outlines of
/// its facets: those of the first mesh, unless its message starts with another's name and " violates".
vdm::Figure draw(const std::vector<NamedMesh>& meshes, std::span<vdm::Verdict> verdicts,
                 std::size_t budget = figure_budget);

}  // namespace solidspec::checks
