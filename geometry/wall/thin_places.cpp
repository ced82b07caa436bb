#include "geometry/wall/thin_places.hpp"

#include <algorithm>

#include "geometry/wall/cone_tree.hpp"
#include "geometry/wall/thinnest.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid::wall {
namespace {

using Node = ConeTree::Node;
using Kind = Piece::Kind;

/// How far apart two unit vectors can be that are parallel within the taper, and within the feather's angle.
constexpr double taper_gap = 0.3204;
constexpr double feather_gap = 0.0832;

[[gnu::always_inline]] inline double squared_distance_between(const Box& a, const Box& b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double gap = std::max(a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]);
    const double twice = gap + std::abs(gap);  // Or 0, without a branch.
    sum += twice * twice;
  }
  return sum / 4;
}

/// Bounds on the lengths of chords.
struct Lengths {
  double least = 0;
  double most = Box::far;

  bool is_empty() const { return least > most; }

  /// Keeps the lengths for which length · rate ≥ value.
  void keep(double rate, double value) {
    if (rate > 0) least = std::max(least, value / rate);
    if (rate < 0) most = std::min(most, value / rate);
    if (rate == 0 && value > 0) least = Box::far;
  }
};

/// Of the chords that leave one box against one of the directions, and end in another box.
Lengths lengths_between(const Box& source, const Box& directions, const Box& target, Lengths lengths) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (directions.low[axis] > directions.high[axis]) return {Box::far, 0};
    lengths.keep(directions.high[axis], source.low[axis] - target.high[axis] - slack);
    lengths.keep(-directions.low[axis], target.low[axis] - source.high[axis] - slack);
  }
  return lengths;
}

/// Those of the directions that are within `gap` of being opposite to one of the others.
Box opposed(Box directions, const Box& others, double gap) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    directions.low[axis] = std::max(directions.low[axis], -others.high[axis] - gap);
    directions.high[axis] = std::min(directions.high[axis], gap - others.low[axis]);
  }
  return directions;
}

struct NodePair {
  std::uint32_t a;
  std::uint32_t b;
  Lengths lengths;
};

/// One item of a leaf, along the axes of the pair in which it is.
struct Member {
  Piece piece;
  std::array<Vec3, 3> corners;
  Box box;
  std::size_t position;
  bool is_swept;
  Box swept;  ///< Where its chords can end, once that is needed.
  double reach;
};

struct Members {
  std::array<Member, ConeTree::leaf_size> all;
  std::size_t count = 0;
};

/// A piece with those that it brings.
struct Parts {
  std::array<Piece, 7> all;
  std::size_t count = 0;
};

/// Walks pairs of nodes, the nearest first, and passes by those that cannot improve a sheet.
class Search {
 public:
  Search(const Skin& skin, Thinnest& thinnest)
      : skin_(skin), tree_(skin), thinnest_(thinnest), reaches_(tree_.size()) {}

  void run() {
    for (std::size_t i = tree_.size(); i-- > 0;) refresh(i);
    const std::vector<NodePair> tasks = first_pairs();
    std::atomic<std::size_t> taken = 0;
    const auto work = [&](std::size_t /*thread*/) {
      for (std::size_t i = taken++; i < tasks.size(); i = taken++) {
        if (const auto pair = paired(tasks[i].a, tasks[i].b)) walk(*pair);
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
    const double reach = std::max(reach_of(first), reach_of(second));
    const Axes to_a = a.axes.from(b.axes);
    const Box b_places = to_a(b.places);
    const double apart = squared_distance_between(a.places, b_places);
    if (reach < 0 || apart > (reach + slack) * (reach + slack)) return std::nullopt;
    const auto against = [](const Box& box) { return Box{-box.high, -box.low}; };
    const Box b_directions = to_a(b.directions);
    double skew = squared_distance_between(a.directions, against(b_directions));
    if (skew > taper_gap * taper_gap) return std::nullopt;
    const Axes to_b = b.axes.from(a.axes);
    const Box a_directions = to_b(a.directions);
    skew = std::max(skew, squared_distance_between(b.directions, against(a_directions)));
    const bool has_sheets = a.sheet != ConeTree::several_sheets && b.sheet != ConeTree::several_sheets;
    if (skew > taper_gap * taper_gap ||
        (has_sheets && skew > feather_gap * feather_gap && skin_.form_a_corner(a.sheet, b.sheet)))
      return std::nullopt;
    const Box a_places = to_b(a.places);
    const Lengths any{std::sqrt(std::max(apart, squared_distance_between(b.places, a_places))) - slack, reach};
    // A chord that ends on a vertex meets both its ends head on.
    const double gap = a.kind == Kind::vertex || b.kind == Kind::vertex ? 0x1p-20 : taper_gap;
    Lengths forth = lengths_between(a.places, opposed(a.directions, b_directions, gap), b_places, any);

    Lengths back = lengths_between(b.places, opposed(b.directions, a_directions, gap), a_places, any);
    // The wide cone of a crease is best cut down along the axes of the faces, which always come first.
    if (a.kind != b.kind && !back.is_empty())
      back = lengths_between(b_places, opposed(b_directions, a.directions, gap), a.places, back);
    Lengths lengths{Box::far, -Box::far};
    for (const Lengths& each : {forth, back}) {
      if (!each.is_empty()) lengths = {std::min(lengths.least, each.least), std::max(lengths.most, each.most)};
    }
    if (lengths.is_empty() || lengths.most < 0 ||
        (has_sheets && !thinnest_.can_improve(a.sheet, b.sheet, lengths.least, a.least_rank + b.least_rank)))
      return std::nullopt;
    return NodePair{first, second, {std::max(lengths.least, 0.0), lengths.most}};
  }

  /// The pairs into which one falls that is not of two leaves.
  std::array<std::optional<NodePair>, 3> halves(const NodePair& pair) const {
    const Node& a = tree_.node(pair.a);
    const Node& b = tree_.node(pair.b);
    if (pair.a == pair.b)
      return {paired(a.children, a.children), paired(a.children + 1, a.children + 1),
              paired(a.children, a.children + 1)};
    // Halving a bundle of slivers makes it narrower and no shorter.
    const auto width = [](const Node& node) {
      const Vec3 size = node.places.size();
      return sum_norm(size) - 0.99 * max_norm(size);
    };
    if (b.is_leaf() || (!a.is_leaf() && width(a) > width(b)))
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

  void walk(const NodePair& pair) {
    const std::size_t records = thinnest_.records();
    if (is_of_leaves(pair)) {
      compare_leaves(pair);
    } else {
      auto next = halves(pair);
      if (order_of(next[1].value_or(pair)) < order_of(next[0].value_or(pair))) std::swap(next[0], next[1]);
      for (const auto& half : next) {
        if (half && still_matters(*half)) walk(*half);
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

  /// Those of a leaf that come near enough to a box.
  void gather(const Node& leaf, const Axes& axes, const Lengths& lengths, const Box& near, Members& members) const {
    for (std::size_t i = leaf.begin; i < leaf.end; ++i) {
      Member& member = members.all[members.count];
      member.piece = tree_.piece(leaf, i);
      member.corners = tree_.corners_of(member.piece);
      member.box = {};
      for (const Vec3& corner : member.corners) member.box.add(axes(corner));
      member.box = {member.box.low - Vec3{slack, slack, slack}, member.box.high + Vec3{slack, slack, slack}};
      if (squared_distance_between(member.box, near) > lengths.most * lengths.most) continue;
      member.position = i;
      member.is_swept = false;
      member.reach = std::max(0.0, reach_of(member.piece));
      ++members.count;
    }
  }

  const Box& swept(Member& member, const Node& leaf, const Axes& axes, const Lengths& lengths) const {
    if (std::exchange(member.is_swept, true)) return member.swept;
    const Box directions = tree_.directions_of(leaf, member.position, axes);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double high = directions.high[axis];
      const double low = directions.low[axis];
      member.swept.low[axis] = member.box.low[axis] - std::max(high * lengths.least, high * lengths.most);
      member.swept.high[axis] = member.box.high[axis] - std::min(low * lengths.least, low * lengths.most);
    }
    return member.swept;
  }

  void compare_leaves(const NodePair& pair) {
    const Node& a = tree_.node(pair.a);
    const Node& b = tree_.node(pair.b);
    Members of_b;
    gather(b, a.axes, pair.lengths, a.places, of_b);
    if (of_b.count == 0) return;
    Box near;
    for (std::size_t j = 0; j < of_b.count; ++j) near.add(of_b.all[j].box);
    Members of_a;
    gather(a, a.axes, pair.lengths, near, of_a);
    for (std::size_t i = 0; i < of_a.count; ++i) {
      Member& first = of_a.all[i];
      for (std::size_t j = 0; j < of_b.count; ++j) {
        Member& second = of_b.all[j];
        const double reach = std::max(first.reach, second.reach);
        const double apart = squared_distance_between(first.box, second.box);
        if (apart > reach * reach || (pair.a == pair.b && i > j)) continue;
        double least = distance_from(first, second);
        if (least > reach) continue;
        least = std::max(least, distance_from(second, first));
        if (least > reach) continue;
        const bool goes_forth = swept(first, a, a.axes, pair.lengths).meets(second.box);
        const bool goes_back = swept(second, b, a.axes, pair.lengths).meets(first.box);
        if (!(goes_forth || goes_back) || !can_improve(first, second, std::max(least, std::sqrt(apart)))) continue;
        if (goes_forth) offer_parts(first.piece, second.piece);
        if (goes_back) offer_parts(second.piece, first.piece);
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

  Parts parts_of(Piece piece) const {
    Parts parts;
    parts.all[parts.count++] = piece;
    for (HalfEdge h = piece.at; piece.kind == Kind::face && h < piece.at + 3; ++h) {
      if (tree_.has_smooth_edge(h)) parts.all[parts.count++] = {Kind::edge, h};
      if (skin_.has_smooth_vertex(h)) parts.all[parts.count++] = {Kind::vertex, h};
    }
    return parts;
  }

  void offer_parts(Piece source, Piece target) {
    const Parts sources = parts_of(source);
    const Parts targets = parts_of(target);
    // A chord to a smooth vertex runs against the normals at both ends.
    const bool are_faces = source.kind == Kind::face && target.kind == Kind::face;
    const TriangleId s = triangle_of(source.at);
    const TriangleId t = triangle_of(target.at);
    const Vec3 skew = skin_.normal(s) + skin_.normal(t);
    const double room = tree_.spread(s) + tree_.spread(t);
    const bool has_vertex_chords = !are_faces || dot(skew, skew) <= room * room;
    for (std::size_t j = 0; j < targets.count; ++j) {
      if (targets.all[j].kind == Kind::vertex && !has_vertex_chords) continue;
      for (std::size_t i = 0; i < sources.count; ++i) {
        if (sources.all[i].kind <= targets.all[j].kind) thinnest_.offer(sources.all[i], targets.all[j]);
      }
    }
  }

  const Skin& skin_;
  ConeTree tree_;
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
