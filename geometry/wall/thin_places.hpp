#pragma once

#include <span>
#include <vector>

#include "geometry/mesh/examination.hpp"

namespace solidspec::solid::wall {

/// A wall is thin if it is less than `least - rounding` thick.
struct Demand {
  double least = 0;
  double rounding = 0;
  /// If there are any, one for each triangle. Those at the two ends of a chord are added to `least`.
  std::span<const double> allowances = {};
};

struct ThinPlace {
  std::array<Vec3, 2> ends;
  std::array<TriangleId, 2> triangles;
  double thickness;
};

/// The thinnest place on each sheet that has a thin one, the thinnest first. The mesh must be a valid solid. They do
/// not depend on the order of its facets, nor on the threads.
std::vector<ThinPlace> find_thin_places(const Examination& found, const Demand& demand);

}  // namespace solidspec::solid::wall
