#pragma once

#include "solidspec/vdm/verdict.hpp"
#include "spec/cell/item.hpp"

// The geometric conditions of PICK and PLACE. Lengths are in metres.

namespace solidspec::cell {

struct Grip {
  Placed part;
  std::vector<Placed> fingers;  ///< The bodies that grip. Those of one link have one name. They may lack features.
  double tolerance;             ///< How far a finger may stay from the part, or press into it.
  /// No joint moves the fingers against each other, so they are cups or magnets. One finger alone always is one.
  bool is_rigid = false;
};

/// That the tool grips the part on opposed features, or on one flat one. Adds facts that say how.
std::vector<vdm::Verdict> judge_grip(const Grip& grip, std::vector<vdm::Fact>& facts);

/// Both must have features. `judge_seating` is in model/cell/seating.hpp, for it searches for their contacts.
struct Seating {
  Placed part;
  Placed target;
  /// The names of a feature of the part and one of the target. If there are none, they must touch somewhere in an area.
  std::vector<std::pair<std::string, std::string>> mates;
  double play;
  double tolerance;  ///< How far the part may be from its place.
};

/// Our own clauses of both. PLACE also has some of assembly's.
std::vector<vdm::Clause> fit_clauses();

}  // namespace solidspec::cell
