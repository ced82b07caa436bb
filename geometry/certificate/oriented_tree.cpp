#include "geometry/certificate/oriented_tree.hpp"

#include <atomic>

#include "solidspec/support/parallel.hpp"

namespace solidspec::certificate {
namespace {

constexpr std::array<Vec3, 3> upright{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};

bool normalise(Vec3& v) {
  const double square = dot(v, v);
  if (!(square > 0x1p-900)) return false;
  v = v * (1 / std::sqrt(square));
  return true;
}

}  // namespace

std::array<Vec3, 3> frame_of(const Corners& triangle) {
  std::array edges{triangle[1] - triangle[0], triangle[2] - triangle[1], triangle[0] - triangle[2]};
  std::swap(edges[0], *std::ranges::max_element(edges, {}, [](const Vec3& e) { return dot(e, e); }));
  Vec3 along = edges[0];
  if (!normalise(along)) return upright;
  // The normal of a needle is all rounding, and need not be at right angles to it. The second product mends that.
  for (Vec3 normal : {cross(along, edges[1]), upright[0], upright[1]}) {
    if (!normalise(normal)) continue;
    Vec3 across = cross(normal, along);
    if (dot(across, across) > 0.25 && normalise(across)) return {along, across, cross(along, across)};
  }
  return upright;
}

class OrientedTree::Builder {
 public:
  Builder(OrientedTree& tree, std::span<const Vec3> points, std::span<const Triangle> triangles, double magnitude)
      : tree_(tree), points_(points), triangles_(triangles), pad_(0x1p-42 * magnitude), items_(triangles.size()) {
    for_each_index(items_.size(), [&](std::size_t t) {
      const Box box = box_of(static_cast<TriangleId>(t));
      items_[t] = {box.centre(), static_cast<float>(max_norm(box.size()) / magnitude), static_cast<TriangleId>(t)};
    });
  }

  /// Returns the upright box round the triangles.
  Box build(std::uint32_t index, std::uint32_t begin, std::uint32_t end) {
    const std::span<Item> own = std::span(items_).subspan(begin, end - begin);
    Node& node = tree_.nodes_[index];
    node.begin = begin;
    node.end = end;
    node.children = 0;
    Box centres;
    Item longest = own[0];
    for (const Item& item : own) {
      centres.add(item.centre);
      if (item.size > longest.size) longest = item;
    }
    Box all;
    if (own.size() <= leaf_size) {
      for (std::uint32_t i = begin; i < end; ++i) all.add(box_of(tree_.order_[i] = items_[i].triangle));
    } else {
      const std::uint32_t middle = begin + divide(own, centres);
      node.children = used_.fetch_add(2, std::memory_order_relaxed);
      Box second;
      const auto low = [&] { all = build(node.children, begin, middle); };
      const auto high = [&] { second = build(node.children + 1, middle, end); };
      if (own.size() > default_chunk_size) {
        in_parallel(low, high);
      } else {
        low();
        high();
      }
      all.add(second);
    }
    // Round many triangles that are all short, an upright box is about as good, and costs nothing.
    if (own.size() > leaf_size && 4 * max_norm(box_of(longest.triangle).size()) < max_norm(all.size())) {
      enclose(node, upright, all);
    } else {
      turn(node, own, longest.triangle);
    }
    return all;
  }

 private:
  static constexpr std::size_t leaf_size = 6;

  struct Item {
    Vec3 centre;
    float size;
    TriangleId triangle;
  };

  Box box_of(TriangleId t) const {
    Box box;
    for (const VertexId v : triangles_[t]) box.add(points_[v]);
    return box;
  }

  /// At the middle of the widest axis, or at the median if that would leave the tree lopsided.
  static std::uint32_t divide(std::span<Item> own, const Box& centres) {
    const std::size_t axis = dominant_axis(centres.size());
    const double middle = centres.centre()[axis];
    std::size_t below = 0;
    for (Item& item : own) {
      const bool is_below = item.centre[axis] < middle;
      std::swap(item, own[below]);
      below += is_below ? 1 : 0;
    }
    if (8 * std::min(below, own.size() - below) < own.size()) {
      below = own.size() / 2;
      std::nth_element(own.begin(), own.begin() + static_cast<std::ptrdiff_t>(below), own.end(),
                       [&](const Item& a, const Item& b) { return a.centre[axis] < b.centre[axis]; });
    }
    return static_cast<std::uint32_t>(below);
  }

  void turn(Node& node, std::span<const Item> own, TriangleId longest) const {
    const Triangle& t = triangles_[longest];
    node.axes = frame_of({points_[t[0]], points_[t[1]], points_[t[2]]});
    Box extent;
    for (const Item& item : own) {
      for (const VertexId v : triangles_[item.triangle]) extent.add(node.local(points_[v]));
    }
    enclose(node, node.axes, extent);
  }

  void enclose(Node& node, std::array<Vec3, 3> axes, const Box& extent) const {
    const Vec3 middle = extent.centre();
    node.axes = axes;
    node.centre = axes[0] * middle[0] + axes[1] * middle[1] + axes[2] * middle[2];
    node.half = extent.size() * 0.5 + Vec3{pad_, pad_, pad_};
  }

  OrientedTree& tree_;
  std::span<const Vec3> points_;
  std::span<const Triangle> triangles_;
  double pad_;  ///< Covers the rounding of the axes, of the boxes and of the tests on them.
  Buffer<Item> items_;
  std::atomic<std::uint32_t> used_ = 1;
};

OrientedTree::OrientedTree(std::span<const Vec3> points, std::span<const Triangle> triangles, double magnitude)
    : nodes_(2 * triangles.size()), order_(triangles.size()) {
  if (triangles.empty()) return;
  Builder(*this, points, triangles, magnitude).build(0, 0, static_cast<std::uint32_t>(triangles.size()));
}

/// Tries the axes of both, and the direction across both long axes, which parts skew needles.
bool OrientedTree::Node::is_apart_from(const Node& other) const {
  const Vec3 gap = other.centre - centre;
  std::array<Vec3, 3> cosines{};
  for (const std::size_t i : {2U, 1U, 0U}) {
    cosines[i] = abs(other.local(axes[i]));
    if (std::abs(dot(gap, axes[i])) > half[i] + dot(cosines[i], other.half)) return true;
  }
  const Vec3 reach = other.half + cosines[0] * half[0] + cosines[1] * half[1] + cosines[2] * half[2];
  const Vec3 away = abs(other.local(gap));
  if (away[0] > reach[0] || away[1] > reach[1] || away[2] > reach[2]) return true;
  const Vec3 across = cross(axes[0], other.axes[0]);
  return std::abs(dot(gap, across)) > dot(abs(local(across)), half) + dot(abs(other.local(across)), other.half);
}

template <class Enters>
bool OrientedTree::any_below(std::uint32_t index, const Enters& enters, FunctionRef<bool(TriangleId)> is_found) const {
  const Node& node = nodes_[index];
  if (!enters(node)) return false;
  if (node.children == 0) return std::ranges::any_of(members(node), is_found);
  return any_below(node.children, enters, is_found) || any_below(node.children + 1, enters, is_found);
}

bool OrientedTree::any_near(const Vec3& point, double margin, FunctionRef<bool(TriangleId)> is_found) const {
  const auto enters = [&](const Node& node) {
    const Vec3 beyond = abs(node.local(point - node.centre)) - node.half;
    return std::max({beyond[0], beyond[1], beyond[2]}) <= margin;
  };
  return !nodes_.empty() && any_below(0, enters, is_found);
}

void OrientedTree::for_each_on(const Vec3& from, const Vec3& to, FunctionRef<void(TriangleId)> visit) const {
  const auto enters = [&](const Node& node) {
    const Vec3 middle = node.local(from * 0.5 + to * 0.5 - node.centre);
    const Vec3 way = node.local(to * 0.5 - from * 0.5);
    const Vec3 moment = abs(cross(middle, way));
    const Vec3 reach = abs(way);
    return std::ranges::none_of(std::array<std::size_t, 3>{0, 1, 2}, [&](std::size_t i) {
      return std::abs(middle[i]) > node.half[i] + reach[i] ||
             moment[i] > node.half[next(i)] * reach[previous(i)] + node.half[previous(i)] * reach[next(i)];
    });
  };
  if (nodes_.empty()) return;
  any_below(0, enters, [&](TriangleId t) {
    visit(t);
    return false;
  });
}

/// Splits the larger box. One of the two must have children.
std::array<OrientedTree::NodePair, 2> OrientedTree::halves(const OrientedTree& other, NodePair pair) const {
  const Node& a = nodes_[pair[0]];
  const Node& b = other.nodes_[pair[1]];
  const auto bulk = [](const Vec3& h) { return h[0] * h[1] + h[1] * h[2] + h[2] * h[0]; };
  if (b.children == 0 || (a.children != 0 && bulk(a.half) > bulk(b.half)))
    return {{{a.children, pair[1]}, {a.children + 1, pair[1]}}};
  return {{{pair[0], b.children}, {pair[0], b.children + 1}}};
}

std::vector<OrientedTree::NodePair> OrientedTree::tasks_with(const OrientedTree& other) const {
  constexpr std::size_t task_size = 2048;
  std::vector<NodePair> tasks;
  std::vector<NodePair> pending;
  if (!nodes_.empty() && !other.nodes_.empty()) pending.push_back({0, 0});
  while (!pending.empty()) {
    const NodePair pair = pending.back();
    pending.pop_back();
    if (nodes_[pair[0]].is_apart_from(other.nodes_[pair[1]])) continue;
    if (members(nodes_[pair[0]]).size() + other.members(other.nodes_[pair[1]]).size() <= task_size) {
      tasks.push_back(pair);
    } else {
      for (const NodePair& half : halves(other, pair)) pending.push_back(half);
    }
  }
  return tasks;
}

bool OrientedTree::for_each_pair(const OrientedTree& other, NodePair task, FunctionRef<bool(Leaf, Leaf)> visit) const {
  const Node& a = nodes_[task[0]];
  const Node& b = other.nodes_[task[1]];
  if (a.is_apart_from(b)) return true;
  if (a.children == 0 && b.children == 0) return visit(members(a), other.members(b));
  const auto [first, second] = halves(other, task);
  return for_each_pair(other, first, visit) && for_each_pair(other, second, visit);
}

}  // namespace solidspec::certificate
