#pragma once

#include <functional>

#include "geometry/overlay/operation.hpp"
#include "spec/product/part.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::product {

using BinaryBoolean = std::function<solid::Solid(solid::Operation, const solid::Solid&, const solid::Solid&)>;

/// The reference model.
solid::Solid exact_boolean(solid::Operation operation, const solid::Solid& a, const solid::Solid& b);

/// Solids that lie apart are taken together, so that few Booleans are needed.
solid::Solid united(std::span<const solid::Solid> solids, const BinaryBoolean& boolean);

/// A block or a wedge as triangles.
solid::Mesh mesh_of(const Primitive<Rational>& primitive);

/// A part of blocks and wedges. It spares `boolean` what is empty or far apart.
solid::Solid evaluate_planar(const Part& part, const BinaryBoolean& boolean = exact_boolean);
/// Likewise, but every operator is put to `boolean`, from left to right.
solid::Solid evaluate_literally(const Part& part, const BinaryBoolean& boolean);

}  // namespace solidspec::product
