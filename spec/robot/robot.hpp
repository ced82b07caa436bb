#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "solidspec/vdm/verdict.hpp"
#include "spec/motion/structure.hpp"
#include "spec/robot/joints.hpp"

// Periyasamy, sections 4.3.2 and 4.3.3, over the rationals. The clauses are made of the predicates in joints.hpp, about
// which theorems.hpp speaks one pair of links at a time. Here a joint has a value and is placed by its position in the
// chain; printed_types.hpp has the joints as they are printed.

namespace solidspec::design {
struct Schema;
}

namespace solidspec::robot {

using Frame = Transformation<Rational>;

struct Joint : std::variant<PrismaticJoint<Rational>, RevoluteJoint<Rational>> {
  using variant::variant;
};

struct Link {
  BOOST_HANA_DEFINE_STRUCT(Link, (int, id), (motion::Structure, geometry));
};

/// It counts as the last link.
struct Wrist : Link {
  using Renames = Link;
};

struct Finger : Link {
  using Renames = Link;
};

struct Gripper {
  /// Each with its joint to the wrist.
  using Fingers = std::vector<std::pair<Finger, Joint>>;
  BOOST_HANA_DEFINE_STRUCT(Gripper, (Wrist, wrist), (Fingers, fingers));
};

/// Joint i joins link i to the next, or to the wrist.
struct Manipulator {
  BOOST_HANA_DEFINE_STRUCT(Manipulator, (std::vector<Link>, links), (std::vector<Joint>, joints), (Gripper, gripper));
};

struct Robot {
  BOOST_HANA_DEFINE_STRUCT(Robot, (Frame, base), (Manipulator, arm));
};

/// A link, the wrist or a finger, with the joint that it hangs on and the position of its parent among the members.
struct Member {
  const Link* link;
  const Joint* joint;  ///< Null for the first link.
  std::size_t parent;
};

/// Each comes after its parent. There must be as many joints as links.
std::vector<Member> members_of(const Manipulator& arm);

/// The second link of a joint of the chain.
const Link& link_after(const Manipulator& arm, std::size_t joint);
Link& link_after(Manipulator& arm, std::size_t joint);

/// Whether it meets arm.manipulator, on which all else relies.
bool is_well_formed(const Manipulator& arm);

bool is_same(const Joint& a, const Joint& b);
/// In space.
Axis<Rational> axis_of(const Joint& joint, const Link& first);
const Bearing<Rational>& bearing_of(const Joint& joint);
Frame displacement_of(const Joint& joint);

/// The arguments of TRANSLATE-LINK or ROTATE-LINK.
struct LinkCommand {
  BOOST_HANA_DEFINE_STRUCT(LinkCommand, (int, link), (bool, turns), (Amount<Rational>, amount));
};

std::vector<vdm::Verdict> judge_invariants(const Robot& robot);

/// Calls the implementation on a valid robot if the precondition holds, and judges the postcondition, Theorem 10 or 11
/// and the invariants.
std::vector<vdm::Verdict> call_move_link(const std::function<void(Robot&, const LinkCommand&)>& implementation,
                                         Robot& robot, const LinkCommand& command);

/// All that those two give verdicts on.
std::vector<vdm::Clause> link_clauses();

/// The state, and the frames of its invariants and of the six operations of sections 4.3.3 and 4.3.4.
design::Schema schema();

}  // namespace solidspec::robot
