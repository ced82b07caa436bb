#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/checks/robot/subjects.hpp"
#include "solidspec/model/robot/links.hpp"

namespace solidspec::checks {

struct RobotsSetting {
  KinematicSubject subject = reference_kinematics();
  /// Commands on single links, in exact arithmetic, are tried if this is set and the arms are generated.
  std::function<void(robot::Robot&, const robot::LinkCommand&)> move_link = robot::move_link;
  std::optional<robot::Chain> chain = {};
  robot::Tolerance tolerance = robot::Tolerance::standard();
};

/// Sections 4.2.3 and 4.3: sequences of commands on links, and of moves of the wrist.
Suite robots_suite(const RobotsSetting& setting);
/// For saved cases. The program, if there is one, is asked again.
Suite robots_replay(const std::shared_ptr<Subject>& program);

}  // namespace solidspec::checks
