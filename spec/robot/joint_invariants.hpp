#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/robot/printed_types.hpp"

// inv-Prisjoint and inv-Revoljoint (Periyasamy, section 4.2.3). Each says that certain points exist. It holds when they
// have been found and tested exactly, is violated when there can be none, and is otherwise undecided.

namespace solidspec::robot {

std::vector<vdm::Verdict> judge_joint(const Jointtype& joint);
std::vector<vdm::Clause> joint_invariant_clauses();

}  // namespace solidspec::robot
