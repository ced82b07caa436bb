#pragma once

#include "solidspec/spec/geometry/triple.hpp"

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

/// A rotation, by its rows, and then a shift.
template <class Number>
struct Placement {
  std::array<Triple<Number>, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Triple<Number> shift{0, 0, 0};

  Triple<Number> turned(const Triple<Number>& p) const { return {dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)}; }
  Triple<Number> unturned(const Triple<Number>& p) const { return rows[0] * p[0] + rows[1] * p[1] + rows[2] * p[2]; }
  Triple<Number> operator()(const Triple<Number>& p) const { return turned(p) + shift; }
  Triple<Number> undone(const Triple<Number>& p) const { return unturned(p - shift); }

  /// First b, then a.
  friend Placement operator*(const Placement& a, const Placement& b) {
    return {{b.unturned(a.rows[0]), b.unturned(a.rows[1]), b.unturned(a.rows[2])}, a(b.shift)};
  }

  auto operator<=>(const Placement&) const = default;
};

/// Before its placement, its box is centred on the origin, and its axis is z.
template <class Number>
struct Primitive {
  Form form = Form::block;
  Dimensions<Number> size = {};
  Placement<Number> placement = {};
};

}  // namespace solidspec::product
