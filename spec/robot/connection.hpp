#pragma once

#include "spec/robot/structure.hpp"
#include "spec/solid/solid.hpp"

// The first part of the joint invariants of Periyasamy, section 4.2.3: some point of the axis is on both links.

namespace solidspec::robot {

/// The valid solid that a mesh file holds, by the name that the description gives it; null if there is none to be had.
using MeshSource = FunctionRef<const solid::Solid*(const std::string& file)>;

struct Connections {
  std::vector<vdm::Verdict> verdicts;  ///< None on a clause for which no joint could be judged.
  std::uint64_t judged = 0;
  std::vector<vdm::Skipped> skipped = {};  ///< For each clause, the joints that could not be judged.
};

/// A link is its collision shapes, or if it has none its visual ones. Each may be `gap` short of the common point.
Connections judge_connections(const Structure& structure, MeshSource meshes, double gap);

std::vector<vdm::Clause> connection_clauses();

}  // namespace solidspec::robot
