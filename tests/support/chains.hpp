#pragma once

#include "spec/robot/chain.hpp"

namespace solidspec::testing {

/// A joint about z that may go 2 rad either way, then one along x that may go from 0 to 1, then a tool 1 further out.
/// With the values (a, s), the tip is at (1 + s) (cos a, sin a, 0).
inline robot::Chain polar_arm() {
  using robot::Pose;
  return {2,
          {{"swing", true, true, -2, 2, 0, 1, 0}, {"reach", false, true, 0, 1, 1, 1, 0}},
          {{Pose::identity(), {0, 0, 1}, 0}, {Pose::identity(), {1, 0, 0}, 1}},
          {{1, 0, 0}, {0, 0, 0, 1}}};
}

inline robot::Pose polar_pose(double angle, double radius) {
  return {{radius * std::cos(angle), radius * std::sin(angle), 0}, {0, 0, std::sin(angle / 2), std::cos(angle / 2)}};
}

}  // namespace solidspec::testing
