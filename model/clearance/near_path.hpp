#pragma once

#include "model/kernels/curved/kernel.hpp"
#include "spec/clearance/path.hpp"

namespace solidspec::clearance {

/// Curved parts as triangles, which are fine only where that can matter to a ball on a path.
struct FacetsNearPath {
  solid::Solid solid;  ///< All parts in one mesh. They may overlap.
  /// The greatest deviation of a triangle whose face may be within the radius, or be the nearest to the path.
  /// It is within the deflection, unless the parts' own gaps are too wide for that.
  double deviation = 0;
  bool is_planar = true;  ///< No face or edge is curved, however far from the path.
};

/// Throws Undecided if a part has no mesh that bounds a solid.
FacetsNearPath facets_near(std::span<const curved::Shape> parts, const Path& path, double radius, double deflection);

}  // namespace solidspec::clearance
