#pragma once

#include <functional>

#include "solidspec/spec/product/part.hpp"
#include "solidspec/spec/solid/boolean/operation.hpp"
#include "solidspec/spec/solid/solid.hpp"

namespace solidspec::product {

using BinaryBoolean = std::function<solid::Solid(solid::Operation, const solid::Solid&, const solid::Solid&)>;

/// The reference model.
solid::Solid exact_boolean(solid::Operation operation, const solid::Solid& a, const solid::Solid& b);

/// Of a block or a wedge, in triangles.
solid::Mesh mesh_of(const Primitive<Rational>& primitive);

/// A part of blocks and wedges. It spares `boolean` what is empty or far apart.
solid::Solid evaluate_planar(const Part& part, const BinaryBoolean& boolean = exact_boolean);
/// Likewise, but every operator is put to `boolean`, from left to right.
solid::Solid evaluate_literally(const Part& part, const BinaryBoolean& boolean);

}  // namespace solidspec::product
