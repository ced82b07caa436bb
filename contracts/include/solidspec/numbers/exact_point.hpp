#pragma once

#include "solidspec/numbers/rational.hpp"
#include "solidspec/numbers/triple.hpp"

namespace solidspec {

using ExactPoint = Triple<Rational>;

inline ExactPoint exact(const Vec3& p) { return {Rational(p[0]), Rational(p[1]), Rational(p[2])}; }
inline Vec3 nearest(const ExactPoint& p) { return {p[0].nearest(), p[1].nearest(), p[2].nearest()}; }
inline bool is_double(const ExactPoint& p) { return p[0].is_double() && p[1].is_double() && p[2].is_double(); }

/// The direction of a vector that is not zero, with 1 as its largest component, whatever its own size.
inline Vec3 rough_direction(const ExactPoint& v) { return nearest(v / std::max({abs(v[0]), abs(v[1]), abs(v[2])})); }

/// The same for all multiples of a vector that is not zero: its first component that is not 0 is 1.
inline ExactPoint canonical_direction(const ExactPoint& v) {
  return v / *std::ranges::find_if(v.at, [](const Rational& x) { return x.sign() != 0; });
}

}  // namespace solidspec
