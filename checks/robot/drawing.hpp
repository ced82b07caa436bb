#pragma once

#include "spec/robot/kinematics.hpp"

namespace solidspec::checks {

/// The arm as rods between its joints, with the wanted pose if there is one, and the reached one, as three axes each.
vdm::Figure figure_of(const robot::Chain& chain, const std::optional<robot::Values>& values,
                      const std::optional<robot::Pose>& wanted);
/// Marks the same in each witness, as lines.
void outline(std::span<vdm::Witness> witnesses, const robot::Chain& chain, const robot::Values& values,
             const robot::Pose& wanted);
/// Rods along each of the lines.
vdm::Figure::Body rods(std::string name, const std::vector<vdm::Polyline>& lines, double radius);

}  // namespace solidspec::checks
