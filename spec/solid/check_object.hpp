#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/solid/object.hpp"

namespace solidspec::solid {

/// That the TYPE field is right. Only a given object can break it.
const vdm::ClauseOn<Object<Rational>>& object_type_clause();

/// The hypotheses and invariants, on an object that was given with its own ids, normals and loops. If its faces are
/// plane polygons, the mesh clauses on them come first, and decide whether it has an interior.
vdm::Result check_object(const Object<Rational>& object);

}  // namespace solidspec::solid
