#include "geometry/overlay/closure.hpp"

#include <algorithm>

#include "geometry/overlay/cracks.hpp"

namespace solidspec::solid {

Chain facet_chain(const Polyhedron& mesh, PointTable& points) {
  Chain chain;
  for (std::size_t t = 0; t < mesh.surface().size(); ++t) chain.push_back(mesh.surface().triangle(t));
  for (const FacetFlaws& flaws : mesh.surface().flaws()) {
    if (!flaws.is_warped && !flaws.clash && !flaws.has_no_area) continue;
    const std::span<const VertexId> polygon = mesh.mesh().facet(flaws.facet);
    for (std::size_t i = 2; i < polygon.size(); ++i) chain.push_back({polygon[0], polygon[i - 1], polygon[i]});
  }
  const std::vector<VertexId> ids = points.add(mesh.mesh().vertices);
  for (Triangle& t : chain) t = {ids[t[0]], ids[t[1]], ids[t[2]]};
  return chain;
}

Closure closure_of(const Polyhedron& mesh, double tolerance) {
  if (mesh.is_empty() || mesh.examination().volume) return {mesh};
  Closure closure{.closed = {}, .has_fans = std::ranges::any_of(mesh.surface().flaws(), [](const FacetFlaws& flaws) {
                                  return flaws.is_warped || flaws.clash;
                                })};
  PointTable points;
  const Chain chain = facet_chain(mesh, points);
  const auto made_of = [&](const Chain& triangles) {
    return Polyhedron(triangle_mesh(points.all(), triangles), {Profile::regular});
  };
  const std::vector<DirectedEdge> unmatched = unmatched_edges(chain);
  std::vector<DirectedEdge> open = cancelled_on_lines(points, unmatched);
  if (open.empty()) {
    closure.closed = closure.has_fans ? made_of(chain) : mesh;
    return closure;
  }
  // Two sides that are each within the tolerance may be twice that apart.
  for (const double reach : {0.25, 1.0, 2.0}) {
    if (tolerance == 0) break;
    const Chain filled = chain + bridges(points, unmatched, reach * tolerance);
    open = cancelled_on_lines(points, unmatched_edges(filled));
    if (!open.empty()) continue;
    closure.closed = made_of(filled);
    closure.crack = reach * tolerance;
    return closure;
  }
  const DirectedEdge longest = std::ranges::max(
      open, {}, [&](const DirectedEdge& edge) { return length(points.rough(edge[1]) - points.rough(edge[0])); });
  closure.gap = {points.rough(longest[0]), points.rough(longest[1])};
  return closure;
}

}  // namespace solidspec::solid
