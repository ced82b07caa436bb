#pragma once

#include "geometry/rigid_motion.hpp"

namespace solidspec {

/// The upright box round one that has been moved, up to rounding.
inline Box moved_box(const Box& box, const RigidMotion<RotationMatrix<double>>& motion) {
  const Vec3 half = box.size() / 2;
  const auto& rows = motion.rotation.rows;
  const Vec3 reach{dot(abs(rows[0]), half), dot(abs(rows[1]), half), dot(abs(rows[2]), half)};
  return {motion(box.centre()) - reach, motion(box.centre()) + reach};
}

}  // namespace solidspec
