#pragma once

#include "checks/generators/soup.hpp"

namespace solidspec::testing {

using namespace shapes;

/// An integer map of determinant 1 that tilts every axis.
inline Vec3 sheared(const Vec3& p) {
  return {p[0] + p[1] + p[2], p[0] + 2 * p[1] + 3 * p[2], p[0] + 3 * p[1] + 6 * p[2]};
}

/// A rotation, up to rounding, that tilts every axis.
inline Vec3 tilted(const Vec3& p) { return Vec3{dot(p, {2, -1, 2}), dot(p, {2, 2, -1}), dot(p, {-1, 2, 2})} / 3.0; }

}  // namespace solidspec::testing
