#pragma once

#include <span>
#include <string>

#include "geometry/overlay/wrong_point.hpp"
#include "solidspec/vdm/truth.hpp"

// The words of boolean.point-set.

namespace solidspec::solid {

/// Its letter, and its name if there are names.
std::string operand_in_words(std::size_t operand, std::span<const std::string> names);

/// `clearance` is the point's distance from the nearest boundary, the result's too. The measurement is its distance
/// from the operands' alone.
vdm::Witness point_witness(const Comparison& comparison, const WrongPoint& wrong, double clearance,
                           std::span<const std::string> names);

}  // namespace solidspec::solid
