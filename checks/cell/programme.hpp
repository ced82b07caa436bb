#pragma once

#include "spec/cell/layout.hpp"

// What the names and numbers of a cell's steps mean in its layout. Each throws InputError with the line.

namespace solidspec::checks {

collision::Configuration with_joint_values(const trajectory::PlanningScene& planning, collision::Configuration values,
                                           const cell::JointValues& given, std::uint64_t line);

/// Finds the mistakes of all steps before the first is judged, but for those in tables. The error names the step.
void require_meaningful_steps(const cell::Layout& layout);

/// Whether a link of which the shape is not known is among those that grip.
bool has_unknown_finger(const cell::Layout& layout);

}  // namespace solidspec::checks
