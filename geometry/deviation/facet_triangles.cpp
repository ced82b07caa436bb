#include "geometry/deviation/facet_triangles.hpp"

#include <map>

#include "geometry/overlay/boundary_sum.hpp"
#include "geometry/region_triangulation.hpp"

namespace solidspec::deviation {
namespace {

/// The outline of the triangles; none if it passes a vertex twice.
std::vector<std::vector<VertexId>> outline_loops(const solid::Chain& triangles) {
  solid::Successors successors;
  for (const auto& [from, to] : solid::unmatched_edges(triangles)) {
    if (!successors.emplace(from, to).second) return {};
  }
  return solid::loops_of(std::move(successors));
}

/// The fan from the first corner, as most programs take it. If that folds over, as in a concave polygon or one that is
/// bridged to a hole, then what the outline encloses.
solid::Chain guessed_triangles(const Vertices& vertices, std::span<const VertexId> polygon) {
  solid::Chain fan;
  ExactPoint area{};
  for (std::size_t i = 2; i < polygon.size(); ++i)
    area = area + vertices.normal(fan.emplace_back(Triangle{polygon[0], polygon[i - 1], polygon[i]}));
  if (area == ExactPoint{}) return fan;
  const std::size_t axis = dominant_axis(rough_direction(area));
  const auto is_backwards = [&](const Triangle& t) {
    return vertices.orientation_2d(t[0], t[1], t[2], axis) == -area[axis].sign();
  };
  if (std::ranges::none_of(fan, is_backwards)) return fan;
  const std::vector<std::vector<VertexId>> loops = outline_loops(fan);
  solid::Chain region;
  if (loops.empty() || !triangulate_region(vertices, loops, axis, region)) return fan;
  for (Triangle& t : region) {
    if (is_backwards(t)) std::swap(t[1], t[2]);
  }
  return region;
}

}  // namespace

FacetTriangles facet_triangles(const solid::Polyhedron& mesh) {
  const solid::Surface& surface = mesh.surface();
  FacetTriangles all;
  all.triangles.reserve(surface.size());
  all.facets.reserve(surface.size());
  for (std::size_t t = 0; t < surface.size(); ++t) {
    all.triangles.push_back(surface.triangle(t));
    all.facets.push_back(surface.facet_of(t));
  }
  for (const solid::FacetFlaws& flaws : surface.flaws()) {
    if (!flaws.is_warped && !flaws.clash) continue;
    ++all.guessed;
    for (const Triangle& t : guessed_triangles(surface.vertices(), mesh.mesh().facet(flaws.facet))) {
      if (t[0] == t[1] || surface.vertices().collinear(t[0], t[1], t[2])) continue;
      all.triangles.push_back(t);
      all.facets.push_back(flaws.facet);
    }
  }
  return all;
}

}  // namespace solidspec::deviation
