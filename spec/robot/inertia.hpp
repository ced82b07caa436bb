#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/robot/structure.hpp"

namespace solidspec::robot {

/// robot.inertia.
const vdm::ClauseOn<Structure>& inertia_clause();

/// On masses and inertias that the clause lets pass, though some simulator does not.
std::vector<std::string> inertia_notes(const Structure& structure);

}  // namespace solidspec::robot
