#pragma once

#include <optional>
#include <span>

#include "geometry/vertices.hpp"
#include "solidspec/vdm/figure.hpp"

namespace solidspec::checks {

struct Simplification {
  std::size_t budget;                  ///< In triangles.
  std::span<const vdm::Place> spared;  ///< Round these it is simplified last.
  /// What the view is framed on, if not the whole. Detail then falls off with the distance from it, and thin things
  /// such as posts are kept, since a robot may hit them.
  std::optional<Box> focus = {};
};

/// The triangles as a figure's body. If they are over the budget, vertices that are near each other are merged.
vdm::Figure::Body simplified(std::string name, std::span<const Vec3> points, std::span<const Triangle> triangles,
                             const Simplification& how);

}  // namespace solidspec::checks
