#include "spec/design/joint_checks.hpp"

#include "solidspec/vdm/operation.hpp"
#include "spec/thesis.hpp"

namespace solidspec::design {
namespace {

/// Appendix A gives only the operation's name. Its contract follows from what chapter 4 asks of joints.
vdm::Clause inferred(std::string id, const std::string& item, std::string section, std::string statement,
                     std::string formula) {
  return {std::move(id), std::move(statement), std::move(formula), {{key_of(item), std::move(section)}}};
}

bool is_prisjoint(const robot::Joint& joint) { return std::holds_alternative<robot::PrismaticJoint<Rational>>(joint); }
bool is_revoljoint(const robot::Joint& joint) { return std::holds_alternative<robot::RevoluteJoint<Rational>>(joint); }

const auto& check_joint_type() {
  static const auto contract =
      vdm::operation("design.check-joint-type")
          .post(inferred("answer", "Check-joint-type", "Appendix A, 4.3.3",
                         "Check-Joint-type tells whether the joint is of the kind that an operation needs",
                         "b ⇔ jn ∈ Prisjoint for a translation, and b ⇔ jn ∈ Revoljoint for a rotation"),
                [](const TypeQuestion& in, bool answer) {
                  return answer == (in.kind == JointKind::prismatic ? is_prisjoint(in.joint) : is_revoljoint(in.joint));
                });
  return contract;
}

const auto& check_displacement() {
  static const auto contract =
      vdm::operation("design.check-displacement")
          .pre(inferred("prismatic", "Check-displacement", "Appendix A, 4.3.4",
                        "Check-displacement is asked of a prismatic joint", "jn ∈ Prisjoint"),
               [](const DisplacementQuestion& in) { return is_prisjoint(in.joint); })
          .post(inferred("answer", "Check-displacement", "Appendix A, 4.3.4",
                         "it tells whether the vector is parallel to the axis, and no longer than the greatest "
                         "displacement",
                         "b ⇔ parallel(AXIS-OF-MOVE(jn), v) ∧ norm(v) ≤ MAX-DISPL(jn)"),
                [](const DisplacementQuestion& in, bool answer) {
                  const robot::Bearing<Rational>& own = bearing_of(in.joint);
                  // The axis's direction is the unit of the limit.
                  const Rational squared_limit = own.high * own.high * own.direction.dot(own.direction);
                  return answer == (parallel(own.direction, in.v) && own.high >= 0 && in.v.dot(in.v) <= squared_limit);
                });
  return contract;
}

const auto& check_rotation() {
  static const auto contract =
      vdm::operation("design.check-rotation")
          .pre(inferred("revolute", "Check-rotation", "Appendix A, 4.3.4",
                        "Check-rotation is asked of a revolute joint, and an axis", "jn ∈ Revoljoint ∧ a ≠ 0"),
               [](const RotationQuestion& in) { return is_revoljoint(in.joint) && !is_zero(in.axis); })
          .post(inferred("answer", "Check-rotation", "Appendix A, 4.3.4",
                         "it tells whether the axis is parallel to the joint's, and the angle is no more than the "
                         "greatest rotation",
                         "b ⇔ parallel(AXIS-OF-ROTATION(jn), a) ∧ θ ≤ MAX-ROTATION(jn)"),
                [](const RotationQuestion& in, bool answer) {
                  const robot::Bearing<Rational>& own = bearing_of(in.joint);
                  return answer == (parallel(own.direction, in.axis) && in.angle <= own.high);
                });
  return contract;
}

}  // namespace

std::vector<vdm::Verdict> call_check(const JointChecks& implementation, const TypeQuestion& in) {
  return check_joint_type().call_without_invariants(implementation.joint_type, in).verdicts;
}

std::vector<vdm::Verdict> call_check(const JointChecks& implementation, const DisplacementQuestion& in) {
  return check_displacement().call_without_invariants(implementation.displacement, in).verdicts;
}

std::vector<vdm::Verdict> call_check(const JointChecks& implementation, const RotationQuestion& in) {
  return check_rotation().call_without_invariants(implementation.rotation, in).verdicts;
}

std::vector<vdm::Clause> joint_check_clauses() {
  return vdm::clauses_of(check_joint_type(), check_displacement(), check_rotation());
}

}  // namespace solidspec::design
