#pragma once

#include "checks/trajectory/motion_figure.hpp"
#include "solidspec/vdm/body_motion.hpp"

namespace solidspec::checks::drawn {

struct Approach {
  vdm::BodyMotion::Moment moment;
  collision::Pair pair;
  collision::Encounter encounter;
};

/// Gives a motion that is laid out a lower bound on its clearance in each of a few hundred stretches, its steps their
/// margins, and a sentence on both. Returns the nearest approach that was found, if there is anything to measure.
std::optional<Approach> add_clearances(std::span<const Episode> episodes, vdm::BodyMotion& motion,
                                       const std::atomic<bool>* interrupted);

}  // namespace solidspec::checks::drawn
