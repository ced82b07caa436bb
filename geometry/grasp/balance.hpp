#pragma once

#include <optional>
#include <span>

#include "solidspec/numbers/triple.hpp"

namespace solidspec::grasp {

/// Where a force may press on a body.
struct Push {
  Vec3 point;
  Vec3 normal;  ///< Of length 1.
};

/// Forces are in balance if what is left is this share of their sum. Torques count as forces at the pushes' spread.
constexpr double balance_residue = 1e-6;

/// Whether some forces at these points, not all zero and each within `slope` (a tangent) of its normal, cancel in force
/// and in torque. None if the search does not settle it.
std::optional<bool> can_balance(std::span<const Push> pushes, double slope);

}  // namespace solidspec::grasp
