#include "spec/solid/edge_uses.hpp"

#include <algorithm>

namespace solidspec::solid {
namespace {

std::size_t hash_of(const Edgetype<Rational>& edge) {
  std::size_t hash = 0;
  for (const Point<Rational>& p : edge.vertices) hash += solidspec::hash_of(nearest(to_triple(p)));
  return hash;
}

}  // namespace

EdgeUses::EdgeUses(const Object<Rational>& object) {
  for (const auto& face : object.faces) {
    for (const auto& edge : face.edges()) entries_.push_back({hash_of(edge), &face, &edge});
  }
  std::ranges::stable_sort(entries_, {}, &Entry::hash);
}

std::vector<EdgeUses::Use> EdgeUses::along(const Edgetype<Rational>& edge) const {
  std::vector<Use> uses;
  for (const Entry& entry : std::ranges::equal_range(entries_, hash_of(edge), {}, &Entry::hash)) {
    const bool is_reversed = std::ranges::equal(entry.edge->vertices, edge.vertices | std::views::reverse);
    if (is_reversed || entry.edge->vertices == edge.vertices) uses.push_back({entry.face, entry.edge, is_reversed});
  }
  return uses;
}

}  // namespace solidspec::solid
