#include "geometry/mesh/weld.hpp"

#include <algorithm>

#include "geometry/flatness.hpp"
#include "geometry/mesh/merge_vertices.hpp"
#include "geometry/search/point_tree.hpp"
#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::solid {
namespace {

/// Joins points within a distance. A box that is itself that small is joined whole, so that a large distance does not
/// make the work quadratic.
class Clusters {
 public:
  Clusters(std::span<const Vec3> points, double distance) : tree_(points), sets_(points.size()), distance_(distance) {
    within(tree_.node(0));
  }

  std::uint32_t of(VertexId v) { return sets_.find(v); }

 private:
  using Node = PointTree::Node;

  bool is_small(const Box& box) const { return is_within(box.low, box.high, distance_); }
  std::uint32_t any_of(const Node& node) const { return tree_.members(node)[0].index; }

  void join_near(const Node& a, const Node& b) {
    for (const auto& p : tree_.members(a)) {
      for (const auto& q : tree_.members(b)) {
        if (is_within(p.point, q.point, distance_)) sets_.join(p.index, q.index);
      }
    }
  }

  void within(const Node& node) {
    if (is_small(node.box)) {
      for (const auto& member : tree_.members(node)) sets_.join(member.index, any_of(node));
    } else if (node.is_leaf()) {
      join_near(node, node);
    } else {
      within(tree_.node(node.children));
      within(tree_.node(node.children + 1));
      between(tree_.node(node.children), tree_.node(node.children + 1));
    }
  }

  void between(const Node& a, const Node& b) {
    const auto [p, q] = nearest_points(a.box, b.box);
    if (!is_within(p, q, distance_)) return;
    if (is_small(a.box) && is_small(b.box) && of(any_of(a)) == of(any_of(b))) return;
    if (a.is_leaf() && b.is_leaf()) {
      join_near(a, b);
      return;
    }
    const bool open_a = b.is_leaf() || (!a.is_leaf() && max_norm(a.box.size()) > max_norm(b.box.size()));
    for (const std::uint32_t child : {0U, 1U}) between(tree_.node((open_a ? a : b).children + child), open_a ? b : a);
  }

  PointTree tree_;
  DisjointSets sets_;
  double distance_;
};

/// For each vertex, the one that it is welded to.
std::vector<VertexId> targets(const Vertices& vertices, double distance) {
  Clusters clusters(vertices.rounded(), distance);
  std::vector<VertexId> least(vertices.size());
  for (VertexId v = 0; v < vertices.size(); ++v) {
    VertexId& best = least[clusters.of(v)];
    if (clusters.of(v) == v || vertices.is_before(v, best)) best = v;
  }
  for (VertexId v = 0; v < vertices.size(); ++v) least[v] = least[clusters.of(v)];
  return least;
}

/// Corners that have only now become equal to their neighbour are left out.
void weld_facet(std::span<const VertexId> facet, const std::vector<VertexId>& target, std::vector<VertexId>& welded) {
  welded.clear();
  VertexId before = facet.back();
  for (const VertexId v : facet) {
    if (v == before || target[v] != target[before]) welded.push_back(target[v]);
    before = v;
  }
}

}  // namespace

Welding weld(Mesh& mesh, double distance) {
  Welding done;
  if (mesh.facet_count() == 0) return done;
  const std::vector<VertexId> target = targets(mesh.vertices, distance);
  for (VertexId v = 0; v < target.size(); ++v) {
    if (target[v] == v) continue;
    ++done.merged;
    done.farthest_move = std::max(done.farthest_move, extent(mesh.vertices, std::array{v, target[v]}));
  }
  if (done.merged == 0) return done;

  Mesh welded;
  std::vector<VertexId> facet;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    weld_facet(mesh.facet(f), target, facet);
    if (facet.size() < 3) {
      ++done.collapsed;
      continue;
    }
    welded.add_facet(facet);
    welded.numbers.push_back(static_cast<std::uint32_t>(mesh.number(f)));
    if (!mesh.lines.empty()) welded.lines.push_back(mesh.lines[f]);
  }
  merge_vertices(welded, Buffer<Vec3>(mesh.vertices.rounded().begin(), mesh.vertices.rounded().end()));
  mesh = std::move(welded);
  return done;
}

}  // namespace solidspec::solid
