#pragma once

#include <functional>

#include "spec/boolean/auxiliaries.hpp"
#include "spec/boolean/derivation.hpp"

namespace solidspec::solid {

template <class Number>
struct TwoDirections;

/// Each call gives the id of a new edge.
using NewEdgeId = std::function<Id()>;

/// The auxiliary functions of Periyasamy, section 3.3, so that a test can swap in a faulty one.
struct Auxiliaries {
  using OfTwoEdges = std::function<Edge(const Edge&, const Edge&, const NewEdgeId&)>;

  std::function<Id(const IdsInUse&)> get_new_edgeid;
  std::function<Id(const IdsInUse&)> get_new_faceid;
  std::function<Loops(const Face&, const NewEdgeId&)> copy_edges;
  std::function<bool(const Face&, const Face&)> adjacent_faces;
  std::function<bool(const Face&, const Face&)> unmodified_face;
  std::function<bool(const Edge&, const Edge&)> unmodified_edge;
  std::function<bool(const ThreePoints&)> collinear;
  std::function<bool(const TwoDirections<Rational>&)> opposite_direction;
  OfTwoEdges part_of;
  OfTwoEdges extension_of;
  OfTwoEdges in_between;
};

const Auxiliaries& reference_auxiliaries();

IdsInUse ids_of(const Operands& operands);

/// Asks Get-new-edgeid, and records each answer as in use. Both arguments must outlive it.
NewEdgeId edge_ids_from(const Auxiliaries& functions, IdsInUse& in_use);

/// Gives a result its ids as BOOLEAN-SOLIDS does. Each face gets one from Get-new-faceid. A copy of an operand's face
/// gets its edges from Copy-edges, and any other face the ids of its edges from Get-new-edgeid.
void identify(BooleanResult& result, const Operands& operands, const Auxiliaries& functions = reference_auxiliaries());

}  // namespace solidspec::solid
