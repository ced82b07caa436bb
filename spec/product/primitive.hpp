#pragma once

#include "geometry/rigid_motion.hpp"

// Plain data, which the module for curved solids shares.

namespace solidspec::product {

enum class Form : std::uint8_t { block, wedge, cylinder, cone, sphere, torus };

constexpr bool is_planar(Form form) { return form == Form::block || form == Form::wedge; }

/// A form uses those that it needs. A block is a wedge whose `top` is its width, and a cylinder likewise a cone.
template <class Number>
struct Dimensions {
  Number width = 0;
  Number depth = 0;
  Number height = 0;
  Number radius = 0;  ///< Of a cone's base, or of a torus's centre line.
  Number top = 0;     ///< The width or radius at the top.
  Number minor = 0;

  auto operator<=>(const Dimensions&) const = default;
};

template <class Number>
using Placement = RigidMotion<RotationMatrix<Number>>;

/// Before its placement, its box is centred on the origin, and its axis is z.
template <class Number>
struct Primitive {
  Form form = Form::block;
  Dimensions<Number> size = {};
  Placement<Number> placement = {};
};

}  // namespace solidspec::product
