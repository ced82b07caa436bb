#pragma once

#include "geometry/vertices.hpp"

namespace solidspec {

/// The length of the shortest translation after which two crossing triangles only touch. Exact, then rounded.
double penetration_depth(const Vertices& vertices, const Triangle& first, const Triangle& second);

/// The same in doubles. Its error is about the last place of the triangles' size.
double rough_penetration_depth(const Vertices& vertices, const Triangle& first, const Triangle& second);

/// Whether they are parallel, and one lies in the other's plane, as nearly as rounding to six digits would leave them.
bool are_coplanar_but_for_rounding(const Vertices& vertices, const Triangle& first, const Triangle& second);

}  // namespace solidspec
