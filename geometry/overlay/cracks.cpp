#include "geometry/overlay/cracks.hpp"

#include <algorithm>

#include "geometry/search/triangle_index.hpp"

namespace solidspec::solid {
namespace {

/// Vertices, indexed as triangles that are points.
class NearVertices {
 public:
  NearVertices(const PointTable& points, std::vector<VertexId> ids, double reach)
      : ids_(distinct(std::move(ids))),
        reach_(reach),
        places_(places(points)),
        corners_(corners()),
        index_(places_, corners_) {}

  /// Visits the points within reach of a segment.
  template <class Visit>
  void for_each(const Vec3& from, const Vec3& to, const Visit& visit) const {
    index_.for_each_near({from, to, to}, reach_, [&](TriangleId i) {
      if (length(way_to_triangle(places_[i], {from, to, to})) <= reach_) visit(ids_[i]);
    });
  }

  std::map<VertexId, VertexId> leaders() const {
    std::map<VertexId, VertexId> leader;
    for (VertexId i = 0; i < ids_.size(); ++i) {
      if (leader.try_emplace(ids_[i], ids_[i]).second)
        for_each(places_[i], places_[i], [&](VertexId near) { leader.try_emplace(near, ids_[i]); });
    }
    return leader;
  }

 private:
  static std::vector<VertexId> distinct(std::vector<VertexId> ids) {
    std::ranges::sort(ids);
    ids.erase(std::ranges::unique(ids).begin(), ids.end());
    return ids;
  }

  Buffer<Vec3> places(const PointTable& points) const {
    Buffer<Vec3> all(ids_.size());
    std::ranges::transform(ids_, all.begin(), [&](VertexId v) { return points.rough(v); });
    return all;
  }

  std::vector<VertexId> corners() const {
    std::vector<VertexId> all;
    for (VertexId i = 0; i < ids_.size(); ++i) all.insert(all.end(), 3, i);
    return all;
  }

  std::vector<VertexId> ids_;
  double reach_;
  Vertices places_;
  std::vector<VertexId> corners_;
  TriangleIndex index_;
};

}  // namespace

std::map<VertexId, VertexId> leaders(const PointTable& points, std::vector<VertexId> vertices, double reach) {
  return NearVertices(points, std::move(vertices), reach).leaders();
}

Chain bridges(const PointTable& points, const std::vector<DirectedEdge>& unmatched, double reach) {
  if (unmatched.empty()) return {};
  std::vector<VertexId> starts(unmatched.size());
  std::ranges::transform(unmatched, starts.begin(), [](const DirectedEdge& edge) { return edge[0]; });
  const NearVertices ends(points, std::move(starts), reach);
  const std::map<VertexId, VertexId> leader = ends.leaders();

  // Both sides of a crack are led through the same leaders in the same order, and so come to match.
  Chain slivers;
  for (const DirectedEdge& edge : unmatched) {
    // The slivers of an edge and of its reverse are the same but for their sense, and cancel.
    const auto [from, to] = std::minmax(edge[0], edge[1]);
    const Vec3& first = points.rough(leader.at(from));
    const Vec3& last = points.rough(leader.at(to));
    const auto progress = [&](VertexId v) {
      return dot(points.rough(v) - first, (last - first) / max_norm(last - first));
    };
    const double whole = progress(leader.at(to));
    std::vector<VertexId> path;
    ends.for_each(first, last, [&](VertexId v) {
      if (leader.at(v) == v && progress(v) > 0 && progress(v) < whole) path.push_back(v);
    });
    std::ranges::sort(path, {}, progress);
    path.insert(path.begin(), leader.at(from));
    path.insert(path.end(), {leader.at(to), to});
    for (std::size_t i = 1; i < path.size(); ++i) {
      slivers.push_back(from == edge[0] ? Triangle{from, path[i - 1], path[i]} : Triangle{from, path[i], path[i - 1]});
    }
  }
  std::erase_if(slivers, [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
  return slivers;
}

}  // namespace solidspec::solid
