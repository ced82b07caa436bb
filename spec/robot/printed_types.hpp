#pragma once

#include "spec/robot/robot.hpp"

// The joints and the manipulator as Periyasamy prints them (sections 4.2.3 and 4.3.2), with their invariants. There a
// joint holds its two solids and an axis in space, and has no value.

namespace solidspec::robot {

/// The limits count lengths of the axis's direction.
struct Prisjoint {
  motion::Structure s1;
  motion::Structure s2;
  Axis<Rational> axis_of_move;
  Rational min_displ;
  Rational max_displ;
};

/// The limits are in radians.
struct Revoljoint {
  motion::Structure s1;
  motion::Structure s2;
  Axis<Rational> axis_of_rotation;
  Rational min_rotation;
  Rational max_rotation;
};

using Jointtype = std::variant<Prisjoint, Revoljoint>;

struct PrintedManipulator {
  std::vector<Link> links;
  std::vector<Jointtype> joints;
  Wrist wrist;
  std::vector<std::pair<Finger, Jointtype>> finger_grip_joints;
};

/// It need not be valid.
PrintedManipulator printed_form_of(const Manipulator& arm);

/// inv-Manipulator, and then inv-Prisjoint and inv-Revoljoint of every joint, conjunct by conjunct.
std::vector<vdm::Verdict> judge_printed_invariants(const PrintedManipulator& arm);
std::vector<vdm::Clause> printed_invariant_clauses();

}  // namespace solidspec::robot
