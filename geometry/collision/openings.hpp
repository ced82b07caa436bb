#pragma once

#include "geometry/collision/descent.hpp"

namespace solidspec::collision {

/// Whether the open mesh on this side is a bin rather than a solid with a hole. It is if `seed`, a point of the other
/// body, gets out of it, or if at the start a link reaches into it without touching it. Whether the first
/// touches it on its way out is judged anyway.
bool came_through(const Scene& scene, std::span<const Pair> pairs, std::span<const Configuration> waypoints,
                  const Matchup& matchup, std::size_t side, const Vec3& seed);

}  // namespace solidspec::collision
