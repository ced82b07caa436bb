#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solidspec/numbers/triple.hpp"

namespace solidspec {

/// A k-d tree over points. Node 0 is the root.
class PointTree {
 public:
  struct Member {
    Vec3 point;
    std::uint32_t index;  ///< Among the points as they were given.
  };

  struct Node {
    Box box;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t children = 0;  ///< The first of two neighbours; 0 in a leaf.

    bool is_leaf() const { return children == 0; }
  };

  explicit PointTree(std::span<const Vec3> points);

  const Node& node(std::uint32_t index) const { return nodes_[index]; }
  std::span<const Member> members(const Node& node) const {
    return std::span(members_).subspan(node.begin, node.end - node.begin);
  }

 private:
  void build(std::uint32_t index);

  std::vector<Member> members_;
  std::vector<Node> nodes_;
};

/// A point of each box, as near to each other as the boxes allow.
std::array<Vec3, 2> nearest_points(const Box& a, const Box& b);

}  // namespace solidspec
