#pragma once

#include "solidspec/vdm/record.hpp"
#include "spec/assembly/surface.hpp"

// The four primitive features of Periyasamy, section 5.2.3, with their invariants and their points.

namespace solidspec::assembly {

template <class Number>
using Xyz = std::array<Number, 3>;

template <class Number>
Triple<Number> triple(const Xyz<Number>& coordinates) {
  return {coordinates};
}

template <class Number>
struct Side {
  BOOST_HANA_DEFINE_STRUCT(Side, (Xyz<Number>, from), (Xyz<Number>, to));

  Triple<Number> span() const { return triple(to) - triple(from); }
};

/// Its normal is length × breadth.
template <class Number>
struct Rectangle {
  BOOST_HANA_DEFINE_STRUCT(Rectangle, (Side<Number>, length), (Side<Number>, breadth));
};

template <class Number>
struct Circle {
  BOOST_HANA_DEFINE_STRUCT(Circle, (Xyz<Number>, centre), (Number, radius), (Xyz<Number>, in_plane),
                           (Xyz<Number>, normal));
};

template <class Number>
struct CylindricalSurface {
  BOOST_HANA_DEFINE_STRUCT(CylindricalSurface, (Circle<Number>, first), (Circle<Number>, second));

  Triple<Number> axis() const { return triple(second.centre) - triple(first.centre); }
};

template <class Number>
struct ConicalSurface {
  BOOST_HANA_DEFINE_STRUCT(ConicalSurface, (Circle<Number>, base), (Xyz<Number>, vertex));

  Triple<Number> axis() const { return triple(base.centre) - triple(vertex); }
};

template <class Number>
auto invariant_of(const Rectangle<Number>& it) {
  return vdm::equal(it.length.from, it.breadth.from) && dot(it.length.span(), it.breadth.span()) == Number(0) &&
         !vanishes(cross(it.length.span(), it.breadth.span()));
}

template <class Number>
auto invariant_of(const Circle<Number>& it) {
  return dot(triple(it.centre) - triple(it.in_plane), triple(it.normal)) == Number(0) && !vanishes(triple(it.normal)) &&
         it.radius > Number(0);
}

/// All that the printed invariants ask of an axis.
template <class Number>
auto leaves_plane_of(const Circle<Number>& circle, const Triple<Number>& axis) {
  return invariant_of(circle) && dot(axis, triple(circle.normal)) != Number(0);
}

template <class Number>
auto is_axis_of(const Circle<Number>& circle, const Triple<Number>& axis) {
  return leaves_plane_of(circle, axis) && vanishes(cross(axis, triple(circle.normal)));
}

template <class Number>
auto invariant_of(const CylindricalSurface<Number>& it) {
  return is_axis_of(it.first, it.axis()) && is_axis_of(it.second, it.axis()) && it.first.radius == it.second.radius;
}

template <class Number>
auto invariant_of(const ConicalSurface<Number>& it) {
  return is_axis_of(it.base, it.axis());
}

template <class Number>
auto is_along(const Triple<Number>& offset, const Triple<Number>& span) {
  return Number(0) <= dot(offset, span) && dot(offset, span) <= dot(span, span);
}

/// The square of the distance from the line through the origin.
template <class Number>
Number squared_radius(const Triple<Number>& offset, const Triple<Number>& axis) {
  return dot(cross(offset, axis), cross(offset, axis)) / dot(axis, axis);
}

template <class Number>
auto on(const Triple<Number>& p, const Rectangle<Number>& it) {
  const Triple<Number> offset = p - triple(it.length.from);
  return dot(offset, cross(it.length.span(), it.breadth.span())) == Number(0) && is_along(offset, it.length.span()) &&
         is_along(offset, it.breadth.span());
}

template <class Number>
auto on(const Triple<Number>& p, const Circle<Number>& it) {
  const Triple<Number> offset = p - triple(it.centre);
  return dot(offset, triple(it.normal)) == Number(0) && dot(offset, offset) <= it.radius * it.radius;
}

template <class Number>
auto on(const Triple<Number>& p, const CylindricalSurface<Number>& it) {
  const Triple<Number> offset = p - triple(it.first.centre);
  return is_along(offset, it.axis()) && squared_radius(offset, it.axis()) == it.first.radius * it.first.radius;
}

template <class Number>
auto on(const Triple<Number>& p, const ConicalSurface<Number>& it) {
  const Triple<Number> offset = p - triple(it.vertex);
  const Number radius = it.base.radius * dot(offset, it.axis()) / dot(it.axis(), it.axis());
  return is_along(offset, it.axis()) && squared_radius(offset, it.axis()) == radius * radius;
}

}  // namespace solidspec::assembly
