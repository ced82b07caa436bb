#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/search/hull.hpp"
#include "geometry/search/scene.hpp"

namespace solidspec {

/// A tree of hulls, for triangles whose boxes overlap too much: fans, slanted slivers, nested shells. It groups
/// triangles that are alike in all nine coordinates, and gives each large fan a subtree of its own.
class HullTree {
 public:
  struct Member {
    TriangleId triangle;
    std::uint32_t rank;  ///< The caller's to use.
    Triangle corners{};  ///< In the order of the hull's boxes.
  };

  struct Node {
    Hull hull;
    std::optional<VertexId> hub;  ///< Corner 0 of all its triangles, in a fan.
    std::uint32_t begin = 0;      ///< Its triangles, among the members.
    std::uint32_t end = 0;
    std::uint32_t children = 0;  ///< The first of two neighbours; 0 in a leaf.

    bool is_leaf() const { return children == 0; }
    std::size_t size() const { return end - begin; }
  };

  HullTree() = default;
  HullTree(const TriangleScene& scene, std::vector<Member> members);

  bool empty() const { return members_.empty(); }
  const Node& node(std::uint32_t index) const { return nodes_[index]; }
  std::span<const Member> members(const Node& node) const { return {&members_[node.begin], node.size()}; }

 private:
  class Builder;

  std::vector<Member> members_;
  Buffer<Node> nodes_;
};

}  // namespace solidspec
