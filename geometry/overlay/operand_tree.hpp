#pragma once

#include <vector>

#include "geometry/mesh/polyhedron.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::solid {

/// A tree of the operands' bounding boxes, so that a query costs what is near it, however many operands there are.
class OperandTree {
 public:
  explicit OperandTree(std::span<const Polyhedron> operands);

  /// Visits the operands whose boxes come within `reach()` of this one, allowing for rounding, roughly the nearest
  /// first. `reach` may shrink meanwhile; below 0 it ends the search.
  void for_each_near(const Box& box, FunctionRef<double()> reach, FunctionRef<void(std::size_t)> visit) const;

  /// Those whose boxes meet this one, in order.
  std::vector<std::size_t> meeting(const Box& box) const;

 private:
  struct Node {
    Box box;
    std::size_t operand = 0;  ///< Of a leaf.
    std::size_t second = 0;   ///< The second child, or 0 in a leaf. The first comes next.
  };

  void add(std::span<Node> leaves);
  void descend(std::size_t node, const Box& box, FunctionRef<double()> reach,
               FunctionRef<void(std::size_t)> visit) const;

  std::vector<Node> nodes_;
};

}  // namespace solidspec::solid
