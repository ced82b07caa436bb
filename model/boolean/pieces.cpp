#include "model/boolean/pieces.hpp"

#include <set>

#include "geometry/locate.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"

namespace solidspec::solid {
namespace {

/// Returns the points that are in use, in their new order.
std::vector<ExactPoint> renumber_by_place(const Vertices& points, std::vector<Triangle>& triangles) {
  std::vector<VertexId> ids(points.size());
  for (const VertexId v : triangles | std::views::join) ids[v] = 1;
  std::vector<VertexId> used;
  for (VertexId v = 0; v < ids.size(); ++v) {
    if (ids[v] != 0) used.push_back(v);
  }
  std::ranges::sort(used, [&](VertexId a, VertexId b) {
    return points[a][0] != points[b][0] ? points[a][0] < points[b][0] : points.is_before(a, b);
  });
  std::vector<ExactPoint> sorted;
  sorted.reserve(used.size());
  for (const VertexId v : used) {
    ids[v] = static_cast<VertexId>(sorted.size());
    sorted.push_back(points.exact(v));
  }
  for (Triangle& t : triangles) {
    t = {ids[t[0]], ids[t[1]], ids[t[2]]};
    std::ranges::rotate(t, std::ranges::min_element(t));
  }
  std::ranges::sort(triangles);
  return sorted;
}

/// A connected part of the boundary is a cavity if the other parts wind round it. It then belongs to the innermost of
/// those that do so alone, which is the one whose first vertex comes last.
void join_cavities(const Vertices& points, const std::vector<Triangle>& triangles, DisjointSets& parts) {
  std::vector<VertexId> corners;
  std::vector<VertexId> part_of;
  for (const Triangle& t : triangles) {
    corners.insert(corners.end(), t.begin(), t.end());
    part_of.push_back(parts.find(t[0]));
  }
  const TriangleIndex index(points, corners);
  for (VertexId first = 1; first < points.size(); ++first) {
    if (parts.find(first) != first) continue;
    const FilteredPoint query(points, first);
    std::set<VertexId> passed;
    const auto is_earlier = [&](TriangleId t) {
      if (part_of[t] < first) passed.insert(part_of[t]);
      return part_of[t] < first;
    };
    if (winding_number(index, query, is_earlier) != 1) continue;
    for (const VertexId other : passed | std::views::reverse) {
      if (winding_number(index, query, [&](TriangleId t) { return part_of[t] == other; }) != 1) continue;
      parts.join(first, other);
      break;
    }
  }
}

}  // namespace

std::vector<Mesh> pieces_in_order(const Vertices& points, std::vector<Triangle> triangles) {
  const std::vector<ExactPoint> sorted = renumber_by_place(points, triangles);
  DisjointSets pieces(sorted.size());
  for (const Triangle& t : triangles) {
    for (const VertexId v : t) pieces.join(t[0], v);
  }
  const auto piece_of = [&](const Triangle& t) { return pieces.find(t[0]); };
  if (std::ranges::count(triangles, 0U, piece_of) != std::ssize(triangles)) {
    join_cavities(Vertices(sorted), triangles, pieces);
    std::ranges::stable_sort(triangles, {}, piece_of);
  }
  std::vector<Mesh> meshes;
  for_each_run(triangles, piece_of,
               [&](std::span<const Triangle> own) { meshes.push_back(triangle_mesh(sorted, own)); });
  return meshes;
}

}  // namespace solidspec::solid
