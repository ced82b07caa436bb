#include "model/robot/links.hpp"

namespace solidspec::robot {
namespace {

void hang(Link& link, const Joint& joint, const Link& parent) {
  link.geometry.frame = parent.geometry.frame * bearing_of(joint).mount * displacement_of(joint);
}

void assemble_from(Manipulator& arm, std::size_t first) {
  for (std::size_t i = first; i < arm.joints.size(); ++i) hang(link_after(arm, i), arm.joints[i], arm.links[i]);
  for (auto& [finger, joint] : arm.gripper.fingers) hang(finger, joint, arm.gripper.wrist);
}

}  // namespace

void assemble(Manipulator& arm) { assemble_from(arm, 0); }

void move_link(Robot& robot, const LinkCommand& command) {
  for (std::size_t i = 0; i < robot.arm.joints.size(); ++i) {
    if (link_after(robot.arm, i).id != command.link) continue;
    std::visit([&](auto& joint) { joint = joint.advanced(command.amount); }, robot.arm.joints[i]);
    assemble_from(robot.arm, i);
  }
}

void move_wrist(Robot& robot, const WristCommand& command) {
  const auto advance = [&](std::size_t i, const Amount<Rational>& amount) {
    std::visit([&](auto& joint) { joint = joint.advanced(amount); }, robot.arm.joints.at(i));
  };
  for (const WristStep& step : command.steps) {
    for (const JointSlide& slide : step.slides) advance(slide.joint, amount_of(slide, robot.arm));
    for (const JointTurn& turn : step.turns) advance(turn.joint, turn.amount);
  }
  assemble(robot.arm);
}

}  // namespace solidspec::robot
