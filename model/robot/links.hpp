#pragma once

#include "spec/robot/wrist.hpp"

namespace solidspec::robot {

/// Puts every link after the first, the wrist and the fingers where their joints say.
void assemble(Manipulator& arm);

/// The reference TRANSLATE-LINK and ROTATE-LINK.
void move_link(Robot& robot, const LinkCommand& command);

/// The reference for all four MOVE-WRIST operations. It makes the steps that the command brings.
void move_wrist(Robot& robot, const WristCommand& command);

}  // namespace solidspec::robot
