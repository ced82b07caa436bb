#include "solidspec/spec/solid/boolean/cracks.hpp"

#include <algorithm>
#include <map>

#include "solidspec/spec/geometry/search/triangle_index.hpp"

namespace solidspec::solid {

Chain bridges(const PointTable& points, const std::vector<DirectedEdge>& unmatched, double width) {
  // The ends of the edges, indexed as triangles that are points.
  std::vector<VertexId> ends;
  ends.reserve(unmatched.size());
  for (const DirectedEdge& edge : unmatched) ends.push_back(edge[0]);
  std::ranges::sort(ends);
  ends.erase(std::ranges::unique(ends).begin(), ends.end());
  Buffer<Vec3> places;
  std::vector<VertexId> corners;
  for (const VertexId v : ends) {
    corners.insert(corners.end(), 3, static_cast<VertexId>(places.size()));
    places.push_back(points.rough(v));
  }
  const Vertices vertices(std::move(places));
  const TriangleIndex index(vertices, corners);
  const auto for_each_end_near = [&](const Vec3& from, const Vec3& to, const auto& visit) {
    index.for_each_near({from, to, to}, width / 2, [&](TriangleId i) {
      if (length(way_to_triangle(vertices[i], {from, to, to})) <= width / 2) visit(ends[i]);
    });
  };

  std::map<VertexId, VertexId> leader;
  for (const VertexId v : ends) {
    if (leader.contains(v)) continue;
    for_each_end_near(points.rough(v), points.rough(v), [&](VertexId near) { leader.try_emplace(near, v); });
  }

  // Both sides of a crack are led through the same leaders in the same order, and so come to match.
  Chain slivers;
  for (const auto& [from, to] : unmatched) {
    const VertexId first = leader[from];
    const VertexId last = leader[to];
    const Vec3 along = points.rough(last) - points.rough(first);
    const auto progress = [&](VertexId v) {
      return dot(points.rough(v) - points.rough(first), along / max_norm(along));
    };
    std::vector<VertexId> path;
    for_each_end_near(points.rough(first), points.rough(last), [&](VertexId v) {
      if (leader[v] == v && progress(v) > 0 && progress(v) < progress(last)) path.push_back(v);
    });
    std::ranges::sort(path, {}, progress);
    path.insert(path.begin(), first);
    path.insert(path.end(), {last, to});
    for (std::size_t i = 1; i < path.size(); ++i) slivers.push_back({from, path[i - 1], path[i]});
  }
  std::erase_if(slivers, [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
  return slivers;
}

}  // namespace solidspec::solid
