#pragma once

#include "checks/generators/arms.hpp"
#include "spec/robot/wrist.hpp"

namespace solidspec::checks {

/// An exact robot whose links are solids that meet at their joints, and one command to its wrist.
struct WristCase {
  BOOST_HANA_DEFINE_STRUCT(WristCase, (std::string, motion), (robot::Frame, base), (ArmPlan, arm),
                           (robot::WristCommand, command));

  /// The first link stands at the base, and the plan's commands have been carried out. The plan must be valid.
  robot::Robot built() const;
};

/// The commands meet the printed preconditions, which few arms allow for turns. So each arm ends in three revolute
/// joints whose axes meet at the wrist's origin, and start parallel to the base's z, y and x.
rc::Gen<Experiment> experiments_on_wrists(robot::Motion motion, const std::function<Trial(const WristCase&)>& attempt);

}  // namespace solidspec::checks
