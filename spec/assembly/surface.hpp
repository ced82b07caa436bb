#pragma once

#include <utility>

#include "solidspec/numbers/triple.hpp"

// Normals and shape operators (Periyasamy, section 5.2.1), found by differentiating a surface's equation.

namespace solidspec::assembly {

/// A quantity with its derivative. Its numbers may be a prover's terms, or duals again.
template <class Number>
struct Dual {
  Number value;
  Number rate;

  Dual(Number at, Number change) : value(std::move(at)), rate(std::move(change)) {}
  template <class Constant>
  explicit Dual(const Constant& constant) : value(constant), rate(0) {}

  friend Dual operator+(const Dual& a, const Dual& b) { return {a.value + b.value, a.rate + b.rate}; }
  friend Dual operator-(const Dual& a, const Dual& b) { return {a.value - b.value, a.rate - b.rate}; }
  friend Dual operator*(const Dual& a, const Dual& b) {
    return {a.value * b.value, a.rate * b.value + a.value * b.rate};
  }
  friend Dual operator/(const Dual& a, const Dual& b) {
    const Number quotient = a.value / b.value;
    return {quotient, (a.rate - quotient * b.rate) / b.value};
  }
};

/// A surface of revolution: the points at which this is 0. It is negative in the material. With d = p − origin and
/// h = d · axis, it is round · |d|² + along · h² + linear · h + constant.
template <class Number>
struct Quadric {
  Triple<Number> origin;
  Triple<Number> axis;
  Number round = 0;
  Number along = 0;
  Number linear = 0;
  Number constant = 0;

  static Quadric plane(const Triple<Number>& point, const Triple<Number>& outward) {
    return {point, outward, 0, 0, 1, 0};
  }
  static Quadric ball(const Triple<Number>& centre, const Number& radius) {
    return {centre, {0, 0, 0}, 1, 0, 0, -radius * radius};
  }
  static Quadric cylinder(const Triple<Number>& point, const Triple<Number>& axis, const Number& radius) {
    return {point, axis, dot(axis, axis), -1, 0, -radius * radius * dot(axis, axis)};
  }
  /// λ is the square of its radius over its height.
  static Quadric cone(const Triple<Number>& vertex, const Triple<Number>& axis, const Number& lambda) {
    return {vertex, axis, dot(axis, axis), Number(-1) - lambda, 0, 0};
  }

  /// A negative factor puts the material on the other side.
  Quadric scaled(const Number& k) const { return {origin, axis, k * round, k * along, k * linear, k * constant}; }

  template <class T>
  T operator()(const Triple<T>& p) const {
    const auto lifted = [](const Triple<Number>& v) { return Triple<T>{T(v[0]), T(v[1]), T(v[2])}; };
    const Triple<T> d = p - lifted(origin);
    const T h = dot(d, lifted(axis));
    return T(round) * dot(d, d) + (T(along) * h + T(linear)) * h + T(constant);
  }
};

/// The point p + t v, as t passes 0.
template <class Number>
Triple<Dual<Number>> moving(const Triple<Number>& p, const Triple<Number>& v) {
  using Moving = Dual<Number>;
  return {Moving(p[0], v[0]), Moving(p[1], v[1]), Moving(p[2], v[2])};
}

/// It points out of the material.
template <class Number, class T>
Triple<T> gradient(const Quadric<Number>& surface, const Triple<T>& p) {
  const auto along = [&](int x, int y, int z) { return surface(moving(p, Triple<T>{T(x), T(y), T(z)})).rate; };
  return {along(1, 0, 0), along(0, 1, 0), along(0, 0, 1)};
}

/// Tangent-vector, as repaired.
template <class Number>
auto is_tangent(const Quadric<Number>& surface, const Triple<Number>& p, const Triple<Number>& v) {
  return surface(moving(p, v)).rate == Number(0);
}

/// No root is taken: whoever needs the gradient's length supplies it, and this says that it is right.
template <class Number>
auto is_gradient_length(const Quadric<Number>& surface, const Triple<Number>& p, const Number& length) {
  const Triple<Number> g = gradient(surface, p);
  return length > Number(0) && length * length == dot(g, g);
}

/// Definitions 1 and 2: the rate at which the outward unit normal changes as p moves along v.
template <class Number>
Triple<Number> shape_operator(const Quadric<Number>& surface, const Triple<Number>& p, const Triple<Number>& v,
                              const Number& gradient_length) {
  const Triple<Dual<Number>> g = gradient(surface, moving(p, v));
  const Dual<Number> length(gradient_length, dot(g, g).rate / (Number(2) * gradient_length));
  const Triple<Dual<Number>> normal = g / length;
  return {normal[0].rate, normal[1].rate, normal[2].rate};
}

template <class Number>
auto same_vector(const Triple<Number>& a, const Triple<Number>& b) {
  return a[0] == b[0] && a[1] == b[1] && a[2] == b[2];
}

template <class Number>
auto vanishes(const Triple<Number>& v) {
  return same_vector(v, {0, 0, 0});
}

}  // namespace solidspec::assembly
