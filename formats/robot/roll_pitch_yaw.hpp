#pragma once

#include <cmath>

#include "spec/robot/description.hpp"

namespace solidspec::formats {

/// Turns about the fixed axes x, y and z, in that order.
inline robot::Xyzw from_roll_pitch_yaw(const robot::Xyz& angles) {
  const auto halves = [&](std::size_t i) { return std::pair(std::cos(angles[i] / 2), std::sin(angles[i] / 2)); };
  const auto [cr, sr] = halves(0);
  const auto [cp, sp] = halves(1);
  const auto [cy, sy] = halves(2);
  return {sr * cp * cy - cr * sp * sy, cr * sp * cy + sr * cp * sy, cr * cp * sy - sr * sp * cy,
          cr * cp * cy + sr * sp * sy};
}

/// Whether an angle is one that people give in degrees.
inline bool is_round_in_degrees(double angle) {
  return std::abs(angle) >= 10 && std::abs(angle) <= 360 && std::fmod(angle, 5) == 0;
}

}  // namespace solidspec::formats
