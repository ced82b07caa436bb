#pragma once

#include "spec/robot/robot.hpp"

// The operations of the class JOINTTYPE (Periyasamy, Appendix A). The appendix gives only their names. By step 2 of
// section 6.4.3 each implements what sections 4.3.3 and 4.3.4 assert of a joint, so none looks at where the joint
// stands now, or at its lower limit.

namespace solidspec::design {

enum class JointKind : std::uint8_t { prismatic, revolute };

struct TypeQuestion {
  robot::Joint joint;
  JointKind kind;
};

struct DisplacementQuestion {
  robot::Joint joint;
  Vector<Rational> v;  ///< In the frame of the joint's mount.
};

struct RotationQuestion {
  robot::Joint joint;
  Rational angle;
  Vector<Rational> axis;  ///< Likewise.
};

struct JointChecks {
  std::function<bool(const TypeQuestion&)> joint_type;
  std::function<bool(const DisplacementQuestion&)> displacement;
  std::function<bool(const RotationQuestion&)> rotation;
};

// Each calls the implementation if the precondition holds, and judges its answer.
std::vector<vdm::Verdict> call_check(const JointChecks& implementation, const TypeQuestion& in);
std::vector<vdm::Verdict> call_check(const JointChecks& implementation, const DisplacementQuestion& in);
std::vector<vdm::Verdict> call_check(const JointChecks& implementation, const RotationQuestion& in);

std::vector<vdm::Clause> joint_check_clauses();

}  // namespace solidspec::design
