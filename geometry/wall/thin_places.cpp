#include "geometry/wall/thin_places.hpp"

#include <algorithm>
#include <memory>

#include "geometry/wall/beams.hpp"
#include "geometry/wall/node_pairs.hpp"
#include "geometry/wall/thinnest.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid::wall {
namespace {

using Node = ConeTree::Node;
using Kind = Piece::Kind;

[[gnu::always_inline]] inline double squared_distance_between(const Box& a, const Box& b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double gap = std::max(a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]);
    const double twice = gap + std::abs(gap);  // Or 0, without a branch.
    sum += twice * twice;
  }
  return sum / 4;
}

[[gnu::always_inline]] inline Box negated_box(const Box& box) { return {-box.high, -box.low}; }

struct NodePair {
  std::uint32_t a;
  std::uint32_t b;
  Lengths lengths;
};

/// Where pieces are and which ways they look, along the axes of a pair's first node.
struct Extent {
  Box places;
  Box directions;
};

/// One item of a leaf.
struct Member : Extent {
  Piece piece;
  std::size_t position;
  std::array<Vec3, 3> corners;
  Box swept;  ///< Where its chords can end.
  double reach;
  bool has_beams;
  Beams beams;
};

/// It is large, and so is filled again rather than made anew.
struct Members {
  std::array<Member, ConeTree::leaf_size> all;
  std::size_t count = 0;
  Extent extent;

  std::span<Member> each() { return {all.data(), count}; }
};

using Leaves = std::array<Members, 2>;

/// Where the chords that leave the places against the directions can end.
Box swept_by(const Extent& extent, const Lengths& lengths) {
  Box swept = extent.places;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double high = extent.directions.high[axis];
    const double low = extent.directions.low[axis];
    swept.low[axis] -= std::max(high * lengths.least, high * lengths.most);
    swept.high[axis] -= std::min(low * lengths.least, low * lengths.most);
  }
  return swept;
}

/// Walks pairs of nodes, the nearest first, and passes by those that cannot improve a sheet.
class Search {
 public:
  Search(const Skin& skin, Thinnest& thinnest)
      : skin_(skin),
        tree_(skin, thinnest.limit()),
        beam_maker_(skin, tree_),
        thinnest_(thinnest),
        reaches_(tree_.size()) {}

  void run() {
    for (std::size_t i = tree_.size(); i-- > 0;) refresh(i);
    const std::vector<NodePair> tasks = first_pairs();
    std::atomic<std::size_t> taken = 0;
    const auto work = [&](std::size_t /*thread*/) {
      const auto leaves = std::make_unique<Leaves>();
      for (std::size_t i = taken++; i < tasks.size(); i = taken++) {
        if (const auto pair = paired(tasks[i].a, tasks[i].b)) walk(*pair, *leaves);
      }
    };
    for_each_index(thread_count(), work, 1);
  }

 private:
  double reach_of(Piece piece) const {
    constexpr int most_faces = 16;
    double reach = -Box::far;
    int faces = 0;
    const bool has_many = skin_.any_face(piece, [&](HalfEdge h) {
      reach = std::max(reach, thinnest_.reach_of(skin_.sheet_of(triangle_of(h))));
      return ++faces > most_faces;
    });
    return has_many ? thinnest_.limit() + slack : reach;
  }

  double reach_of(std::size_t index) const {
    const SheetId sheet = tree_.node(index).sheet;
    return sheet == ConeTree::several_sheets ? reaches_[index].load(std::memory_order_relaxed)
                                             : thinnest_.reach_of(sheet);
  }

  void refresh(std::size_t index) {
    const Node& node = tree_.node(index);
    if (node.sheet != ConeTree::several_sheets) return;
    double reach = node.is_leaf() ? -Box::far : std::max(reach_of(node.children), reach_of(node.children + 1));
    for (std::size_t i = node.begin; node.is_leaf() && i < node.end; ++i)
      reach = std::max(reach, reach_of(tree_.piece(node, i)));
    reaches_[index].store(reach, std::memory_order_relaxed);
  }

  std::optional<NodePair> paired(std::uint32_t first, std::uint32_t second) const {
    const Node& a = tree_.node(first);
    const Node& b = tree_.node(second);
    const auto [lengths, skew] = bounds_between(a, b, std::max(reach_of(first), reach_of(second)));
    if (lengths.is_empty()) return std::nullopt;
    if (a.sheet != ConeTree::several_sheets && b.sheet != ConeTree::several_sheets &&
        (!thinnest_.can_improve(a.sheet, b.sheet, lengths.least, a.least_rank + b.least_rank) ||
         (skew > feather_gap * feather_gap && skin_.form_a_corner(a.sheet, b.sheet))))
      return std::nullopt;
    return NodePair{first, second, lengths};
  }

  /// The pairs into which one falls that is not of two leaves.
  std::array<std::optional<NodePair>, 3> halves(const NodePair& pair) const {
    const Node& a = tree_.node(pair.a);
    const Node& b = tree_.node(pair.b);
    if (pair.a == pair.b)
      return {paired(a.children, a.children), paired(a.children + 1, a.children + 1),
              paired(a.children, a.children + 1)};
    if (b.is_leaf() || (!a.is_leaf() && a.width > b.width))
      return {paired(a.children, pair.b), paired(a.children + 1, pair.b), std::nullopt};
    return {paired(pair.a, b.children), paired(pair.a, b.children + 1), std::nullopt};
  }

  bool is_of_leaves(const NodePair& pair) const { return tree_.node(pair.a).is_leaf() && tree_.node(pair.b).is_leaf(); }

  /// Enough to share between threads. Faces come first, as what they find spares the others work.
  std::vector<NodePair> first_pairs() const {
    std::vector<NodePair> pending;
    for (std::uint32_t a = 0; a < tree_.root_count(); ++a) {
      for (std::uint32_t b = a; b < tree_.root_count(); ++b) {
        if (const auto pair = paired(a, b)) pending.push_back(*pair);
      }
    }
    const std::size_t small = std::max<std::size_t>(1024, skin_.size() / 64);
    std::vector<NodePair> pairs;
    while (!pending.empty()) {
      const NodePair pair = pending.back();
      pending.pop_back();
      const auto size = [&](std::uint32_t i) { return tree_.node(i).end - tree_.node(i).begin; };
      if (std::min(size(pair.a), size(pair.b)) <= small) {
        pairs.push_back(pair);
        continue;
      }
      for (const auto& half : halves(pair)) {
        if (half) pending.push_back(*half);
      }
    }
    std::ranges::sort(pairs, {}, [&](const NodePair& p) { return std::pair(tree_.node(p.b).kind, order_of(p)); });
    return pairs;
  }

  std::pair<double, double> order_of(const NodePair& pair) const {
    return {static_cast<float>(pair.lengths.least), tree_.node(pair.a).least_rank + tree_.node(pair.b).least_rank};
  }

  void walk(const NodePair& pair, Leaves& leaves) {
    const std::size_t records = thinnest_.records();
    if (is_of_leaves(pair)) {
      compare_leaves(pair, leaves);
    } else {
      auto next = halves(pair);
      if (order_of(next[1].value_or(pair)) < order_of(next[0].value_or(pair))) std::swap(next[0], next[1]);
      for (const auto& half : next) {
        if (half && still_matters(*half)) walk(*half, leaves);
      }
    }
    if (thinnest_.records() == records) return;
    refresh(pair.a);
    refresh(pair.b);
  }

  bool still_matters(const NodePair& pair) const {
    const Node& a = tree_.node(pair.a);
    const Node& b = tree_.node(pair.b);
    if (a.sheet == ConeTree::several_sheets || b.sheet == ConeTree::several_sheets)
      return pair.lengths.least <= std::max(reach_of(pair.a), reach_of(pair.b));
    return thinnest_.can_improve(a.sheet, b.sheet, pair.lengths.least, a.least_rank + b.least_rank);
  }

  /// Those of a leaf that come near enough to the others, and look away from them within `gap`.
  void gather(const Node& leaf, const Axes& axes, const Lengths& lengths, const Extent& others, double gap,
              Members& members) const {
    const Box opposite = negated_box(others.directions);
    const auto looks_away = [&](Member& member, std::size_t position) {
      member.directions = tree_.directions_of(leaf, position, axes);
      return squared_distance_between(member.directions, opposite) <= gap * gap;
    };
    const auto is_near = [&](Member& member) {
      member.corners = tree_.corners_of(member.piece);
      Box box;
      for (const Vec3& corner : member.corners) box.add(axes(corner));
      member.places = {box.low - Vec3{slack, slack, slack}, box.high + Vec3{slack, slack, slack}};
      return squared_distance_between(member.places, others.places) <= lengths.most * lengths.most;
    };
    members.count = 0;
    members.extent = {};
    for (std::size_t i = leaf.begin; i < leaf.end; ++i) {
      Member& member = members.all[members.count];
      member.piece = tree_.piece(leaf, i);
      // The cheaper test comes first.
      if (leaf.kind == Kind::face ? !looks_away(member, i) || !is_near(member)
                                  : !is_near(member) || !looks_away(member, i))
        continue;
      members.extent.places.add(member.places);
      members.extent.directions.add(member.directions);
      member.swept = swept_by(member, lengths);
      member.reach = std::max(0.0, reach_of(member.piece));
      member.position = i;
      member.has_beams = false;
      ++members.count;
    }
  }

  void compare_leaves(const NodePair& pair, Leaves& leaves) {
    const Node& a = tree_.node(pair.a);
    const Node& b = tree_.node(pair.b);
    const bool is_head_on = b.kind == Kind::vertex;
    const double gap = is_head_on ? head_on_gap : taper_gap;
    auto& [of_a, of_b] = leaves;
    gather(b, a.axes, pair.lengths, {a.places, a.directions}, gap, of_b);
    if (of_b.count == 0) return;
    gather(a, a.axes, pair.lengths, of_b.extent, gap, of_a);
    for (Member& first : of_a.each()) {
      const Box opposite = negated_box(first.directions);
      for (Member& second : of_b.each()) {
        const double reach = std::max(first.reach, second.reach);
        const double apart = squared_distance_between(first.places, second.places);
        if (apart > reach * reach || (pair.a == pair.b && first.position > second.position)) continue;
        double least = a.kind == Kind::face ? distance_from(first, second) : 0;
        if (least > reach || squared_distance_between(opposite, second.directions) > gap * gap) continue;
        const bool goes_forth = first.swept.meets(second.places);
        const bool goes_back = second.swept.meets(first.places);
        if (is_head_on ? !goes_forth || !goes_back : !goes_forth && !goes_back) continue;
        if (b.kind != Kind::face && tree_.look_alike(a, first.position, b, second.position, gap)) continue;
        if (a.kind != Kind::face) least = distance_from(first, second);
        least = std::max(least, distance_from(second, first));
        if (least > reach || !can_improve(first, second, std::max(least, std::sqrt(apart)))) continue;
        if (goes_forth) offer_parts(first, second);
        if (goes_back) offer_parts(second, first);
      }
    }
  }

  /// No chord between the two is shorter.
  [[gnu::always_inline]] double distance_from(const Member& member, const Member& other) const {
    const Vec3& origin = member.corners[0];
    const auto& [p, q, r] = other.corners;
    if (member.piece.kind == Kind::face) {
      const Vec3& n = skin_.normal(triangle_of(member.piece.at));
      const double plane = dot(n, origin);
      const Vec3 depths{plane - dot(n, p), plane - dot(n, q), plane - dot(n, r)};
      // Every chord at a face, or at what it brings, runs behind its plane.
      if (std::max(std::max(depths[0], depths[1]), depths[2]) < -slack) return Box::far;
      return std::min(std::min(depths[0], depths[1]), depths[2]) - slack;
    }
    const Vec3 side = member.corners[1] - origin;
    const Vec3 across = cross(side, cross(p + q - origin * 2.0, side));
    const double squared = dot(across, across);
    if (!(squared > 0x1p-600)) return 0;
    const double nearest =
        std::min(std::min(dot(across, p - origin), dot(across, q - origin)), dot(across, r - origin));
    return (nearest - std::max(0.0, dot(across, side))) / std::sqrt(squared) - slack;
  }

  bool can_improve(const Member& a, const Member& b, double least) const {
    if (a.piece.kind != Kind::face || b.piece.kind != Kind::face) return true;
    const TriangleId s = triangle_of(a.piece.at);
    const TriangleId t = triangle_of(b.piece.at);
    const Vec3 skew = skin_.normal(s) + skin_.normal(t);
    const double most_skew = taper_gap + tree_.spread(s) + tree_.spread(t);
    const auto least_rank = [](const Member& member) {
      const auto& [p, q, r] = member.corners;
      return std::min({dot(p, first_direction), dot(q, first_direction), dot(r, first_direction)});
    };
    return dot(skew, skew) <= most_skew * most_skew &&
           thinnest_.can_improve(skin_.sheet_of(s), skin_.sheet_of(t), least, least_rank(a) + least_rank(b));
  }

  std::span<const Beam> beams_of(Member& member) const {
    if (!std::exchange(member.has_beams, true)) beam_maker_.make(member.piece, member.corners, member.beams);
    return member.beams.each();
  }

  /// A chord to a smooth vertex runs against the normals at both ends.
  bool has_vertex_chords(Piece a, Piece b) const {
    if (a.kind != Kind::face || b.kind != Kind::face) return true;
    const Vec3 skew = skin_.normal(triangle_of(a.at)) + skin_.normal(triangle_of(b.at));
    const double room = tree_.spread(triangle_of(a.at)) + tree_.spread(triangle_of(b.at));
    return dot(skew, skew) <= room * room;
  }

  void offer_parts(Member& source, Member& target) {
    for (const Beam& from : beams_of(source)) {
      const auto outside = from.outside(target.corners);
      if ((outside[0] & outside[1] & outside[2]) != 0) continue;
      for (const Beam& to : beams_of(target)) {
        if (to.piece.kind < from.piece.kind || to.wholly(outside) != 0) continue;
        if (to.piece.kind == Kind::edge && (from.wholly(to.outside(source.corners)) & Beam::wing_planes) != 0) continue;
        if (to.piece.kind == Kind::vertex && !has_vertex_chords(source.piece, target.piece)) continue;
        thinnest_.offer(from.piece, to.piece);
      }
    }
  }

  const Skin& skin_;
  ConeTree tree_;
  BeamMaker beam_maker_;
  Thinnest& thinnest_;
  /// For a node with several sheets, their greatest reach when it was last looked at.
  std::vector<std::atomic<double>> reaches_;
};

}  // namespace

std::vector<ThinPlace> find_thin_places(const Examination& found, const Demand& demand) {
  if (found.surface.size() == 0 || demand.least <= 0) return {};
  const Skin skin(found);
  Thinnest thinnest(skin, demand);
  if (thinnest.limit() <= 0) return {};
  thinnest.find_feather_edges();
  Search search(skin, thinnest);
  search.run();
  if (thinnest.reopen_blocked_sheets()) search.run();
  return thinnest.finish();
}

}  // namespace solidspec::solid::wall
