#pragma once

#include <map>

#include "solidspec/numbers/exact_point.hpp"
#include "spec/product/expression.hpp"
#include "spec/product/primitive.hpp"

namespace solidspec::product {

using Properties = std::map<std::string, std::string>;

/// A primitive where an equation puts it.
struct Leaf {
  std::string name;  ///< With the sets appended to it.
  Primitive<Rational> exact;
  Primitive<double> rough;  ///< The same in the nearest doubles.
  std::size_t line = 0;
  Properties properties = {};  ///< Those that say nothing of its geometry.
  double rotation_error = 0;   ///< In radians: how far its rational rotation may be from what was written.

  /// Positive inside and negative outside. The boundary is at least this far away.
  double depth(const Vec3& p) const;
  /// Half the sides of its box, before its placement.
  Vec3 reach() const;
  Box bounds() const;
};

Placement<double> nearest(const Placement<Rational>& placement);
Primitive<double> nearest(const Primitive<Rational>& primitive);

/// One solid of a product, with its equation expanded. A term that occurs again in the same place is one node.
struct Part {
  struct Node {
    Sign sign;
    std::vector<std::size_t> operands = {};  ///< Earlier nodes.
    std::size_t leaf = 0;                    ///< Of a symbol.
  };

  std::string name;
  std::vector<Leaf> leaves = {};
  std::vector<Node> nodes = {};  ///< The last is the whole.
  Properties properties = {};

  bool is_planar() const;
  Box bounds() const;

  /// Positive where the equation holds, given each leaf's depth. It is the same within this distance.
  double depth(const std::vector<double>& of_leaves) const;
  std::vector<double> depths_at(const Vec3& p) const;
  /// Every leaf is bounded, so the part is if it leaves out what is outside them all.
  bool is_bounded() const { return depth(std::vector(leaves.size(), -1.0)) < 0; }

  /// Adds the other's nodes after its own, and returns the number of the last.
  std::size_t append(const Part& other);
};

}  // namespace solidspec::product
