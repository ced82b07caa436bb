#include "checks/figure.hpp"

#include <algorithm>
#include <ranges>

#include <fmt/core.h>

#include "checks/simplified.hpp"
#include "geometry/mesh/surface.hpp"

namespace solidspec::checks {
namespace {

using solid::Mesh;

/// A facet that cannot be triangulated is shown as a fan.
std::vector<Triangle> triangles_of(const Mesh& mesh) {
  const solid::Surface surface(mesh, solid::Planarity(mesh, std::nullopt));
  std::vector<Triangle> all;
  all.reserve(surface.size());
  for (std::size_t t = 0; t < surface.size(); ++t) all.push_back(surface.triangle(t));
  for (const solid::FacetFlaws& flawed : surface.flaws()) {
    const auto corners = mesh.facet(flawed.facet);
    for (std::size_t i = 2; i < corners.size(); ++i) all.push_back({corners[0], corners[i - 1], corners[i]});
  }
  return all;
}

}  // namespace

void add_outlines(const Mesh& mesh, vdm::Witness& witness, std::size_t rank) {
  // The others are shown only if a baseline forgives those before them, and there may be very many.
  const std::size_t most_corners = rank < vdm::Truth::max_witnesses ? 10'000 : 8;
  for (const std::uint64_t number : witness.facets) {
    const auto facets = std::views::iota(std::size_t{0}, mesh.facet_count());
    const auto found = std::ranges::partition_point(facets, [&](std::size_t f) { return mesh.number(f) < number; });
    if (found == facets.end() || mesh.number(*found) != number || mesh.facet(*found).size() > most_corners) continue;
    vdm::Polyline outline;
    for (const VertexId v : mesh.facet(*found)) outline.push_back(mesh.vertices[v].at);
    outline.push_back(outline[0]);
    if (std::ranges::count(witness.outlines, outline) == 0) witness.outlines.push_back(std::move(outline));
  }
}

vdm::Figure::Body simplified_body(const NamedMesh& named, std::span<const vdm::Place> spared, std::size_t budget) {
  return simplified(named.name, named.mesh->vertices.rounded(), triangles_of(*named.mesh), {budget, spared});
}

vdm::Figure draw(const std::vector<NamedMesh>& meshes, std::span<vdm::Verdict> verdicts, std::size_t budget) {
  std::vector<vdm::Place> spared;
  for (vdm::Verdict& verdict : verdicts) {
    for (vdm::Witness& witness : verdict.witnesses) {
      const auto named = std::ranges::find_if(
          meshes, [&](const NamedMesh& each) { return witness.message.starts_with(each.name + " violates"); });
      const auto rank = static_cast<std::size_t>(&witness - verdict.witnesses.data());
      add_outlines(*(named == meshes.end() ? meshes[0] : *named).mesh, witness, rank);
      if (rank < vdm::Truth::max_witnesses && !witness.points.empty()) spared.push_back(witness.points[0]);
    }
  }
  vdm::Figure figure;
  const std::size_t share = budget / meshes.size();
  for (const NamedMesh& named : meshes) {
    if (named.mesh->facet_count() == 0) continue;
    const std::vector<Triangle> all = triangles_of(*named.mesh);
    figure.bodies.push_back(simplified(named.name, named.mesh->vertices.rounded(), all, {share, spared}));
    if (const std::size_t shown = figure.bodies.back().triangles.size(); shown < all.size()) {
      figure.caption +=
          fmt::format("{} is simplified from {} to {} triangles; the marks are not. ", named.name, all.size(), shown);
    }
  }
  return figure;
}

}  // namespace solidspec::checks
