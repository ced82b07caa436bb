#include "geometry/mesh/mesh.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/core.h>

namespace solidspec::solid {
namespace {

constexpr std::size_t most_named = 6;
constexpr std::size_t most_listed = 64;

}  // namespace

void Mesh::add_facet(std::span<const VertexId> facet) {
  if (has_only_triangles() && facet.size() != 3) {
    for (std::uint32_t start = 0; start <= corners.size(); start += 3) starts.push_back(start);
  }
  corners.insert(corners.end(), facet.begin(), facet.end());
  if (!has_only_triangles()) starts.push_back(static_cast<std::uint32_t>(corners.size()));
}

std::span<const VertexId> Mesh::outline(std::size_t f, std::vector<VertexId>& scratch) const {
  const auto all = facet(f);
  if (all.front() != all.back() && std::ranges::adjacent_find(all) == all.end()) return all;
  scratch.clear();
  std::ranges::unique_copy(all, std::back_inserter(scratch));
  if (scratch.front() == scratch.back()) scratch.pop_back();
  if (scratch.size() < 3) scratch.clear();
  return scratch;
}

std::string Mesh::named(std::span<const FacetId> facets) const {
  std::string text = facets.size() == 1 ? "facet " : "facets ";
  const std::size_t shown = std::min(facets.size(), most_named);
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == facets.size() ? " and " : ", ";
    text += std::to_string(number(facets[i]));
  }
  return shown == facets.size() ? text : fmt::format("{} and {} more", text, facets.size() - shown);
}

vdm::Witness Mesh::witness(std::string message, std::span<const VertexId> at, std::span<const FacetId> facets) const {
  vdm::Witness made{std::move(message)};
  for (const VertexId v : at.first(std::min(at.size(), most_listed))) made.points.push_back(vertices[v].at);
  for (const FacetId f : facets.first(std::min(facets.size(), most_listed))) {
    made.facets.push_back(number(f));
    if (!lines.empty()) made.lines.push_back(lines[f]);
  }
  return made;
}

Mesh triangle_mesh(std::span<const ExactPoint> points, std::span<const Triangle> triangles) {
  Mesh mesh;
  std::vector<ExactPoint> used;
  std::unordered_map<VertexId, VertexId> ids;
  for (const Triangle& t : triangles) {
    for (const VertexId v : t) {
      mesh.corners.push_back(ids.try_emplace(v, static_cast<VertexId>(ids.size())).first->second);
      if (used.size() < ids.size()) used.push_back(points[v]);
    }
  }
  mesh.vertices = Vertices(std::move(used));
  return mesh;
}

}  // namespace solidspec::solid
