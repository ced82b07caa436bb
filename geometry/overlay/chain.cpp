#include "geometry/overlay/chain.hpp"

#include <algorithm>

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

/// A line or a plane, named exactly: a direction, and a point or a moment. The hash spares most comparisons.
struct Flat {
  std::uint64_t hash;
  ExactPoint direction;
  ExactPoint anchor;

  Flat(ExactPoint its_direction, ExactPoint its_anchor)
      : hash(hash_of(nearest(its_direction)) + 3 * hash_of(nearest(its_anchor))),
        direction(std::move(its_direction)),
        anchor(std::move(its_anchor)) {}
  auto operator<=>(const Flat&) const = default;
};

template <class Item>
struct OnFlat {
  Flat flat;
  Item item;
};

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
  const Chain distinct = net(chain);
  const auto place = [&](std::size_t i, std::vector<OnFlat<Triangle>>& out) {
    const Triangle& t = distinct[i];
    const ExactPoint normal = cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]);
    if (normal == ExactPoint{}) return;
    const ExactPoint direction = canonical_direction(normal);
    out.push_back({{direction, {dot(direction, points[t[0]]), 0, 0}}, t});
  };
  auto on_planes = collect<OnFlat<Triangle>>(distinct.size(), place, 512);
  std::ranges::stable_sort(on_planes, {}, &OnFlat<Triangle>::flat);
  std::vector<Chain> planes;
  for_each_run(on_planes, &OnFlat<Triangle>::flat, [&](const auto& run) {
    Chain& coplanar = planes.emplace_back();
    for (const auto& each : run) coplanar.push_back(each.item);
  });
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
  std::vector<OnFlat<DirectedEdge>> on_lines;
  on_lines.reserve(edges.size());
  for (const DirectedEdge& edge : edges) {
    const ExactPoint direction = canonical_direction(points[edge[1]] - points[edge[0]]);
    on_lines.push_back({{direction, cross(points[edge[0]], direction)}, edge});
  }
  std::ranges::stable_sort(on_lines, {}, &OnFlat<DirectedEdge>::flat);
  std::vector<DirectedEdge> left;
  for_each_run(on_lines, &OnFlat<DirectedEdge>::flat, [&](const auto& run) {
    std::vector<std::pair<VertexId, int>> steps;
    for (const auto& [line, edge] : run) steps.insert(steps.end(), {{edge[0], 1}, {edge[1], -1}});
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
  });
  return left;
}

Chain cancelled(const PointTable& points, const Chain& chain) { return cancelled_by_plane(points, chain, false); }

Chain compacted(const PointTable& points, const Chain& chain) { return cancelled_by_plane(points, chain, true); }

}  // namespace solidspec::solid
