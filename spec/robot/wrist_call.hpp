#pragma once

#include "spec/robot/wrist.hpp"

// What the contracts of MOVE-WRIST speak of.

namespace solidspec::robot {

/// The robot after TRANSLATE-LINK or ROTATE-LINK has given each joint of its chain these values: by Theorems 10 and 11,
/// each moves all that comes after it.
Robot driven_to(Robot robot, const std::vector<Joint>& joints);

/// One step of a command, with the robot before it and the poses between which it is to take the wrist.
struct Stage {
  const WristStep& step;
  Robot robot;
  Frame from;
  Frame to;

  const Bearing<Rational>& bearing(std::size_t joint) const { return bearing_of(robot.arm.joints.at(joint)); }
  Axis<Rational> axis(std::size_t joint) const {
    return axis_of(robot.arm.joints.at(joint), robot.arm.links.at(joint));
  }
  const Frame& second_link(std::size_t joint) const { return link_after(robot.arm, joint).geometry.frame; }

  Vector<Rational> travel() const { return to.translation - from.translation; }
  Quaternion<Rational> change_in_orientation() const { return to.rotation * from.rotation.conjugate(); }

  /// A vector or a rotation of space, as the base's frame has it.
  Vector<Rational> in_base(const Vector<Rational>& vector) const { return robot.base.rotation.apply_inverse(vector); }
  Quaternion<Rational> in_base(const Quaternion<Rational>& rotation) const { return {rotation.w, in_base(rotation.v)}; }
};

/// A command on a valid robot.
struct WristCall {
  WristCall(Motion motion, const Robot& before, const WristCommand& given);

  const Robot& old;
  const WristCommand& command;
  /// The command's frames and angles are valid, and it has the steps and the path that its operation takes.
  bool is_well_formed;
  /// Each slide is of a prismatic joint of the chain, and each turn of a revolute one.
  bool has_its_joints = false;
  /// Where both hold, a stage for each step, and the robot after each.
  std::vector<Stage> stages;
  std::vector<Robot> results;
};

}  // namespace solidspec::robot
