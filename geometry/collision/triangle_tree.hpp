#pragma once

#include <atomic>

#include "geometry/collision/oriented_box.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::collision {

/// Oriented boxes over a shape, with one triangle to a leaf; a primitive is a single leaf. A node is split when it is
/// first entered, so the parts of a scene that nothing comes near cost next to nothing. Any thread may do that, and the
/// tree is the same.
class TriangleTree {
 public:
  class Node {
   public:
    const OrientedBox& box() const { return box_; }
    double size() const { return box_.half[0]; }
    bool is_leaf() const { return end_ - begin_ <= 1; }

   private:
    friend class TriangleTree;

    OrientedBox box_ = {};
    std::uint32_t begin_ = 0;
    std::uint32_t end_ = 0;
    mutable std::atomic<bool> is_split_ = false;
    mutable std::once_flag splitting_;
    mutable std::unique_ptr<std::array<Node, 2>> children_;
  };

  explicit TriangleTree(const Shape& shape);

  const Shape& shape() const { return shape_; }
  const Node& root() const { return root_; }
  TriangleId triangle_of(const Node& leaf) const { return order_[leaf.begin_]; }
  const std::array<Node, 2>& children(const Node& node) const {
    if (!node.is_split_.load(std::memory_order_acquire)) std::call_once(node.splitting_, [&] { split(node); });
    return *node.children_;
  }

  /// Visits the triangles whose boxes are within `reach` of the point, nearer ones first. `visit` may lessen it.
  void for_each_near(const Vec3& point, const double& reach, FunctionRef<void(TriangleId)> visit) const;
  /// Visits the triangles that meet the segment, and some others.
  void for_each_on(const Vec3& from, const Vec3& to, FunctionRef<void(TriangleId)> visit) const;

 private:
  void fit(Node& node, std::uint32_t begin, std::uint32_t end) const;
  void split(const Node& node) const;

  const Shape& shape_;
  mutable std::vector<TriangleId> order_;  ///< A node's range is reordered once, before its children exist.
  Node root_;
};

}  // namespace solidspec::collision
