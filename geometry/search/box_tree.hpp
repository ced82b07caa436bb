#pragma once

#include <cstdint>
#include <vector>

#include "geometry/search/lanes.hpp"
#include "geometry/search/morton.hpp"
#include "geometry/search/scene.hpp"

namespace solidspec {

/// A tree of single-precision boxes over triangles in Morton order: quick to build and to search, as long as each box
/// meets few others. It gives up on the leaves where that fails, rather than go quadratic.
class BoxTree {
 public:
  static constexpr std::size_t leaf_size = 8;

  /// Rounding keeps the order of coordinates, so boxes that meet still do once rounded. The fourth lane is padding.
  struct FloatBox {
    lanes::Floats low;
    lanes::Floats high;
  };

  struct Node {
    FloatBox box;
    std::uint32_t begin;  ///< Its triangles, as positions in the order.
    std::uint32_t end;
    std::uint32_t children;  ///< The first of two neighbours; 0 in a leaf.

    bool is_leaf() const { return children == 0; }
    std::size_t size() const { return end - begin; }
  };

  explicit BoxTree(const TriangleScene& scene);

  /// Finds the pairs whose boxes meet, except those whose earlier triangle is in a crowded leaf.
  /// Returns the crowded leaves, in order.
  std::vector<std::uint32_t> search(PairSearch& pairs, lanes::Width width = lanes::Width::widest) const;

  /// Leaves these leaves out of every box from now on.
  void remove(const std::vector<std::uint32_t>& leaves);

  const Node& node(std::uint32_t index) const { return nodes_[index]; }
  TriangleId triangle_at(std::size_t position) const { return order_[position].triangle; }

  /// A box in the scene's coordinates that holds what remains of the node.
  Box bounds(const Node& node) const;

 private:
  class Search;

  class FreeNodes;

  void build(std::uint32_t index, std::atomic<std::uint32_t>& used);
  void build_alone(std::uint32_t index, FreeNodes& free);
  void divide(Node& node, std::uint32_t children);
  void refit(std::uint32_t index);
  std::uint32_t split(const Node& node) const;
  FloatBox store(const Node& leaf);

  const TriangleScene* scene_;
  Vec3 origin_{};  ///< Among the vertices, so that single precision goes far even for a distant part.
  Buffer<CodedTriangle> order_;
  Buffer<Node> nodes_;
  // By position, one column to a coordinate or a corner, so that a whole leaf is compared at once.
  std::size_t column_size_ = 0;
  Buffer<float> extents_;  ///< Three columns of lows, and three of highs.
  Buffer<VertexId> corners_;
};

}  // namespace solidspec
