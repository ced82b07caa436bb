#pragma once

#include "spec/robot/structure.hpp"
#include "spec/solid/solid.hpp"

// The first part of the joint invariants of Periyasamy, section 4.2.3: some point of the axis is on both links.

namespace solidspec::robot {

/// A valid solid of a mesh file, and where the file puts it, in metres.
struct PlacedSolid {
  solid::Solid solid;
  std::array<Vec3, 3> rows = {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}};
  Vec3 translation = {0, 0, 0};

  Vec3 placed(const Vec3& p) const { return Vec3{dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)} + translation; }
  /// The inverse. It is not finite if the placement flattens the solid.
  Vec3 unplaced(const Vec3& p) const;
};

/// The solids of a mesh file, by the name that the description gives it. They may overlap. None unless all are valid.
using MeshSource = FunctionRef<std::span<const PlacedSolid>(const std::string& file)>;

struct Connections {
  std::vector<vdm::Verdict> verdicts;  ///< None on a clause for which no joint could be judged.
  std::uint64_t judged = 0;
  std::vector<vdm::Skipped> skipped = {};  ///< For each clause, the joints that could not be judged.
};

/// A link is its collision shapes, or if it has none its visual ones. Each may be `gap` short of the common point.
Connections judge_connections(const Structure& structure, MeshSource meshes, double gap);

std::vector<vdm::Clause> connection_clauses();

}  // namespace solidspec::robot
