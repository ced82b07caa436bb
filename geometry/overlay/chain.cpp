#include "geometry/overlay/chain.hpp"

#include <algorithm>

#include "geometry/overlay/flats.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// Edges or triangles, with equal and opposite ones taken out in pairs, and those that repeat a vertex dropped.
template <std::size_t size>
std::vector<std::array<VertexId, size>> net(const std::vector<std::array<VertexId, size>>& simplices) {
  using Signed = std::pair<std::array<VertexId, size>, int>;
  std::vector<Signed> sorted;
  sorted.reserve(simplices.size());
  for (auto simplex : simplices) {
    int sign = 1;
    for (std::size_t i = 1; i < size; ++i) {
      for (std::size_t j = i; j > 0 && simplex[j] < simplex[j - 1]; --j, sign = -sign)
        std::swap(simplex[j], simplex[j - 1]);
    }
    if (std::ranges::adjacent_find(simplex) == simplex.end()) sorted.emplace_back(simplex, sign);
  }
  std::ranges::sort(sorted);
  std::vector<std::array<VertexId, size>> left;
  for_each_run(sorted, &Signed::first, [&](std::span<const Signed> run) {
    int sum = 0;
    for (const Signed& each : run) sum += each.second;
    auto simplex = run[0].first;
    if (sum < 0) std::swap(simplex[0], simplex[1]);
    left.insert(left.end(), static_cast<std::size_t>(std::abs(sum)), simplex);
  });
  return left;
}

Chain cancelled_in_plane(const PointTable& points, Chain coplanar, bool may_replace) {
  if (coplanar.size() == 1) return coplanar;
  // In a plane, a sum of triangles is determined by its boundary.
  const std::vector<DirectedEdge> boundary = cancelled_on_lines(points, unmatched_edges(coplanar));
  if (!boundary.empty() && (!may_replace || 2 * boundary.size() >= coplanar.size())) return coplanar;
  Chain fan;
  for (const auto& [from, to] : boundary) {
    const VertexId hub = boundary[0][0];
    if (cross(points[from] - points[hub], points[to] - points[hub]) != ExactPoint{}) fan.push_back({hub, from, to});
  }
  return fan;
}

Chain cancelled_by_plane(const PointTable& points, const Chain& chain, bool may_replace) {
  const std::vector<Chain> planes = grouped_by_plane(points, net(chain));
  const auto cancel = [&](std::size_t i, Chain& out) {
    std::ranges::copy(cancelled_in_plane(points, planes[i], may_replace), std::back_inserter(out));
  };
  return collect<Triangle>(planes.size(), cancel, 64);
}

}  // namespace

std::vector<DirectedEdge> unmatched_edges(const Chain& chain) {
  std::vector<DirectedEdge> edges;
  edges.reserve(3 * chain.size());
  for (const Triangle& t : chain) edges.insert(edges.end(), {{t[0], t[1]}, {t[1], t[2]}, {t[2], t[0]}});
  return net(edges);
}

std::vector<DirectedEdge> cancelled_on_lines(const PointTable& points, const std::vector<DirectedEdge>& edges) {
  std::vector<DirectedEdge> left;
  std::vector<std::pair<VertexId, int>> steps;
  for (const std::vector<DirectedEdge>& on_line : grouped_by_line(points, edges)) {
    steps.clear();
    for (const auto& [start, end] : on_line) steps.insert(steps.end(), {{start, 1}, {end, -1}});
    std::ranges::sort(
        steps, [&](const auto& a, const auto& b) { return a.first != b.first && points[a.first] < points[b.first]; });
    int depth = 0;
    VertexId from = 0;
    for_each_run(steps, &std::pair<VertexId, int>::first, [&](const auto& at) {
      int change = 0;
      for (const auto& step : at) change += step.second;
      if (change == 0) return;
      const VertexId to = at[0].first;
      left.insert(left.end(), static_cast<std::size_t>(std::abs(depth)),
                  depth > 0 ? DirectedEdge{from, to} : DirectedEdge{to, from});
      depth += change;
      from = to;
    });
  }
  return left;
}

Chain cancelled(const PointTable& points, const Chain& chain) { return cancelled_by_plane(points, chain, false); }

Chain compacted(const PointTable& points, const Chain& chain) { return cancelled_by_plane(points, chain, true); }

}  // namespace solidspec::solid
