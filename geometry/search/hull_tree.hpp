#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/search/hull.hpp"
#include "geometry/search/scene.hpp"

namespace solidspec {

/// A tree of hulls, for triangles whose boxes overlap too much: fans, slanted slivers, nested shells. It groups
/// triangles that are alike in all nine coordinates, and gives each large fan a subtree of its own. Where many fans
/// share their hub, that subtree is ordered by direction. A book is a fan whose triangles, the pages, also share an
/// edge, the spine. It is ordered by angle, and so are the triangles beside its pages.
class HullTree {
 public:
  struct Member {
    TriangleId triangle;
    std::uint32_t rank;  ///< The caller's to use.
    Triangle corners{};  ///< In the order of the hull's boxes.
    /// The far end of a spine at corner 0. It is corner 1 of a page, and no corner of a triangle beside a page.
    std::optional<VertexId> spine = {};

    bool is_page() const { return spine == corners[1]; }
  };

  struct Node {
    Hull hull;
    std::optional<VertexId> hub;    ///< Corner 0 of all its triangles, in a fan.
    std::optional<VertexId> spine;  ///< That of all its members, in a fan.
    bool is_book = false;           ///< They are all pages.
    std::uint32_t begin = 0;        ///< Its triangles, among the members.
    std::uint32_t end = 0;
    std::uint32_t children = 0;  ///< The first of two neighbours; 0 in a leaf.

    bool is_leaf() const { return children == 0; }
    std::size_t size() const { return end - begin; }
  };

  HullTree() = default;
  /// A spine is a hinge of each of its pages.
  HullTree(const TriangleScene& scene, std::vector<Member> members, const PairSearch& pairs);

  bool empty() const { return members_.empty(); }
  const Node& node(std::uint32_t index) const { return nodes_[index]; }
  std::span<const Member> members(const Node& node) const { return {&members_[node.begin], node.size()}; }

 private:
  class Builder;

  std::vector<Member> members_;
  Buffer<Node> nodes_;
};

}  // namespace solidspec
