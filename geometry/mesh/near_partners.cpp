#include "geometry/mesh/near_partners.hpp"

#include "geometry/search/point_tree.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// Corresponding ends within a gap put the midpoints within it too, so a tree of midpoints can prune the search.
struct PartnerSearch {
  const Vertices& vertices;
  const PointTree& midpoints;
  const std::vector<const OddEdge*>& open;
  const OddEdge& own;
  Vec3 middle;
  double best_gap = length(vertices[own.edge.high] - vertices[own.edge.low]) / 20;
  std::optional<Partner> best = {};
  int leaves_left = 64;

  double distance(const PointTree::Node& node) const {
    const auto [a, b] = nearest_points({middle, middle}, node.box);
    return max_norm(a - b);
  }

  void consider(const OddEdge& other) {
    const auto apart = [&](VertexId a, VertexId b) { return length(vertices[a] - vertices[b]); };
    const double gap = std::min(std::max(apart(own.edge.low, other.edge.low), apart(own.edge.high, other.edge.high)),
                                std::max(apart(own.edge.low, other.edge.high), apart(own.edge.high, other.edge.low)));
    if (!(gap < best_gap)) return;
    best_gap = gap;
    best = Partner{other.facets[0], gap};
  }

  void visit(const PointTree::Node& node) {
    if (leaves_left == 0 || distance(node) > best_gap) return;
    if (node.is_leaf()) {
      --leaves_left;
      for (const auto& [point, index] : midpoints.members(node)) {
        // The two long sides of a sliver are close, but welding them would destroy it.
        if (open[index]->facets[0] != own.facets[0] && max_norm(point - middle) <= best_gap) consider(*open[index]);
      }
      return;
    }
    const PointTree::Node& left = midpoints.node(node.children);
    const PointTree::Node& right = midpoints.node(node.children + 1);
    const bool left_first = distance(left) <= distance(right);
    visit(left_first ? left : right);
    visit(left_first ? right : left);
  }
};

}  // namespace

std::vector<std::optional<Partner>> find_near_partners(const Vertices& vertices, const std::vector<OddEdge>& edges) {
  std::vector<const OddEdge*> open;
  std::vector<Vec3> middles;
  for (const OddEdge& odd : edges) {
    if (!odd.is_open()) continue;
    open.push_back(&odd);
    middles.push_back(vertices[odd.edge.low] * 0.5 + vertices[odd.edge.high] * 0.5);
  }
  const PointTree midpoints(middles);
  std::vector<std::optional<Partner>> partners(edges.size());
  for_each_index(open.size(), [&](std::size_t i) {
    PartnerSearch search{vertices, midpoints, open, *open[i], middles[i]};
    search.visit(midpoints.node(0));
    partners[static_cast<std::size_t>(open[i] - edges.data())] = search.best;
  });
  return partners;
}

}  // namespace solidspec::solid
