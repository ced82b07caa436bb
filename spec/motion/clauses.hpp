#pragma once

#include <vector>

#include "solidspec/vdm/clause.hpp"

namespace solidspec::motion {

std::vector<vdm::Clause> clauses();

}  // namespace solidspec::motion
