#pragma once

#include "solidspec/numbers/triple.hpp"

// Dupin's cyclides in their standard positions (Bajaj and Kim, section V-A, item 6). In both kinds, d tells apart the
// members of one family of parallel surfaces.

namespace solidspec::clearance {

/// The envelope of the spheres whose centres are (a cos u, b sin u, 0) and whose radii are d − c cos u. With c = 0 it
/// is a torus.
template <class Number>
struct Cyclide {
  Number a;
  Number c;
  Number d;

  Number b_squared() const { return a * a - c * c; }
  Number sphere_term(const Triple<Number>& p) const { return dot(p, p) + b_squared() - d * d; }
  Number plane_term(const Triple<Number>& p) const { return (a * p[0] - c * d) * 2; }

  Number operator()(const Triple<Number>& p) const {
    return sphere_term(p) * sphere_term(p) - plane_term(p) * plane_term(p) - b_squared() * p[1] * p[1] * 4;
  }
  Cyclide grown(const Number& by) const { return {a, c, d + by}; }
};

/// The cubic kind, whose centres are on two parabolas.
template <class Number>
struct ParabolicCyclide {
  Number a;
  Number d;

  Number operator()(const Triple<Number>& p) const { return (p[0] + d - a) * (dot(p, p) - d * d) + a * p[2] * p[2]; }
  ParabolicCyclide grown(const Number& by) const { return {a, d + by}; }
};

/// The derivative at 0. Five points give it exactly for a polynomial of degree up to 4.
template <class Number>
Number derivative_of(const auto& f) {
  return ((f(Number(1)) - f(Number(-1))) * 8 - f(Number(2)) + f(Number(-2))) / 12;
}

template <class Number>
Triple<Number> gradient_of(const auto& surface, const Triple<Number>& p) {
  const auto along = [&](const Triple<Number>& axis) {
    return derivative_of<Number>([&](const Number& t) { return surface(p + axis * t); });
  };
  return {along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1})};
}

/// −∂f/∂d, which is positive where the surface moves along its gradient as d grows.
template <class Number>
Number rate_of(const auto& surface, const Triple<Number>& p) {
  return derivative_of<Number>([&](const Number& t) { return surface.grown(-t)(p); });
}

}  // namespace solidspec::clearance
