#pragma once

#include "solidspec/vdm/clause_on.hpp"

// What makes a boundary representation a solid, after ISO 10303-42. It is judged as its file has it.

namespace solidspec::brep {

struct Boundary;

struct Allowances {
  double gap = 0;               ///< How far a vertex may be from its curve, and an edge from its surface.
  bool may_touch = false;       ///< An edge may have any even number of faces.
  bool may_turn_edges = false;  ///< One that runs against the rest of its loop is taken the other way.
};

/// The whole domain.
std::vector<vdm::Clause> clauses();

/// A verdict on each clause but brep.faces-apart, which needs a mesh.
std::vector<vdm::Verdict> judge(const Boundary& boundary, const Allowances& allowances);

double default_gap(const Boundary& boundary);
/// Of vertices, edges and loops.
double greatest_gap(const Boundary& boundary);

struct Objection {
  std::string reason;
  /// Or else the faults are wide gaps and turned edges alone, and the kernel's shape is the solid that is meant.
  bool is_fatal;
  bool is_only_open = false;  ///< Its faces are sound, but do not close up.
};

/// What speaks against working with the kernel's shape of a solid. It may touch itself, and a surface may be open.
std::optional<Objection> objection_to(const Boundary& boundary);

/// The standard has a cavity's faces look out of it, and its oriented shell turn them in. Autodesk's exporters turn
/// them in themselves, and still write that shell. This takes such cavities as they are meant, and lists them as
/// repairs.
void take_cavities_as_meant(Boundary& boundary);

/// Where the kernel's shape is not the valid solid that the file has, if anywhere.
std::optional<vdm::Witness> misreading(const Boundary& boundary, double gap);

}  // namespace solidspec::brep
