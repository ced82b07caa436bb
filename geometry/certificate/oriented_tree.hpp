#pragma once

#include <span>
#include <vector>

#include "geometry/vertices.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::certificate {

using Corners = std::array<Vec3, 3>;

/// Unit axes at right angles: along the triangle's longest edge, across it, and its normal. It may be degenerate.
std::array<Vec3, 3> frame_of(const Corners& triangle);

/// A tree of boxes that are turned to fit, so that they stay thin round slanted slivers and sectors of fans. No query
/// misses a triangle through rounding, as long as its coordinates are at most 16 times `magnitude`.
class OrientedTree {
 public:
  using Leaf = std::span<const TriangleId>;
  using NodePair = std::array<std::uint32_t, 2>;

  OrientedTree(std::span<const Vec3> points, std::span<const Triangle> triangles, double magnitude);

  /// Whether `is_found` holds for one of the triangles within `margin` of the point. It is asked of others too.
  bool any_near(const Vec3& point, double margin, FunctionRef<bool(TriangleId)> is_found) const;

  /// Visits the triangles that meet the segment, and some others.
  void for_each_on(const Vec3& from, const Vec3& to, FunctionRef<void(TriangleId)> visit) const;

  /// Pairs of subtrees, one of each tree, that together hold every pair of triangles that meet.
  std::vector<NodePair> tasks_with(const OrientedTree& other) const;

  /// Visits the pairs of leaves below `task` that may meet, until `visit` returns false.
  bool for_each_pair(const OrientedTree& other, NodePair task, FunctionRef<bool(Leaf, Leaf)> visit) const;

 private:
  class Builder;

  struct Node {
    std::array<Vec3, 3> axes;
    Vec3 centre;
    Vec3 half;
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t children;  ///< The first of two neighbours; 0 in a leaf.

    Vec3 local(const Vec3& v) const { return {dot(axes[0], v), dot(axes[1], v), dot(axes[2], v)}; }
    bool is_apart_from(const Node& other) const;
  };

  Leaf members(const Node& node) const { return Leaf(order_).subspan(node.begin, node.end - node.begin); }
  std::array<NodePair, 2> halves(const OrientedTree& other, NodePair pair) const;

  template <class Enters>
  bool any_below(std::uint32_t index, const Enters& enters, FunctionRef<bool(TriangleId)> is_found) const;

  Buffer<Node> nodes_;
  Buffer<TriangleId> order_;
};

}  // namespace solidspec::certificate
