#pragma once

#include <string_view>
#include <vector>

#include "tests/support/soup.hpp"

namespace solidspec::testing {

/// A family of valid solids on which simple search structures go quadratic.
struct StressShape {
  std::string_view name;
  /// With about this many triangles, once polygons are cut up.
  Soup (*make)(std::size_t triangles);
};

const std::vector<StressShape>& stress_shapes();

/// Thousands of shells on one edge or at one vertex: valid only in the regular profile.
const std::vector<StressShape>& touching_shapes();

/// A smooth, evenly meshed tube with ripples, round a trefoil knot.
Soup knotted_tube(std::size_t triangles);

}  // namespace solidspec::testing
