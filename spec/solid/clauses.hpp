#pragma once

#include <vector>

#include "solidspec/vdm/clause.hpp"

namespace solidspec::solid {

/// Those of meshes and of the thesis's objects, and that the fast predicates refine their definitions.
std::vector<vdm::Clause> clauses();

}  // namespace solidspec::solid
