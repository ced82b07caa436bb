#pragma once

#include "solidspec/vdm/verdict.hpp"
#include "spec/cell/item.hpp"

// The geometric conditions of PICK and PLACE. Lengths are in metres.

namespace solidspec::cell {

struct Grip {
  Placed part;
  std::vector<Placed> fingers;  ///< The bodies that grip. Those of one link have one name. They may lack features.
  double tolerance;             ///< How far a finger may stay from the part, or press into it.
};

/// That the tool grips the part on opposed features, or on one flat one. Adds facts that say how.
std::vector<vdm::Verdict> judge_grip(const Grip& grip, std::vector<vdm::Fact>& facts);

struct Seating {
  Placed part;
  Placed target;
  /// The names of a feature of the part and one of the target. If there are none, they must touch somewhere in an area.
  std::vector<std::pair<std::string, std::string>> mates;
  double play;
  double tolerance;  ///< How far the part may be from its place.
};

/// That the part meets the Assembly contract with its target. Throws std::invalid_argument for a name of no feature.
std::vector<vdm::Verdict> judge_seating(const Seating& seating, std::vector<vdm::Fact>& facts);

/// The clauses of both.
std::vector<vdm::Clause> fit_clauses();

}  // namespace solidspec::cell
