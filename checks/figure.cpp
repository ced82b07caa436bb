#include "checks/figure.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

#include <fmt/core.h>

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

/// Merges the vertices in each cell of a grid, but for the first few hundred in a cell with a witness.
std::vector<Triangle> clustered(const Vertices& vertices, std::vector<Triangle> triangles,
                                std::span<const vdm::Place> spared, double cells) {
  const Box& box = vertices.bounds();
  const double half_size = std::max(max_norm(box.high * 0.5 - box.low * 0.5), std::numeric_limits<double>::min());
  const auto cell_of = [&](const Vec3& p) {
    std::uint64_t cell = 0;
    for (const double x : ((p * 0.5 - box.low * 0.5) / half_size).at)
      cell = (cell << 20U) | static_cast<std::uint64_t>(std::clamp(x, 0.0, 1.0) * cells);
    return cell;
  };
  std::unordered_map<std::uint64_t, int> allowances;
  for (const vdm::Place& place : spared) allowances[cell_of({place})] = 300;
  std::unordered_map<std::uint64_t, VertexId> leaders;
  std::vector<VertexId> leader(vertices.size());
  for (VertexId v = 0; v < vertices.size(); ++v) {
    const std::uint64_t cell = cell_of(vertices[v]);
    const auto allowance = allowances.find(cell);
    leader[v] =
        allowance != allowances.end() && allowance->second-- > 0 ? v : leaders.try_emplace(cell, v).first->second;
  }
  for (Triangle& t : triangles) {
    for (VertexId& v : t) v = leader[v];
    std::ranges::rotate(t, std::ranges::min_element(t));
  }
  std::erase_if(triangles, [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
  std::ranges::sort(triangles);
  triangles.erase(std::ranges::unique(triangles).begin(), triangles.end());
  return triangles;
}

vdm::Figure::Body body_of(const NamedMesh& named, const std::vector<Triangle>& triangles) {
  vdm::Figure::Body body{named.name, {}, triangles};
  std::unordered_map<VertexId, VertexId> renumbered;
  for (Triangle& t : body.triangles) {
    for (VertexId& v : t) {
      const auto [found, is_new] = renumbered.try_emplace(v, static_cast<VertexId>(body.points.size()));
      if (is_new) body.points.push_back(named.mesh->vertices[v].at);
      v = found->second;
    }
  }
  return body;
}

std::vector<Triangle> simplified(const Mesh& mesh, const std::vector<Triangle>& all, std::span<const vdm::Place> spared,
                                 std::size_t share) {
  std::vector<Triangle> shown = all;
  for (double cells = std::sqrt(static_cast<double>(share)); shown.size() > share;) {
    shown = clustered(mesh.vertices, all, cells > 8 ? spared : std::span<const vdm::Place>(), cells);
    cells *= std::min(0.8, std::sqrt(0.9 * static_cast<double>(share) / static_cast<double>(shown.size() + 1)));
  }
  return shown;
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
  return body_of(named, simplified(*named.mesh, triangles_of(*named.mesh), spared, budget));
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
    const std::vector<Triangle> shown = simplified(*named.mesh, all, spared, share);
    if (shown.size() < all.size()) {
      figure.caption += fmt::format("{} is simplified from {} to {} triangles; the marks are not. ", named.name,
                                    all.size(), shown.size());
    }
    figure.bodies.push_back(body_of(named, shown));
  }
  return figure;
}

}  // namespace solidspec::checks
