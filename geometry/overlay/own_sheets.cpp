#include "geometry/overlay/own_sheets.hpp"

#include <algorithm>

#include "geometry/overlay/winding_beside.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// By facet.
std::vector<bool> tangled_facets(const Polyhedron& closed) {
  const Intersections& found = closed.examination().intersections;
  const Surface& surface = closed.surface();
  std::vector<bool> is_tangled(closed.mesh().facet_count(), !found.is_complete);
  for (const auto& [first, second] : found.faults)
    is_tangled[surface.facet_of(first)] = is_tangled[surface.facet_of(second)] = true;
  for (const Seam& seam : found.seams) is_tangled[surface.facet_of(seam.triangle)] = true;
  return is_tangled;
}

/// Two untangled triangles that have an edge to themselves have the same winding numbers beside them.
DisjointSets untangled_sheets(const Surface& surface, const std::vector<SheetRole>& roles) {
  const std::span<const VertexId> corners = surface.corners();
  const auto edge_from = [&](std::size_t c) { return EdgeKey::of(corners[c], corners[c - c % 3 + next(c % 3)]); };
  const Groups by_lower_end(corners.size(), surface.vertices().size(), [&](std::size_t c) { return edge_from(c).low; });
  DisjointSets sheets(surface.size());
  std::vector<std::pair<VertexId, std::uint32_t>> edges;
  for (std::size_t v = 0; v < by_lower_end.size(); ++v) {
    edges.clear();
    for (const std::uint32_t c : by_lower_end[v]) edges.emplace_back(edge_from(c).high, c / 3);
    std::ranges::sort(edges);
    for_each_run(edges, &std::pair<VertexId, std::uint32_t>::first, [&](const auto& run) {
      if (run.size() == 2 && roles[run[0].second] != SheetRole::tangled && roles[run[1].second] != SheetRole::tangled)
        sheets.join(run[0].second, run[1].second);
    });
  }
  return sheets;
}

}  // namespace

std::vector<SheetRole> sheet_roles(const Polyhedron& closed) {
  const Surface& surface = closed.surface();
  const std::vector<bool> is_tangled = tangled_facets(closed);
  std::vector<SheetRole> roles(surface.size());
  for (std::size_t t = 0; t < roles.size(); ++t)
    roles[t] = is_tangled[surface.facet_of(t)] ? SheetRole::tangled : SheetRole::bounding;

  DisjointSets sheets = untangled_sheets(surface, roles);
  std::vector<TriangleId> firsts;
  for (TriangleId t = 0; t < roles.size(); ++t) {
    if (roles[t] != SheetRole::tangled && sheets.find(t) == t) firsts.push_back(t);
  }
  const auto place = [&](std::size_t i) {
    const Vertices& vertices = surface.vertices();
    const Triangle t = surface.triangle(firsts[i]);
    const std::array whole{FilteredPoint(vertices, t[0]), FilteredPoint(vertices, t[1]), FilteredPoint(vertices, t[2])};
    if (windings_beside(closed.index(), whole, PlaneView::of(vertices, t), {&firsts[i], 1}).behind != 1)
      roles[firsts[i]] = SheetRole::idle;
  };
  for_each_index(firsts.size(), place, 256);
  for (TriangleId t = 0; t < roles.size(); ++t) roles[t] = roles[sheets.find(t)];
  return roles;
}

}  // namespace solidspec::solid
