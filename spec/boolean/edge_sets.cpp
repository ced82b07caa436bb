#include "spec/boolean/edge_sets.hpp"

namespace solidspec::solid {
namespace {

bool runs_as(const Edge& source, const Edge& edge, bool reversed) {
  return reversed ? edge.from() == source.to() && edge.to() == source.from()
                  : edge.from() == source.from() && edge.to() == source.to();
}

/// Whether the face has the first edge of the source, if that has one. It spares most sorting.
bool has_first_edge_of(const Face& source, const Face& face, bool reversed) {
  return source.loops.empty() || source.loops[0].empty() ||
         std::ranges::any_of(face.edges(), [&](const Edge& e) { return runs_as(source.loops[0][0], e, reversed); });
}

/// Whether each has one loop, and the two differ only in where they start.
bool has_loop_of(const Face& source, const Face& face, bool reversed) {
  if (source.loops.size() != 1 || face.loops.size() != 1) return false;
  const Loop<Rational>& given = source.loops[0];
  const Loop<Rational>& loop = face.loops[0];
  const std::size_t size = loop.size();
  if (given.size() != size) return false;
  std::size_t start = 0;
  while (start < size && !runs_as(given[0], loop[start], reversed)) ++start;
  for (std::size_t i = 1; i < size && start < size; ++i) {
    if (!runs_as(given[i], loop[(start + (reversed ? size - i : i)) % size], reversed)) return false;
  }
  return start < size;
}

std::vector<Segment> undirected_edges(const Face& face) {
  std::vector<Segment> edges;
  for (const Edge& e : face.edges())
    std::ranges::sort(edges.emplace_back(Segment{to_triple(e.from()), to_triple(e.to())}));
  std::ranges::sort(edges);
  return edges;
}

}  // namespace

std::vector<Segment> directed_edges(const Face& face, bool reversed) {
  std::vector<Segment> edges;
  edges.reserve(edge_count(face));
  for (const Edge& e : face.edges())
    edges.push_back({to_triple(reversed ? e.to() : e.from()), to_triple(reversed ? e.from() : e.to())});
  std::ranges::sort(edges);
  return edges;
}

std::size_t edge_count(const Face& face) {
  std::size_t count = 0;
  for (const Loop<Rational>& loop : face.loops) count += loop.size();
  return count;
}

bool has_edges_of(const Face& source, const Face& face, bool reversed) {
  return has_loop_of(source, face, reversed) ||
         (edge_count(source) == edge_count(face) && has_first_edge_of(source, face, reversed) &&
          directed_edges(source, reversed) == directed_edges(face));
}

bool has_undirected_edges_of(const Face& source, const Face& face) {
  return has_loop_of(source, face, false) || has_loop_of(source, face, true) ||
         (edge_count(source) == edge_count(face) &&
          (has_first_edge_of(source, face, false) || has_first_edge_of(source, face, true)) &&
          undirected_edges(source) == undirected_edges(face));
}

bool has_all_edges_of(const Face& source, const Face& face) {
  return has_loop_of(source, face, false) ||
         (edge_count(source) <= edge_count(face) && has_first_edge_of(source, face, false) &&
          std::ranges::includes(directed_edges(face), directed_edges(source)));
}

}  // namespace solidspec::solid
