#pragma once

#include <set>

#include "solidspec/vdm/clause_on.hpp"
#include "spec/solid/object_predicates.hpp"

// The contracts of the auxiliary functions of Periyasamy, section 3.3, as printed. Each clause takes the arguments of
// a call and then its result.

namespace solidspec::solid {

/// Those of all the edges and faces that exist when a function is called.
struct IdsInUse {
  std::set<Id> edges;
  std::set<Id> faces;
};

using Loops = std::vector<Loop<Rational>>;
using ThreePoints = std::array<Point<Rational>, 3>;

struct AuxiliaryClauses {
  vdm::ClauseOn<IdsInUse, Id> get_new_edgeid;
  vdm::ClauseOn<IdsInUse, Id> get_new_faceid;
  vdm::ClauseOn<IdsInUse, Face, Loops> copy_edges;
  vdm::ClauseOn<Face, Loops> lemma_n1;
  vdm::ClauseOn<Face, Face, bool> adjacent_faces;
  vdm::ClauseOn<Face, Face, bool> unmodified_face;
  vdm::ClauseOn<Edge, Edge, bool> unmodified_edge;
  vdm::ClauseOn<ThreePoints, bool> collinear;
  vdm::ClauseOn<IdsInUse, Edge, Edge, Edge> part_of;
  vdm::ClauseOn<IdsInUse, Edge, Edge, Edge> extension_of;
  vdm::ClauseOn<IdsInUse, Edge, Edge, Edge> in_between;

  /// With that of Opposite-direction.
  std::vector<vdm::Clause> all() const;
};

const AuxiliaryClauses& auxiliary_clauses();

}  // namespace solidspec::solid
