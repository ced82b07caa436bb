#include "geometry/certificate/outlines.hpp"

#include <utility>

namespace solidspec::certificate {

Outlines::Outlines(std::vector<Edge> edges, std::size_t vertex_count, std::size_t home_count)
    : edges_(std::move(edges)), by_vertex_(vertex_count), by_home_(home_count), live_(edges_.size()) {
  const auto enter = [](std::vector<EdgeId>& list, EdgeId e) {
    if (list.empty()) list.reserve(10);
    list.push_back(e);
  };
  for (EdgeId e = 0; e < edges_.size(); ++e) {
    enter(by_vertex_[edges_[e].from], e);
    enter(by_vertex_[edges_[e].to], e);
    enter(by_home_[edges_[e].home], e);
  }
}

std::span<const Outlines::EdgeId> Outlines::tidied(std::vector<EdgeId>& list) {
  work_ += std::ssize(list);
  std::erase_if(list, [&](EdgeId e) { return edges_[e].count == 0; });
  return list;
}

std::span<const Outlines::EdgeId> Outlines::at(VertexId v) { return tidied(by_vertex_[v]); }
std::span<const Outlines::EdgeId> Outlines::of(HomeId home) { return tidied(by_home_[home]); }

bool Outlines::is_closed() {
  std::vector<std::int64_t> towards(by_vertex_.size());
  for (VertexId v = 0; v < by_vertex_.size(); ++v) {
    const std::span<const EdgeId> own = at(v);
    for (const EdgeId e : own) towards[edges_[e].other(v)] += edges_[e].from == v ? edges_[e].count : -edges_[e].count;
    if (std::ranges::any_of(own, [&](EdgeId e) { return towards[edges_[e].other(v)] != 0; })) return false;
  }
  return true;
}

bool Outlines::cancel(EdgeId e) {
  Edge& edge = edges_[e];
  // The hub of a fan has too many edges to look through each time.
  const VertexId end = by_vertex_[edge.from].size() < by_vertex_[edge.to].size() ? edge.from : edge.to;
  for (const EdgeId candidate : by_vertex_[end]) {
    ++work_;
    Edge& twin = edges_[candidate];
    if (twin.home != edge.home || candidate == e || twin.count == 0 || twin.other(end) != edge.other(end)) continue;
    twin.count += twin.from == edge.from ? edge.count : -edge.count;
    edge.count = 0;
    live_ -= twin.count == 0 ? 2 : 1;
    return true;
  }
  return false;
}

void Outlines::move(VertexId from, VertexId to) {
  for (const EdgeId e : std::exchange(by_vertex_[from], {})) {
    Edge& edge = edges_[e];
    if (edge.count == 0) continue;
    (edge.from == from ? edge.from : edge.to) = to;
    if (edge.from == edge.to) {
      edge.count = 0;
      --live_;
    } else if (!cancel(e)) {
      by_vertex_[to].push_back(e);
    }
  }
}

void Outlines::merge(HomeId from, HomeId into) {
  for (const EdgeId e : std::exchange(by_home_[from], {})) {
    if (edges_[e].count == 0) continue;
    edges_[e].home = into;
    if (!cancel(e)) by_home_[into].push_back(e);
  }
}

}  // namespace solidspec::certificate
