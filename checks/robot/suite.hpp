#pragma once

#include "checks/campaigns.hpp"
#include "checks/robot/subjects.hpp"
#include "model/robot/links.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

struct RobotsSetting {
  KinematicSubject subject = reference_kinematics();
  /// Commands on single links, in exact arithmetic, are tried if this is set and the arms are generated.
  std::function<void(robot::Robot&, const robot::LinkCommand&)> move_link = robot::move_link;
  std::optional<robot::Chain> chain = {};
  robot::Tolerance tolerance = robot::Tolerance::standard();
  /// Exact moves of the wrist are tried along with those commands.
  robot::WristMover move_wrist = robot::move_wrist;
};

/// Sections 4.2.3 and 4.3: sequences of commands on links, and of moves of the wrist.
Suite robots_suite(const RobotsSetting& setting);
SuiteEntry robot_suite_entry();

}  // namespace solidspec::checks
