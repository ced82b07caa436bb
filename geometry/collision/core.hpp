#pragma once

#include "geometry/collision/shape.hpp"
#include "geometry/mesh/mesh.hpp"

namespace solidspec::collision {

/// The shape's triangles, in their order, with equal points as one.
solid::Mesh welded_mesh(const Shape& shape);

/// See `Shape::core`. A point that the core lacks is one that a moving face passed over, so it is at most `depth` under
/// that face. The core may cross itself, or keep more than it need; either only makes more things touch it.
std::unique_ptr<Shape> core_of(const Shape& shape, double depth);

/// The points of the primitive that are this deep in it, with sizes that stop at 0.
Primitive shrunk(const Primitive& primitive, double depth);

}  // namespace solidspec::collision
