#pragma once

#include "geometry/collision/shape.hpp"

namespace solidspec::checks::drawn {

struct Facets {
  std::vector<Vec3> points;
  std::vector<Triangle> triangles;
};

/// Its corners are on the primitive, and it faces outwards. A circle gets `sides` sides, which is a multiple of 4.
Facets tessellated(const collision::Primitive& primitive, std::uint32_t sides);
std::size_t triangle_count(const collision::Primitive& primitive, std::uint32_t sides);

}  // namespace solidspec::checks::drawn
