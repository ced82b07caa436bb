#pragma once

#include "checks/trajectory/motion_figure.hpp"
#include "solidspec/vdm/body_motion.hpp"

namespace solidspec::checks::drawn {

/// Gives the motion a step for each episode, with all its waypoints and their positions; and its axis and duration.
void lay_out(std::span<const Episode> episodes, vdm::BodyMotion& motion);

/// Where on the step the position is; the nearer end, if it is outside.
collision::Moment moment_at(const vdm::BodyMotion::Step& step, double position);
collision::Configuration values_at(const vdm::BodyMotion::Step& step, const collision::Moment& moment);

/// Leaves out waypoints if a page cannot bear them all, but none beside a mark. Gives a sentence that says so.
std::string thin_out(vdm::BodyMotion& motion);

}  // namespace solidspec::checks::drawn
