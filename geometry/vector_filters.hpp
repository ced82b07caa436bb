#pragma once

#include "solidspec/numbers/vector.hpp"

// Fast paths for predicates of numbers/vector.hpp on rationals, which overload resolution prefers to the generic
// definitions. Doubles answer where their error bound allows, so the answers are the same.

namespace solidspec {

bool parallel(const Vector<Rational>& u, const Vector<Rational>& v);
bool collinear(const Point<Rational>& a, const Point<Rational>& b, const Point<Rational>& c);
bool is_convex_combination(const Point<Rational>& p, const Point<Rational>& q, const Point<Rational>& r);

template <class Number>
auto has_normal_along(const Point<Number>& a, const Point<Number>& b, const Point<Number>& c, const Vector<Number>& v) {
  return parallel(normal_of(a, b, c), v);
}
bool has_normal_along(const Point<Rational>& a, const Point<Rational>& b, const Point<Rational>& c,
                      const Vector<Rational>& v);

inline Vec3 rough_place(const Vector<Rational>& v) { return {v.x().nearest(), v.y().nearest(), v.z().nearest()}; }

}  // namespace solidspec
