#include "geometry/mesh/maximal_faces.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

struct HalfEdge {
  EdgeKey edge;
  TriangleId triangle;
  bool upward;

  auto operator<=>(const HalfEdge&) const = default;
};

/// A directed edge on the boundary of a face, which is named by its first triangle.
struct Border {
  TriangleId face;
  VertexId from;
  VertexId to;
  std::uint64_t company;  ///< Equal for two borders of a face if the same other faces lie along them.

  auto operator<=>(const Border&) const = default;
};

Buffer<HalfEdge> sorted_half_edges(const Surface& surface) {
  const std::span<const VertexId> corners = surface.corners();
  const auto half_edge = [&](std::size_t c) {
    const VertexId to = corners[c % 3 == 2 ? c - 2 : c + 1];
    return HalfEdge{EdgeKey::of(corners[c], to), static_cast<TriangleId>(c / 3), corners[c] < to};
  };
  const Groups by_low(corners.size(), surface.vertices().size(), [&](std::size_t c) { return half_edge(c).edge.low; });
  Buffer<HalfEdge> all(corners.size());
  const auto sort_group = [&](std::size_t v) {
    const auto begin = all.begin() + (by_low[v].data() - by_low[0].data());
    std::sort(begin, std::ranges::transform(by_low[v], begin, half_edge).out);
  };
  for_each_index(by_low.size(), sort_group, 4096);
  return all;
}

bool continue_each_other(const Surface& surface, const HalfEdge& first, const HalfEdge& second) {
  const Vertices& vertices = surface.vertices();
  const Triangle a = surface.triangle(first.triangle);
  const Triangle b = surface.triangle(second.triangle);
  const auto is_in_plane = [&](VertexId v) { return vertices.orientation(a[0], a[1], a[2], v) == 0; };
  if (first.upward == second.upward || !std::ranges::all_of(b, is_in_plane)) return false;
  const std::size_t axis = vertices.facing_axis(a).value_or(0);
  return vertices.orientation_2d(a[0], a[1], a[2], axis) == vertices.orientation_2d(b[0], b[1], b[2], axis);
}

DisjointSets joined_triangles(const Surface& surface, std::span<const HalfEdge> half_edges) {
  const auto join_with_last = [&](std::size_t i, std::vector<std::array<TriangleId, 2>>& out) {
    const auto has_the_edge = [&](std::size_t j) {
      return j < half_edges.size() && half_edges[j].edge == half_edges[i].edge;
    };
    if (i == 0 || !has_the_edge(i - 1)) return;
    const std::array pair{half_edges[i - 1].triangle, half_edges[i].triangle};
    const bool is_crowded = (i > 1 && has_the_edge(i - 2)) || has_the_edge(i + 1);
    const bool are_neighbours = !is_crowded || surface.facet_of(pair[0]) == surface.facet_of(pair[1]);
    if (are_neighbours && continue_each_other(surface, half_edges[i - 1], half_edges[i])) out.push_back(pair);
  };
  DisjointSets faces(surface.size());
  for (const auto& [a, b] : collect<std::array<TriangleId, 2>>(half_edges.size(), join_with_last)) faces.join(a, b);
  return faces;
}

std::vector<Border> sorted_borders(std::span<const HalfEdge> half_edges, DisjointSets& faces) {
  std::vector<Border> borders;
  std::map<std::vector<TriangleId>, std::uint64_t> crowds;
  for_each_run(half_edges, &HalfEdge::edge, [&](std::span<const HalfEdge> run) {
    std::map<TriangleId, int> net;
    for (const HalfEdge& half : run) net[faces.find(half.triangle)] += half.upward ? 1 : -1;
    std::erase_if(net, [](const auto& entry) { return entry.second == 0; });
    if (net.empty()) return;
    std::uint64_t company = std::uint64_t{net.begin()->first} + net.rbegin()->first;
    if (net.size() > 2) {
      std::vector<TriangleId> crowd;
      crowd.reserve(net.size());
      for (const auto& [face, count] : net) crowd.push_back(face);
      company = crowds.try_emplace(crowd, ~crowds.size()).first->second;
    }
    const auto [low, high] = run[0].edge;
    for (const auto& [face, count] : net) {
      borders.insert(borders.end(), static_cast<std::size_t>(std::abs(count)),
                     count > 0 ? Border{face, low, high, company} : Border{face, high, low, company});
    }
  });
  std::ranges::sort(borders);
  return borders;
}

/// Walks the borders of one face, and closes a loop whenever the walk returns to a vertex that it has passed.
std::vector<std::vector<const Border*>> simple_loops(std::span<const Border> borders) {
  std::vector<std::vector<const Border*>> loops;
  std::vector<bool> is_walked(borders.size());
  const auto way_on = [&](VertexId from) -> const Border* {
    auto i = static_cast<std::size_t>(std::ranges::lower_bound(borders, from, {}, &Border::from) - borders.begin());
    while (i < borders.size() && borders[i].from == from && is_walked[i]) ++i;
    if (i == borders.size() || borders[i].from != from) return nullptr;
    is_walked[i] = true;
    return &borders[i];
  };
  std::vector<const Border*> path;
  std::unordered_map<VertexId, std::size_t> passed;
  for (const Border& start : borders) {
    for (const Border* step = way_on(start.from); step != nullptr; step = way_on(step->to)) {
      passed[step->from] = path.size();
      path.push_back(step);
      const auto earlier = passed.find(step->to);
      if (earlier == passed.end()) continue;
      const auto& loop = loops.emplace_back(path.begin() + static_cast<std::ptrdiff_t>(earlier->second), path.end());
      path.resize(earlier->second);
      for (const Border* done : loop) passed.erase(done->from);
    }
  }
  return loops;
}

}  // namespace

std::size_t count_maximal_faces(const Surface& surface) {
  DisjointSets joined = joined_triangles(surface, sorted_half_edges(surface));
  std::size_t count = 0;
  for (TriangleId t = 0; t < surface.size(); ++t) count += joined.find(t) == t ? 1U : 0U;
  return count;
}

MaximalFaces maximal_faces(const Surface& surface) {
  const Buffer<HalfEdge> half_edges = sorted_half_edges(surface);
  DisjointSets joined = joined_triangles(surface, half_edges);
  const std::vector<Border> borders = sorted_borders(half_edges, joined);
  // Where a face's boundary meets itself the vertex stays in every face, or the two sides of an edge could differ.
  std::vector<bool> is_junction(surface.vertices().size());
  for (std::size_t i = 1; i < borders.size(); ++i) {
    if (borders[i].face == borders[i - 1].face && borders[i].from == borders[i - 1].from)
      is_junction[borders[i].from] = true;
  }
  std::vector<MaximalFace> faces;
  for_each_run(borders, &Border::face, [&](std::span<const Border> own) {
    MaximalFace& face = faces.emplace_back(MaximalFace{own[0].face, {}});
    for (const auto& walked : simple_loops(own)) {
      std::vector<VertexId>& loop = face.loops.emplace_back();
      const Border* in = walked.back();
      for (const Border* out : walked) {
        const bool runs_on = in->company == out->company && surface.vertices().collinear(in->from, out->from, out->to);
        if (!runs_on || is_junction[out->from]) loop.push_back(out->from);
        in = out;
      }
    }
  });
  std::vector<std::uint32_t> face_of(surface.size());
  for (std::uint32_t t = 0, count = 0; t < face_of.size(); ++t)
    face_of[t] = joined.find(t) == t ? count++ : face_of[joined.find(t)];
  return {std::move(faces), std::move(face_of)};
}

}  // namespace solidspec::solid
