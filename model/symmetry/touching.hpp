#pragma once

#include "model/symmetry/probes.hpp"

// The contacts that no chart can find: on spheres, tori and splines, and in lines and points.

namespace solidspec::symmetry {

/// Whether a facet of one of the features lies squarely over the other, no farther than their errors and the gap. For
/// two that are known to be on one surface, that shows an area in common.
bool lie_over_each_other(const Posed& fixed, const Posed& moving, const assembly::FeaturePair& features, double gap);

struct PointContact {
  assembly::FeaturePair features;
  Vec3 normal;  ///< Out of the fixed part.
};

/// Where the true surfaces were found to come within the gap of each other. Throws Undecided.
std::optional<PointContact> point_contact(const Posed& fixed, const Posed& moving, double gap);

}  // namespace solidspec::symmetry
