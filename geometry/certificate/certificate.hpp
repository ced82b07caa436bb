#pragma once

#include <optional>

#include "geometry/certificate/oriented_tree.hpp"
#include "geometry/overlay/operation.hpp"

// A proof in floating point that a Boolean's result is right. docs/boolean-method.md has the argument.

namespace solidspec::certificate {

/// Triangles whose edges all cancel by their vertices' ids. The points may be rationals rounded to the nearest double.
struct ClosedSurface {
  std::span<const Vec3> points;
  std::vector<Triangle> triangles;
  /// Whether the winding number is known to be 0 or 1 everywhere. Of other operands that is proved beyond the
  /// tolerance.
  bool winds_once = false;
};

/// All that it says is of the points farther than the tolerance from all the operands' triangles.
struct Attempt {
  /// A closed sum of triangles, whose winding number is the result's less 1 where the operation contains the point.
  /// None if the attempt came to nothing. It stands for the result's points as they are given, rounded or not.
  std::optional<std::vector<Corners>> surplus = {};

  /// The result's winding number is 1 where the operation contains the point, and 0 elsewhere.
  bool holds() const { return surplus && surplus->empty(); }
};

/// The operands are taken from the left.
Attempt certify(solid::Operation operation, std::span<const ClosedSurface> operands, const ClosedSurface& result,
                double tolerance);

}  // namespace solidspec::certificate
