#include "spec/robot/wrist_call.hpp"

#include <algorithm>

namespace solidspec::robot {
namespace {

/// The same frame, without the large factor that products leave in a quaternion.
Frame reduced(Frame frame) {
  const auto& [w, v] = frame.rotation;
  frame.rotation = frame.rotation.scaled(1 / std::max({abs(w), abs(v.x()), abs(v.y()), abs(v.z())}));
  return frame;
}

template <class Kind>
bool are_joints_of_kind(const Manipulator& arm, const auto& moves) {
  return std::ranges::all_of(moves, [&](const auto& move) {
    return move.joint < arm.joints.size() && std::holds_alternative<Kind>(arm.joints[move.joint]);
  });
}

std::vector<Joint> joints_after(const Manipulator& arm, const WristStep& step) {
  std::vector<Joint> joints = arm.joints;
  const auto advance = [&](std::size_t i, const Amount<Rational>& amount) {
    std::visit([&](auto& joint) { joint = joint.advanced(amount); }, joints[i]);
  };
  for (const JointSlide& slide : step.slides) advance(slide.joint, amount_of(slide, arm));
  for (const JointTurn& turn : step.turns) advance(turn.joint, turn.amount);
  return joints;
}

}  // namespace

Amount<Rational> amount_of(const JointSlide& slide, const Manipulator& arm) {
  const Vector<Rational>& direction = bearing_of(arm.joints.at(slide.joint)).direction;
  return {slide.vector.dot(direction) / direction.dot(direction), {1, 0}};
}

Robot driven_to(Robot robot, const std::vector<Joint>& joints) {
  Manipulator& arm = robot.arm;
  std::optional<Frame> so_far;
  const auto carry = [&](Link& link) {
    if (so_far) link.geometry.frame = reduced(*so_far * link.geometry.frame);
  };
  Frame parent = arm.links.at(0).geometry.frame;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    if (!is_same(arm.joints.at(i), joints[i])) {
      const Drive<Rational> drive{parent * bearing_of(joints[i]).mount,
                                  displacement_of(joints[i]) * displacement_of(arm.joints[i]).inverse()};
      so_far = reduced(so_far.value_or(Frame::identity()) * drive(Frame::identity()));
    }
    parent = link_after(arm, i).geometry.frame;
    carry(link_after(arm, i));
  }
  for (auto& [finger, joint] : arm.gripper.fingers) carry(finger);
  arm.joints = joints;
  return robot;
}

WristCall::WristCall(Motion motion, const Robot& before, const WristCommand& given) : old(before), command(given) {
  const bool has_path = motion == Motion::interleaved || motion == Motion::concurrent;
  is_well_formed = vdm::is_valid(command) && (has_path ? command.path.size() == command.steps.size() + 1
                                                       : command.path.empty() && command.steps.size() == 1);
  has_its_joints = std::ranges::all_of(command.steps, [&](const WristStep& step) {
    return are_joints_of_kind<PrismaticJoint<Rational>>(old.arm, step.slides) &&
           are_joints_of_kind<RevoluteJoint<Rational>>(old.arm, step.turns);
  });
  if (!is_well_formed || !has_its_joints) return;
  const std::vector<Frame> poses =
      has_path ? command.path : std::vector{old.arm.gripper.wrist.geometry.frame, command.destination};
  for (std::size_t t = 0; t < command.steps.size(); ++t) {
    const Stage& stage =
        stages.emplace_back(Stage{command.steps[t], t == 0 ? old : results.back(), poses[t], poses[t + 1]});
    results.push_back(driven_to(stage.robot, joints_after(stage.robot.arm, stage.step)));
  }
}

}  // namespace solidspec::robot
