#pragma once

#include "spec/robot/kinematics.hpp"
#include "spec/robot/robot.hpp"

// The four MOVE-WRIST operations on the thesis's robot (Periyasamy, section 4.3.4), in exact arithmetic. Each printed
// precondition says that certain lists of joints, amounts and poses exist. To find them is inverse kinematics, which
// has no rational answer in general, so a command brings them and the precondition tests them.

namespace solidspec::robot {

/// The X, Y and Z components of a change in orientation, which the thesis does not define. Here they are turns about
/// the base's axes, made in that order. Their sums are taken modulo a whole turn.
struct Components {
  BOOST_HANA_DEFINE_STRUCT(Components, (Angle<Rational>, x), (Angle<Rational>, y), (Angle<Rational>, z));
};

/// An element of jnlist, counted from 0, with its vector in the frame of the joint's second link.
struct JointSlide {
  BOOST_HANA_DEFINE_STRUCT(JointSlide, (std::size_t, joint), (Vector<Rational>, vector));
};

/// Likewise with its angle, and its elements of Xlist, Ylist and Zlist, of which MOVE-WRIST-OTR has none.
struct JointTurn {
  BOOST_HANA_DEFINE_STRUCT(JointTurn, (std::size_t, joint), (Amount<Rational>, amount), (Components, components));
};

/// Joints that move together.
struct WristStep {
  BOOST_HANA_DEFINE_STRUCT(WristStep, (std::vector<JointSlide>, slides), (std::vector<JointTurn>, turns));
};

/// MOVE-WRIST-T and -OR have one step and no path. The others have Plist, and a step between each two of its poses.
struct WristCommand {
  BOOST_HANA_DEFINE_STRUCT(WristCommand, (Frame, destination), (std::vector<Frame>, path),
                           (std::vector<WristStep>, steps));
};

using WristMover = std::function<void(Robot&, const WristCommand&)>;

/// As an argument of TRANSLATE-LINK: the part of the vector that is along the joint's axis.
Amount<Rational> amount_of(const JointSlide& slide, const Manipulator& arm);

/// Calls the implementation on a valid robot if the precondition holds, and judges the postcondition.
std::vector<vdm::Verdict> call_move_wrist(Motion motion, const WristMover& implementation, Robot& robot,
                                          const WristCommand& command);

std::vector<vdm::Clause> wrist_clauses();

}  // namespace solidspec::robot
