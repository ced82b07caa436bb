#include "spec/boolean/edge_search.hpp"

#include <bit>

namespace solidspec::solid {
namespace {

Box box_round(const Edge& edge) {
  Box box;
  for (const Point<Rational>& end : edge.vertices) box.add(rough_place(end));
  return box;
}

}  // namespace

void EdgeSearch::for_each_near(const Face& face, const Vec3& rough, FunctionRef<void(const Edge&)> visit) {
  constexpr std::size_t few_edges = 16;
  const Box point{rough, rough};
  if (face.loops.size() == 1 && face.loops[0].size() <= few_edges) {
    for (const Edge& edge : face.loops[0]) {
      if (box_round(edge).meets(point)) visit(edge);
    }
    return;
  }
  Tree& tree = trees_[&face];
  if (tree.boxes.empty()) {
    for (const Edge& edge : face.edges()) tree.edges.push_back(&edge);
    const std::size_t leaves = std::bit_ceil(tree.edges.size());
    tree.boxes.resize(2 * leaves);
    for (std::size_t i = 0; i < tree.edges.size(); ++i) tree.boxes[leaves + i] = box_round(*tree.edges[i]);
    for (std::size_t node = 2 * leaves - 1; node > 1; --node) tree.boxes[node / 2].add(tree.boxes[node]);
  }
  const auto descend = [&](const auto& self, std::size_t node) -> void {
    if (!tree.boxes[node].meets(point)) return;
    if (2 * node >= tree.boxes.size()) return visit(*tree.edges[node - tree.boxes.size() / 2]);
    self(self, 2 * node);
    self(self, 2 * node + 1);
  };
  descend(descend, 1);
}

}  // namespace solidspec::solid
