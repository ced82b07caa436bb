#pragma once

#include <vector>

#include "solidspec/vdm/clause.hpp"

namespace solidspec::robot {

std::vector<vdm::Clause> clauses();

}  // namespace solidspec::robot
