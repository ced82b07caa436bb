#pragma once

#include "solidspec/spec/geometry/rational.hpp"
#include "solidspec/spec/geometry/triple.hpp"

namespace solidspec {

using ExactPoint = Triple<Rational>;

inline ExactPoint exact(const Vec3& p) { return {Rational(p[0]), Rational(p[1]), Rational(p[2])}; }
inline Vec3 nearest(const ExactPoint& p) { return {p[0].nearest(), p[1].nearest(), p[2].nearest()}; }
inline bool is_double(const ExactPoint& p) { return p[0].is_double() && p[1].is_double() && p[2].is_double(); }

}  // namespace solidspec
