#pragma once

#include "solidspec/spec/robot/robot.hpp"

namespace solidspec::robot {

/// Puts every link after the first, the wrist and the fingers where their joints say.
void assemble(Manipulator& arm);

/// The reference TRANSLATE-LINK and ROTATE-LINK.
void move_link(Robot& robot, const LinkCommand& command);

}  // namespace solidspec::robot
