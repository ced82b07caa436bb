#pragma once

#include <optional>
#include <span>
#include <vector>

#include "checks/gate/fault_places.hpp"

namespace solidspec::checks {

/// Numbers in the words of two faults are alike within this share, unless both are whole. A volume that is computed
/// from coordinates of six digits has that room.
inline constexpr double alike_numbers_share = 1e-4;
/// A measurement may get worse by this share, and by a tenth of the tolerance on its place.
inline constexpr double worsening_share = 0.01;

struct FaultMatch {
  std::optional<std::size_t> known = {};  ///< The known fault at its place.
  bool is_worse = false;
};

/// For each fault that was found. No known fault is given out twice. It takes O(n log n) time.
std::vector<FaultMatch> match_faults(std::span<const vdm::Fault> found, std::span<const vdm::Fault> known, Worse worse,
                                     const PlaceTolerance& tolerance);

}  // namespace solidspec::checks
