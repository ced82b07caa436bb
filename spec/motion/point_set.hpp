#pragma once

#include "spec/motion/structure.hpp"

// The thesis's on(p, S). A primitive is a closed set, and a composite the closure of the interior of the Boolean of its
// parts (Periyasamy, section 3.1.1).

namespace solidspec::motion {

/// A primitive of a structure, with its frame in space.
struct Leaf {
  Transformation<Rational> frame;
  Primitive primitive;
};

class PointSet {
 public:
  /// The structure must be valid.
  explicit PointSet(const Structure& structure);

  /// Exact. There is no answer only where several primitives meet at a cone's apex, or where a curved surface meets
  /// others without crossing them.
  std::optional<bool> contains(const Point<Rational>& p) const;

  struct Crossings {
    std::vector<Rational> distances;  ///< From the axis's point, in no order.
    bool are_exact = true;            ///< Otherwise some are rounded roots.
  };
  /// Where a line meets the surfaces of the primitives. Between these places it is wholly on the solid or wholly off.
  Crossings crossings(const Axis<Rational>& line) const;

  /// From left to right.
  const std::vector<Leaf>& leaves() const { return leaves_; }

 private:
  Shape shape_;
  std::vector<Leaf> leaves_;
};

}  // namespace solidspec::motion
