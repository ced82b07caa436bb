#pragma once

#include "solidspec/spec/robot/kinematics.hpp"

namespace solidspec::checks {

struct Solvers {
  robot::ForwardSolver forward;
  robot::InverseSolver inverse;
};

/// Somebody's kinematics. The solvers that it makes for a chain are used by one thread.
struct KinematicSubject {
  std::function<Solvers(const robot::Chain&, robot::Tolerance)> solvers_for;
  bool is_complete = true;     ///< It knows mimic joints and all four motions.
  std::string on_limits = {};  ///< What is fair to say when an answer is outside the limits.
};

KinematicSubject reference_kinematics();

enum class KdlSolver : std::uint8_t { levenberg_marquardt, newton_with_limits };
KinematicSubject kdl_kinematics(KdlSolver solver);

}  // namespace solidspec::checks
