#include "checks/shrinking/removal.hpp"

#include "checks/shrinking/collapser.hpp"
#include "geometry/search/point_tree.hpp"

namespace solidspec::shrinking {
namespace {

/// Twins are nearer than this share of the shortest edge at either, so that no other vertex could be meant.
constexpr double twin_share = 0.25;
/// Where the gentlest few collapses of a vertex are barred, the others mostly are too.
constexpr std::size_t most_targets = 8;

std::vector<double> shortest_edges(const solid::Mesh& body) {
  std::vector<double> shortest(body.vertices.size(), Box::far);
  for (const Triangle& t : triangles_in(body)) {
    for (std::size_t i = 0; i < 3; ++i) {
      const double edge = length(body.vertices[t[i]] - body.vertices[t[next(i)]]);
      for (const VertexId end : {t[i], t[next(i)]}) shortest[end] = std::min(shortest[end], edge);
    }
  }
  return shortest;
}

void find_nearest(const PointTree& tree, std::uint32_t index, const Vec3& p, double& reach,
                  std::optional<VertexId>& found) {
  const PointTree::Node& node = tree.node(index);
  if (!node.box.meets({p - Vec3{reach, reach, reach}, p + Vec3{reach, reach, reach}})) return;
  if (!node.is_leaf()) {
    for (const std::uint32_t child : {node.children, node.children + 1}) find_nearest(tree, child, p, reach, found);
    return;
  }
  for (const PointTree::Member& member : tree.members(node)) {
    if (length(member.point - p) >= reach) continue;
    reach = length(member.point - p);
    found = member.index;
  }
}

class Remover {
 public:
  Remover(const Bodies& bodies, const std::vector<bool>& are_valid, Removal removal)
      : bodies_(bodies), removal_(std::move(removal)), waits_for_twin_(marks_on(bodies, false)) {
    for (VertexId v = 0; v < removal_.twins.size(); ++v) {
      const std::optional<VertexId> twin = removal_.twins[v];
      if (!twin) continue;
      removal_.doomed[0][v] = removal_.doomed[0][v] && removal_.doomed[1][*twin];
      waits_for_twin_[1][*twin] = true;
    }
    collapsers_.reserve(bodies.size());
    for (std::size_t b = 0; b < bodies.size(); ++b) collapsers_.emplace_back(bodies[b], are_valid[b]);
  }

  Bodies run() {
    // The hub of a fan is dear to move, and loses its spokes if it waits.
    for (const std::size_t valence : {10U, 32U, 256U}) {
      is_stuck_ = marks_on(bodies_, false);
      while (sweep(valence)) {
      }
    }
    Bodies left;
    for (const Collapser& each : collapsers_) left.push_back(each.body());
    return left;
  }

 private:
  /// It passes over the neighbours of what it has removed, so that the surface gets coarser evenly.
  bool sweep(std::size_t greatest_valence) {
    is_resting_ = marks_on(bodies_, false);
    bool has_removed = false;
    for (std::size_t b = 0; b < bodies_.size(); ++b) {
      for (VertexId v = 0; v < bodies_[b].vertices.size(); ++v) {
        const std::size_t valence = collapsers_[b].valence(v);
        if (!removal_.doomed[b][v] || valence == 0 || valence > greatest_valence) continue;
        if (is_resting_[b][v] || is_stuck_[b][v] || waits_for_twin_[b][v]) continue;
        is_stuck_[b][v] = !remove(b, v);
        has_removed = has_removed || !is_stuck_[b][v];
      }
    }
    return has_removed;
  }

  std::optional<VertexId> twin_of(std::size_t body, VertexId v) const {
    return body == 0 && !removal_.twins.empty() ? removal_.twins[v] : std::nullopt;
  }

  bool remove(std::size_t body, VertexId v) {
    std::vector<VertexId> targets = collapsers_[body].targets(v, removal_.height);
    targets.resize(std::min(targets.size(), most_targets));
    const std::optional<VertexId> twin = twin_of(body, v);
    bool shares_an_edge = false;
    for (const VertexId to : targets) {
      const std::optional<VertexId> twin_to = twin_of(body, to);
      if (!twin || !twin_to || !std::ranges::binary_search(collapsers_[1].neighbours(*twin), *twin_to)) continue;
      shares_an_edge = true;
      if (!collapsers_[0].allows(v, to) || !collapsers_[1].allows(*twin, *twin_to)) continue;
      collapse(0, v, to);
      collapse(1, *twin, *twin_to);
      return true;
    }
    if (shares_an_edge) return false;
    const auto to = std::ranges::find_if(targets, [&](VertexId each) { return collapsers_[body].allows(v, each); });
    if (to == targets.end()) return false;
    collapse(body, v, *to);
    if (twin) waits_for_twin_[1][*twin] = false;
    return true;
  }

  void collapse(std::size_t body, VertexId from, VertexId to) {
    for (const VertexId near : collapsers_[body].neighbours(from)) {
      is_resting_[body][near] = true;
      is_stuck_[body][near] = false;
    }
    collapsers_[body].collapse(from, to);
  }

  const Bodies& bodies_;
  Removal removal_;
  std::vector<Collapser> collapsers_;
  Marks waits_for_twin_;
  Marks is_resting_;
  Marks is_stuck_;
};

}  // namespace

Twins twins_in(const Bodies& bodies) {
  if (bodies.size() != 2 || bodies[0].facet_count() == 0 || bodies[1].facet_count() == 0) return {};
  const std::array shortest{shortest_edges(bodies[0]), shortest_edges(bodies[1])};
  const PointTree tree(bodies[1].vertices.rounded());
  Twins twins(bodies[0].vertices.size());
  std::vector<bool> is_taken(bodies[1].vertices.size());
  std::size_t count = 0;
  for (VertexId v = 0; v < twins.size(); ++v) {
    double reach = twin_share * shortest[0][v];
    std::optional<VertexId> found;
    find_nearest(tree, 0, bodies[0].vertices[v], reach, found);
    if (!found || is_taken[*found] || reach >= twin_share * shortest[1][*found]) continue;
    twins[v] = found;
    is_taken[*found] = true;
    ++count;
  }
  return 4 * count >= std::max(twins.size(), is_taken.size()) ? twins : Twins();
}

Marks marks_on(const Bodies& bodies, bool value) {
  Marks marks;
  for (const solid::Mesh& body : bodies) marks.emplace_back(body.vertices.size(), value);
  return marks;
}

Bodies without_vertices(const Bodies& bodies, const std::vector<bool>& are_valid, Removal removal) {
  return Remover(bodies, are_valid, std::move(removal)).run();
}

}  // namespace solidspec::shrinking
