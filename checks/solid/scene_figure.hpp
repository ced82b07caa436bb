#pragma once

#include <span>
#include <vector>

#include "formats/scene/scene.hpp"

namespace solidspec::checks {

/// For the eye only, in doubles.
vdm::Place roughly_placed(const AffineMap& map, const vdm::Place& point);

/// The instances as they are placed, in about `budget` triangles. `marked` has, for each object, the points of its
/// witnesses in its own coordinates. Objects with any come first, and are not simplified round them.
vdm::Figure draw_scene(const formats::MeshScene& scene, std::span<const std::vector<vdm::Place>> marked,
                       std::size_t budget);

}  // namespace solidspec::checks
