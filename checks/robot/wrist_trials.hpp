#pragma once

#include "checks/generators/wrist_moves.hpp"

namespace solidspec::checks {

/// Judges the contract of the command, and the invariants of the robot that it leaves, the printed ones too.
Trial wrist_trial(const WristCase& given, const robot::WristMover& implementation);

/// None if the saved case is of another kind. Throws InputError.
std::optional<WristCase> saved_wrist_case(const formats::Json& data);

/// Throws InputError unless the plan of a saved case is small and can be built.
void require_buildable(const ArmPlan& arm, const std::string& place);

}  // namespace solidspec::checks
