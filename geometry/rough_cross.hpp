#pragma once

#include "geometry/predicates.hpp"

namespace solidspec {

/// u × v, for vectors made by RoughVector::between. Where a product could overflow, the slack is infinite.
inline RoughVector rough_cross(const RoughVector& u, const RoughVector& v) {
  if (!(u.reach() < 0x1p500 && v.reach() < 0x1p500)) return {{}, Box::far};
  // Two terms, in each of which either factor may be off. As much again twice over covers their own rounding.
  return {cross(u.value, v.value), 8 * (u.slack * v.reach() + v.slack * u.reach())};
}

}  // namespace solidspec
