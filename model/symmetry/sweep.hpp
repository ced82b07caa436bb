#pragma once

#include "model/symmetry/probes.hpp"

// A part that moves along a straight line, from where it is to infinity. It is clear of another just if, on every line
// in that direction, all of the other is behind all of it. So a clear sweep also shows that the two share no volume.

namespace solidspec::symmetry {

struct Sweep {
  /// From the best to the worst.
  enum class Outcome : std::uint8_t {
    clear,
    clear_by_facets,  ///< Some curved faces are known to be clear only to the error of their facets.
    unsure,
    obstructed
  };

  Outcome outcome = Outcome::clear;
  assembly::FeaturePair features = {};  ///< Of the fixed part and the moving one, that are not clear.
  Vec3 point = {};                      ///< On the fixed one, about where.
};

/// Every facet that looks forward in the fixed part is compared with every facet that looks backward in the moving
/// one. Where their errors leave a doubt, the true surfaces settle it.
Sweep swept(const Posed& moving, const Posed& fixed, const Vec3& direction, double tolerance);

}  // namespace solidspec::symmetry
