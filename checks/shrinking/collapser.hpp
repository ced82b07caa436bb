#pragma once

#include "checks/shrinking/bodies.hpp"

namespace solidspec::shrinking {

/// Removes vertices by sliding each along an edge onto a neighbour. No coordinate is ever computed, and a closed
/// surface stays closed.
class Collapser {
 public:
  /// The body must outlive this. If it is valid, no collapse is allowed that would make triangles cross.
  Collapser(const solid::Mesh& body, bool is_valid);

  /// The number of triangles at the vertex; 0 once it is gone.
  std::size_t valence(VertexId v) const { return stars_[v].size(); }
  /// In ascending order.
  std::vector<VertexId> neighbours(VertexId v) const;
  /// The neighbours onto which it would move the surface by at most `height` on average, the gentlest first.
  std::vector<VertexId> targets(VertexId v, double height) const;

  bool allows(VertexId from, VertexId to) const;
  void collapse(VertexId from, VertexId to);

  solid::Mesh body() const;

 private:
  /// Six times the volume that the collapse takes from under the triangle.
  double swept(TriangleId t, VertexId to) const;
  bool meets_another(const Triangle& moved, VertexId from) const;
  Box box_of(const Triangle& t) const;
  void arrange(std::span<TriangleId> triangles, std::size_t leaves);
  void refit(TriangleId t);

  const Vertices& vertices_;
  bool is_valid_;
  std::vector<Triangle> triangles_;
  std::vector<bool> is_gone_;
  std::vector<std::vector<TriangleId>> stars_;
  std::vector<std::uint32_t> shell_of_;
  std::vector<double> volumes_;  ///< Of the shells, times six.
  /// A complete binary tree with its root at 1, whose leaves are the boxes of the triangles in `order_`.
  std::vector<Box> boxes_;
  std::vector<TriangleId> order_;
  std::vector<std::size_t> leaf_of_;
};

/// For each vertex, the least vertex that edges connect it with.
std::vector<std::uint32_t> shells_of(const solid::Mesh& body);

}  // namespace solidspec::shrinking
