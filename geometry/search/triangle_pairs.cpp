#include <algorithm>

#include "geometry/search/triangle_index.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

using Member = HullTree::Member;

constexpr VertexId no_vertex = UINT32_MAX;

/// One triangle, or those of a node.
struct Bundle {
  const Hull& hull;
  Triangle common;  ///< For each corner of the hull, the vertex that they all have there, or `no_vertex`.

  static Bundle of(const HullTree::Node& node) {
    return {node.hull,
            {node.hub.value_or(no_vertex), node.is_book ? node.spine.value_or(no_vertex) : no_vertex, no_vertex}};
  }

  bool has(VertexId v) const { return common[0] == v || common[1] == v || common[2] == v; }

  /// A hull of the corners other than these two vertices.
  Hull without(VertexId a, VertexId b) const {
    const auto stays = [&](std::size_t i) { return common[i] != a && common[i] != b; };
    const std::size_t other = stays(2) ? 2 : static_cast<std::size_t>(stays(1));
    Hull rest = hull;
    for (std::size_t i = 0; i < 3; ++i) {
      if (!stays(i)) rest.corners[i] = hull.corners[other];
    }
    return rest;
  }
};

/// The pairs that the box tree left over: those within the hull tree, and those with a later triangle among the boxes.
class CrowdedSearch {
 public:
  CrowdedSearch(const TriangleScene& scene, const BoxTree& boxes, const HullTree& hulls, PairSearch& pairs)
      : scene_(scene), boxes_(boxes), hulls_(hulls), pairs_(pairs) {}

  void run() {
    fork(
        hulls_.node(0).size(), [&](CrowdedSearch& search) { search.within(hulls_.node(0)); },
        [&](CrowdedSearch& search) { search.against_boxes(hulls_.node(0), boxes_.node(0)); });
    pairs_.flush(batch_);
  }

 private:
  using Node = HullTree::Node;

  template <class First, class Second>
  void fork(std::size_t size, const First& first, const Second& second) {
    if (size < 2048) {
      first(*this);
      second(*this);
      return;
    }
    CrowdedSearch other(scene_, boxes_, hulls_, pairs_);
    in_parallel([&] { first(*this); }, [&] { second(other); });
    pairs_.flush(other.batch_);
  }

  const Node& child(const Node& node, std::uint32_t which) const { return hulls_.node(node.children + which); }

  bool is_settled(const Node& node) const { return node.hub && pairs_.is_settled(*node.hub); }

  void offer(const Member& a, const Member& b) {
    for (const VertexId v : a.corners) {
      if ((v == b.corners[0] || v == b.corners[1] || v == b.corners[2]) && pairs_.is_settled(v)) return;
    }
    batch_.push_back({a.triangle, b.triangle});
  }

  /// Triangles that leave a spine in different directions meet only on it.
  bool part_at_spine(const Bundle& a, const Node& b) const {
    if (!b.hub || !b.spine || !(a.has(*b.hub) || a.has(*b.spine))) return false;
    return are_apart_round(scene_.point(*b.hub), scene_.point(*b.spine), a.without(*b.hub, *b.spine),
                           Bundle::of(b).without(*b.hub, *b.spine));
  }

  /// If both have the whole spine of a book, it must be a hinge of `a` too.
  bool can_skip(const Bundle& a, const Node& node) {
    ++tests_;
    const Bundle b = Bundle::of(node);
    const auto shares = [&](std::size_t i) { return b.common[i] != no_vertex && a.has(b.common[i]); };
    if ((shares(0) && is_settled(node)) || part_at_spine(a, node)) return true;
    if (shares(0) == shares(1)) return !shares(0) && are_apart(a.hull, b.hull);
    // Triangles on one hub meet anywhere else only if the far edge of one meets the other.
    const VertexId hub = b.common[shares(0) ? 0 : 1];
    return are_apart(a.without(hub, hub), b.hull) && are_apart(b.without(hub, hub), a.hull);
  }

  bool can_skip(const Node& a, const Node& b) {
    return a.spine && !b.spine ? can_skip(Bundle::of(b), a) : can_skip(Bundle::of(a), b);
  }

  bool can_skip(const Member& single, const Hull& hull, const Node& node) {
    const Bundle alone{hull, single.corners};
    const Triangle book = Bundle::of(node).common;
    if (alone.has(book[0]) && alone.has(book[1]) && !pairs_.is_hinge(single.triangle, book[0], book[1])) return false;
    return can_skip(alone, node);
  }

  void within(const Node& node) {
    if (is_settled(node) || pairs_.has_ended()) return;
    if (node.is_leaf()) {
      const auto members = hulls_.members(node);
      for (std::size_t i = 1; i < members.size(); ++i) {
        for (const Member& earlier : members.first(i)) offer(earlier, members[i]);
      }
      pairs_.flush_if_full(batch_);
      return;
    }
    fork(
        node.size(), [&](CrowdedSearch& search) { search.within(child(node, 0)); },
        [&](CrowdedSearch& search) { search.within(child(node, 1)); });
    between(child(node, 0), child(node, 1));
  }

  void between(const Node& a, const Node& b) {
    if (pairs_.has_ended() || can_skip(a, b)) return;
    if (a.is_leaf() && b.is_leaf()) {
      for (const Member& first : hulls_.members(a)) {
        for (const Member& second : hulls_.members(b)) offer(first, second);
      }
      pairs_.flush_if_full(batch_);
      return;
    }
    const bool open_a = b.is_leaf() || (!a.is_leaf() && a.hull.spread > b.hull.spread);
    const Node& opened = open_a ? a : b;
    const Node& kept = open_a ? b : a;
    if (kept.is_leaf() && kept.hull.spread > 8 * opened.hull.spread) {
      // A leaf of unlike triangles has a fat hull, which would drag a whole subtree along.
      for (const Member& member : hulls_.members(kept)) against_one(opened, member, hull_of(member), false);
      return;
    }
    // Two layers of crossing rods have hulls that overlap all the way down, though one plane parts the layers. Looking
    // for it among the vertices themselves takes linear time, so it waits until the descent has cost more than that.
    // The few largest pairs look at once, since their halves go to different threads.
    if (const std::size_t size = std::min(a.size(), b.size()); size > 2048 + hulls_.node(0).size() / 16) {
      if (are_truly_apart(a, b)) return;
      fork(
          size, [&](CrowdedSearch& search) { search.between(child(opened, 0), kept); },
          [&](CrowdedSearch& search) { search.between(child(opened, 1), kept); });
      return;
    }
    const std::size_t before = tests_;
    between(child(opened, 0), kept);
    if (tests_ - before > 2 * (a.size() + b.size()) + 64 && are_truly_apart(a, b)) return;
    between(child(opened, 1), kept);
  }

  bool are_truly_apart(const Node& a, const Node& b) const {
    const auto farthest = [&](const Node& node, const Vec3& direction) {
      std::pair<double, VertexId> best{-Box::far, 0};
      for (const Member& member : hulls_.members(node)) {
        for (const VertexId v : member.corners) best = std::max(best, {dot(scene_.point(v), direction), v});
      }
      return scene_.point(best.second);
    };
    return are_apart(a.hull.box, b.hull.box,
                     [&](const Vec3& direction) { return farthest(a, direction) - farthest(b, -direction); });
  }

  Hull hull_of(const Member& member) const {
    return {scene_.point(member.corners[0]), scene_.point(member.corners[1]), scene_.point(member.corners[2])};
  }

  void against_one(const Node& node, const Member& single, const Hull& hull, bool earlier_only) {
    if (pairs_.has_ended() || can_skip(single, hull, node)) return;
    if (!node.is_leaf()) {
      against_one(child(node, 0), single, hull, earlier_only);
      against_one(child(node, 1), single, hull, earlier_only);
      return;
    }
    for (const Member& member : hulls_.members(node)) {
      if (!earlier_only || member.rank < single.rank) offer(member, single);
    }
    pairs_.flush_if_full(batch_);
  }

  void against_boxes(const Node& node, const BoxTree::Node& other) {
    const Box box = boxes_.bounds(other);
    if (pairs_.has_ended() || box.empty() || are_apart(Hull(box), node.hull)) return;
    const std::size_t size = std::min(node.size(), other.size());
    if (!node.is_leaf() && node.hull.spread > max_norm(box.size())) {
      fork(
          size, [&](CrowdedSearch& search) { search.against_boxes(child(node, 0), other); },
          [&](CrowdedSearch& search) { search.against_boxes(child(node, 1), other); });
    } else if (!other.is_leaf()) {
      fork(
          size, [&](CrowdedSearch& search) { search.against_boxes(node, boxes_.node(other.children)); },
          [&](CrowdedSearch& search) { search.against_boxes(node, boxes_.node(other.children + 1)); });
    } else {
      for (std::uint32_t position = other.begin; position < other.end; ++position) {
        const TriangleId triangle = boxes_.triangle_at(position);
        const Member single{triangle, position, scene_.triangle(triangle)};
        against_one(node, single, hull_of(single), true);
      }
    }
  }

  const TriangleScene& scene_;
  const BoxTree& boxes_;
  const HullTree& hulls_;
  PairSearch& pairs_;
  std::vector<TrianglePair> batch_;
  std::size_t tests_ = 0;
};

}  // namespace

void TriangleIndex::find_pairs(PairSearch& pairs) {
  const std::vector<std::uint32_t> crowded = boxes_.search(pairs);
  if (crowded.empty() || pairs.has_ended()) return;
  std::vector<Member> members;
  for (const std::uint32_t index : crowded) {
    const BoxTree::Node& leaf = boxes_.node(index);
    for (std::uint32_t position = leaf.begin; position < leaf.end; ++position) {
      members.push_back({boxes_.triangle_at(position), position});
    }
  }
  boxes_.remove(crowded);
  hulls_ = HullTree(scene_, std::move(members), pairs);
  CrowdedSearch(scene_, boxes_, hulls_, pairs).run();
}

}  // namespace solidspec
