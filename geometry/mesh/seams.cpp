#include "geometry/mesh/seams.hpp"

#include <algorithm>
#include <set>

#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// A half-plane that a triangle occupies next to a seam.
struct Sheet {
  VertexId apex;  ///< A corner on this side.
  int facing;     ///< Whether the triangle runs as (low, high, apex) does.
  TriangleId triangle;
};

void add_sheets(const Surface& surface, EdgeKey edge, TriangleId id, std::vector<Sheet>& sheets) {
  const Vertices& vertices = surface.vertices();
  const Triangle t = surface.triangle(id);
  const std::size_t axis = vertices.facing_axis(t).value_or(0);
  const int sense = vertices.orientation_2d(t[0], t[1], t[2], axis);
  for (const int side : {-1, 1}) {
    const auto* const apex =
        std::ranges::find(t, side, [&](VertexId v) { return vertices.orientation_2d(edge.low, edge.high, v, axis); });
    if (apex != t.end()) sheets.push_back({*apex, side * sense, id});
  }
}

/// Two sheets that are neighbours round the edge and face the same way.
std::optional<std::array<TriangleId, 2>> find_twist(const Surface& surface, EdgeKey edge,
                                                    const std::set<TriangleId>& triangles) {
  std::vector<Sheet> sheets;
  for (const TriangleId t : triangles) add_sheets(surface, edge, t, sheets);
  const auto orientation_about = [&](VertexId a, VertexId b) {
    return surface.vertices().orientation(edge.low, edge.high, a, b);
  };
  // From the first sheet: a half turn, the sheet opposite if there is one, and the other half turn.
  const VertexId first = sheets[0].apex;
  std::sort(sheets.begin() + 1, sheets.end(), [&](const Sheet& a, const Sheet& b) {
    const int half = orientation_about(first, a.apex);
    return half != orientation_about(first, b.apex) ? half > orientation_about(first, b.apex)
                                                    : orientation_about(a.apex, b.apex) > 0;
  });
  const auto twist = std::ranges::adjacent_find(sheets, {}, &Sheet::facing);
  if (twist == sheets.end()) return std::nullopt;
  return {{twist[0].triangle, twist[1].triangle}};
}

/// Sweeps along the edge, since different triangles may touch different stretches of it.
std::optional<TwistedSeam> find_twisted_stretch(const Surface& surface, std::span<const Seam> along) {
  struct Event {
    ExactPoint place;
    TriangleId triangle;
  };
  const Vertices& vertices = surface.vertices();
  const EdgeKey edge = along[0].edge;
  const std::vector whole{vertices.exact(edge.low), vertices.exact(edge.high)};
  std::vector<Event> events;
  for (const Seam& seam : along) {
    const Triangle t = surface.triangle(seam.triangle);
    const bool owns = std::ranges::count(t, edge.low) + std::ranges::count(t, edge.high) == 2;
    for (const ExactPoint& end : owns ? whole : clipped(whole, vertices, t)) events.push_back({end, seam.triangle});
  }
  std::ranges::stable_sort(events, {}, &Event::place);
  std::set<TriangleId> present;
  for (std::size_t i = 0; i + 1 < events.size(); ++i) {
    if (present.erase(events[i].triangle) == 0) present.insert(events[i].triangle);
    if (events[i].place == events[i + 1].place || present.size() < 3) continue;
    if (const auto sheets = find_twist(surface, edge, present)) {
      return TwistedSeam{{nearest(events[i].place), nearest(events[i + 1].place)}, *sheets};
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Seam> all_seams(const Surface& surface, const Topology& topology, std::vector<Seam> touching) {
  std::vector<EdgeKey> crowded;
  std::vector<bool> has_crowded_edge(surface.mesh().facet_count());
  for (const OddEdge& odd : topology.odd_edges) {
    crowded.push_back(odd.edge);
    for (const FacetId f : odd.facets) has_crowded_edge[f] = true;
  }
  for (TriangleId id = 0; !crowded.empty() && id < surface.size(); ++id) {
    if (!has_crowded_edge[surface.facet_of(id)]) continue;
    const Triangle t = surface.triangle(id);
    for (std::size_t i = 0; i < 3; ++i) {
      const EdgeKey edge = EdgeKey::of(t[i], t[next(i)]);
      if (std::ranges::binary_search(crowded, edge)) touching.push_back({edge, id});
    }
  }
  std::ranges::sort(touching);
  touching.erase(std::ranges::unique(touching).begin(), touching.end());
  return touching;
}

std::vector<TwistedSeam> find_twisted_seams(const Surface& surface, const std::vector<Seam>& seams) {
  std::vector<std::span<const Seam>> edges;
  for_each_run(seams, &Seam::edge, [&](std::span<const Seam> along) { edges.push_back(along); });
  const auto examine = [&](std::size_t i, std::vector<TwistedSeam>& out) {
    if (const auto twisted = find_twisted_stretch(surface, edges[i])) out.push_back(*twisted);
  };
  return collect<TwistedSeam>(edges.size(), examine, 256);
}

}  // namespace solidspec::solid
