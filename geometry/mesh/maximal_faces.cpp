#include "geometry/mesh/maximal_faces.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"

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

std::vector<HalfEdge> sorted_half_edges(const Surface& surface) {
  std::vector<HalfEdge> all;
  all.reserve(3 * surface.size());
  for (TriangleId id = 0; id < surface.size(); ++id) {
    const Triangle t = surface.triangle(id);
    for (std::size_t i = 0; i < 3; ++i) all.push_back({EdgeKey::of(t[i], t[next(i)]), id, t[i] < t[next(i)]});
  }
  std::ranges::sort(all);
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

std::vector<Border> sorted_borders(const Surface& surface, DisjointSets& faces) {
  const std::vector<HalfEdge> half_edges = sorted_half_edges(surface);
  for_each_run(half_edges, &HalfEdge::edge, [&](std::span<const HalfEdge> run) {
    for (std::size_t i = 1; i < run.size(); ++i) {
      const bool are_neighbours =
          run.size() == 2 || surface.facet_of(run[i - 1].triangle) == surface.facet_of(run[i].triangle);
      if (are_neighbours && continue_each_other(surface, run[i - 1], run[i]))
        faces.join(run[i - 1].triangle, run[i].triangle);
    }
  });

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

MaximalFaces maximal_faces(const Surface& surface) {
  DisjointSets joined(surface.size());
  const std::vector<Border> borders = sorted_borders(surface, joined);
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
