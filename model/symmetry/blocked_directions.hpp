#pragma once

#include "model/symmetry/probes.hpp"

namespace solidspec::symmetry {

/// Directions in which the part may be able to move away from all the others, the roomiest first. There is none only
/// if every direction is shown to be blocked.
///
/// A ball within one part and a point on the surface of another block a whole cone of directions: half of all, if the
/// ball touches the point. The sphere is divided until each piece lies in such a cone.
std::vector<Vec3> unblocked_directions(const Posed& part, std::span<const Posed> others, double tolerance);

}  // namespace solidspec::symmetry
