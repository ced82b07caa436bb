#pragma once

#include <optional>
#include <vector>

#include "geometry/affine_map.hpp"
#include "geometry/mesh/surface.hpp"
#include "solidspec/vdm/exact_facts.hpp"

namespace solidspec::solid {

/// The area of a surface and of its images. The surface must outlive it.
///
/// A sum of square roots of rationals is rational only if every one is, so the search for an exact area ends at the
/// first triangle with an irrational one. The area is then summed in floating point, with a bound on the error.
class SurfaceArea {
 public:
  /// With more triangles than this that lie askew to the axes, the area is enclosed even if it is rational.
  static constexpr std::size_t most_askew = 4096;

  explicit SurfaceArea(const Surface& surface);

  /// Takes a pass over the triangles, unless the map keeps angles exactly or the area is rational.
  vdm::Enclosure under(const AffineMap& map) const;

 private:
  vdm::Enclosure measured(const AffineMap& map) const;

  const Surface& surface_;
  /// Twice the area vectors, if all have rational lengths. Those along each axis are summed into one.
  std::optional<std::vector<ExactPoint>> normals_;
  vdm::Enclosure own_;
};

}  // namespace solidspec::solid
