#pragma once

#include "checks/subjects/subject.hpp"

namespace solidspec::checks {

/// They may throw NoAnswer.
struct Solvers {
  robot::ForwardSolver forward;
  robot::InverseSolver inverse;
};

/// Somebody's kinematics. The solvers that it makes for a chain are used by one thread.
struct KinematicSubject {
  std::function<Solvers(const robot::Chain&, robot::Tolerance)> solvers_for;
  bool is_complete = true;     ///< It knows mimic joints and all four motions.
  std::string on_limits = {};  ///< What is fair to say when an answer is outside the limits.
  bool has_forward = true;
  bool has_inverse = true;
  bool is_external = false;  ///< It is another program, which may fail to answer.
};

KinematicSubject reference_kinematics();
KinematicSubject external_kinematics(const std::shared_ptr<Subject>& subject);

enum class KdlSolver : std::uint8_t { levenberg_marquardt, newton_with_limits };
KinematicSubject kdl_kinematics(KdlSolver solver);

}  // namespace solidspec::checks
