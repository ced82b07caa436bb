#include "geometry/mesh/intersections.hpp"

#include <algorithm>
#include <mutex>

#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

int shared_vertices(const Triangle& a, const Triangle& b) {
  int shared = 0;
  for (const VertexId v : a) shared += static_cast<int>(v == b[0] || v == b[1] || v == b[2]);
  return shared;
}

void add_seams(const Surface& surface, TrianglePair pair, const Contact& contact, std::vector<Seam>& seams) {
  for (const auto& [owner, edge] :
       {std::pair(pair.first, contact.first_edge), std::pair(pair.second, contact.second_edge)}) {
    if (!edge || surface.is_diagonal(owner, *edge)) continue;
    const Triangle t = surface.triangle(owner);
    const EdgeKey key = EdgeKey::of(t[*edge], t[next(*edge)]);
    seams.insert(seams.end(), {{key, pair.first}, {key, pair.second}});
  }
}

void judge_pair(const Surface& surface, TrianglePair pair, bool may_touch, Intersections& found) {
  if (surface.facet_of(pair.first) == surface.facet_of(pair.second)) return;
  const Triangle a = surface.triangle(pair.first);
  const Triangle b = surface.triangle(pair.second);
  if (shared_vertices(a, b) == 0 && are_plainly_apart(surface.vertices(), a, b)) return;
  const Contact how = contact(surface.vertices(), a, b);
  const Meeting met = meeting(surface, pair, how);
  if (met == Meeting::properly) return;
  if (met == Meeting::touch && may_touch) {
    found.has_touches = true;
    add_seams(surface, pair, how, found.seams);
  } else {
    found.faults.push_back({std::min(pair.first, pair.second), std::max(pair.first, pair.second)});
  }
}

Intersections search(const Surface& surface, TriangleIndex& index, std::span<const std::uint8_t> settled,
                     bool may_touch, std::size_t limit) {
  Intersections all;
  std::mutex guard;
  const auto visit = [&](std::span<const TrianglePair> pairs) {
    Intersections found;
    for (const TrianglePair pair : pairs) judge_pair(surface, pair, may_touch, found);
    if (found.faults.empty() && !found.has_touches) return true;
    const std::scoped_lock lock(guard);
    all.faults.insert(all.faults.end(), found.faults.begin(), found.faults.end());
    all.seams.insert(all.seams.end(), found.seams.begin(), found.seams.end());
    all.has_touches = all.has_touches || found.has_touches;
    all.is_complete = all.faults.size() <= limit;
    return all.is_complete;
  };
  // Facets may meet in an edge of both, but not along a diagonal.
  const auto is_hinge = [&](TriangleId t, VertexId a, VertexId b) {
    const Triangle corners = surface.triangle(t);
    const auto opposite = std::ranges::find_if(corners, [&](VertexId v) { return v != a && v != b; }) - corners.begin();
    return !surface.is_diagonal(t, next(static_cast<std::size_t>(opposite)));
  };
  PairSearch pairs(settled, visit, PairSearch::IsHinge(is_hinge));
  index.find_pairs(pairs);
  return all;
}

}  // namespace

Meeting meeting(const Surface& surface, TrianglePair pair, const Contact& contact) {
  if (contact.kind == Contact::Kind::none) return Meeting::properly;
  if (contact.kind == Contact::Kind::area) return Meeting::overlap;
  const int shared = shared_vertices(surface.triangle(pair.first), surface.triangle(pair.second));
  if (contact.kind == Contact::Kind::point) return shared > 0 ? Meeting::properly : Meeting::touch;
  const bool inside_first = !contact.first_edge || surface.is_diagonal(pair.first, *contact.first_edge);
  const bool inside_second = !contact.second_edge || surface.is_diagonal(pair.second, *contact.second_edge);
  if (inside_first && inside_second) return Meeting::cross;
  return shared == 2 && !inside_first && !inside_second ? Meeting::properly : Meeting::touch;
}

Intersections find_intersections(const Surface& surface, TriangleIndex& index, std::span<const std::uint8_t> settled,
                                 bool may_touch, std::size_t limit) {
  Intersections found = search(surface, index, settled, may_touch, limit);
  if (!found.is_complete) {
    // Which faults came before the limit depended on the threads. On one thread they are always the same.
    found = {};
    TriangleIndex fresh(surface.vertices(), surface.corners());
    sequentially([&] { found = search(surface, fresh, settled, may_touch, limit); });
  }
  const auto facets = [&](TrianglePair pair) {
    return std::pair(surface.facet_of(pair.first), surface.facet_of(pair.second));
  };
  std::ranges::sort(found.faults, {},
                    [&](TrianglePair pair) { return std::tuple(facets(pair), pair.first, pair.second); });
  found.faults.erase(std::ranges::unique(found.faults, {}, facets).begin(), found.faults.end());
  return found;
}

}  // namespace solidspec::solid
