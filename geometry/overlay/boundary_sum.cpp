#include "geometry/overlay/boundary_sum.hpp"

#include <map>

#include "geometry/region_triangulation.hpp"
#include "geometry/triangulation.hpp"
#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::solid {
namespace {

/// Faces in one plane may look opposite ways. Each takes the way round of its outline.
void turn_as_outlined(const Successors& successors, Chain& triangles) {
  DisjointSets faces(triangles.size());
  std::map<EdgeKey, std::uint32_t> first_on_edge;
  std::vector<std::uint32_t> backwards;
  for (std::uint32_t t = 0; t < triangles.size(); ++t) {
    for (std::size_t i = 0; i < 3; ++i) {
      const VertexId from = triangles[t][i];
      const VertexId to = triangles[t][next(i)];
      faces.join(t, first_on_edge.try_emplace(EdgeKey::of(from, to), t).first->second);
      if (successors.at(to) == from) backwards.push_back(t);
    }
  }
  std::vector<bool> is_backwards(triangles.size());
  for (const std::uint32_t t : backwards) is_backwards[faces.find(t)] = true;
  for (std::uint32_t t = 0; t < triangles.size(); ++t) {
    if (is_backwards[faces.find(t)]) std::swap(triangles[t][1], triangles[t][2]);
  }
}

bool add_tiling(const Vertices& vertices, const std::vector<DirectedEdge>& outline, std::size_t axis, Chain& all) {
  Successors successors;
  for (const auto& [from, to] : outline) {
    if (!successors.emplace(from, to).second) return false;
  }
  Chain triangles;
  if (!triangulate_region(vertices, loops_of(successors), axis, triangles)) return false;
  flip_away_caps(vertices, axis, triangles);
  turn_as_outlined(successors, triangles);
  all.insert(all.end(), triangles.begin(), triangles.end());
  // In a plane, a sum of triangles is determined by its boundary.
  const std::vector<DirectedEdge> made = unmatched_edges(triangles);
  return made.size() == outline.size() &&
         std::ranges::all_of(made, [&](const DirectedEdge& edge) { return successors.at(edge[0]) == edge[1]; });
}

}  // namespace

std::vector<std::vector<VertexId>> loops_of(Successors successors) {
  std::vector<std::vector<VertexId>> loops;
  while (!successors.empty()) {
    std::vector<VertexId>& loop = loops.emplace_back();
    for (auto step = successors.extract(successors.begin()); step; step = successors.extract(step.mapped()))
      loop.push_back(step.key());
  }
  return loops;
}

std::optional<Mesh> summed(const PointTable& points, const Chain& chain) {
  const Vertices vertices(points.all());
  std::map<std::pair<ExactPoint, Rational>, Chain> planes;
  for (const Triangle& t : chain) {
    const ExactPoint normal = vertices.normal(t);
    if (normal == ExactPoint{}) continue;
    const ExactPoint direction = canonical_direction(normal);
    planes[{direction, dot(direction, points[t[0]])}].push_back(t);
  }
  Chain triangles;
  for (const auto& [plane, coplanar] : planes) {
    const std::vector<DirectedEdge> outline = cancelled_on_lines(points, unmatched_edges(coplanar));
    if (!outline.empty() && !add_tiling(vertices, outline, vertices.facing_axis(coplanar[0]).value_or(0), triangles))
      return std::nullopt;
  }
  return triangle_mesh(points.all(), triangles);
}

}  // namespace solidspec::solid
