#pragma once

#include "model/clearance/convolution.hpp"

namespace solidspec::clearance {

/// The whole convolution of a polyhedron with no concave edge, as triangles whose corners lie on it and whose sides
/// span at most the angle. If the polyhedron is convex, that is its obstacle (Bajaj and Kim, Theorem 1).
solid::Mesh inflated(const Convolution& convolution, double radius, double angle);

}  // namespace solidspec::clearance
