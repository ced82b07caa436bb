#pragma once

#include <string_view>

#include "checks/trajectory/sampling/convex_gap.hpp"
#include "geometry/collision/shape.hpp"

namespace solidspec::sampling {

/// A shape as the sweep is given it, and as convex pieces. The pieces come from how it was made, so the oracle needs no
/// test of what a mesh encloses.
struct Specimen {
  std::shared_ptr<const collision::Shape> shape;
  std::vector<Convex> pieces;
  std::vector<Convex> surrounded = {};  ///< What an open mesh may be taken to enclose, or not.

  /// The pieces, or else what they surround.
  const std::vector<Convex>& filled() const { return surrounded.empty() ? pieces : surrounded; }
  /// Its farthest point in the direction, which has the length 1.
  Vector3 extreme(const Vector3& direction) const;
};

/// The convex solids come first.
constexpr std::array<std::string_view, 16> specimen_forms{
    "box",      "sphere",    "capsule", "cylinder", "box-mesh", "tetrahedron", "prism", "inside-out",
    "crossing", "two-boxes", "hollow",  "flawed",   "sheet",    "wire",        "cup",   "cracked"};
constexpr std::size_t convex_forms = 8;

/// About the origin, with roughly these half sizes. Only a mesh takes the error. Throws std::invalid_argument for an
/// unknown form.
Specimen specimen_of(std::string_view form, const Vec3& half, double error = 0);

}  // namespace solidspec::sampling
