#pragma once

#include "model/assembly/scene.hpp"

// Parts, features and placements as facts.

namespace solidspec::checks {

/// The facts `volume` and `part`, of curved parts and of valid polyhedra.
void list_parts(const assembly::Scene& scene, vdm::Result& result);

/// The facts `feature` and `hole`, for the first instance of each part.
void list_features(const assembly::Scene& scene, vdm::Result& result);

/// `position` and `quaternion_xyzw`.
std::vector<vdm::Fact> facts_of(const assembly::Placement& motion);

/// To nine digits, past which the kernel shows its rounding.
double rounded(double measure);
/// Each coordinate to nine digits of `scale`.
vdm::Fact::List rounded(const Vec3& v, double scale);

/// Of its rotation: x, y, z and w, which is not negative.
std::array<double, 4> quaternion_of(const assembly::Placement& motion);

}  // namespace solidspec::checks
