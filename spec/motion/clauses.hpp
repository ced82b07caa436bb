#pragma once

#include <vector>

#include "solidspec/spec/vdm/clause.hpp"

namespace solidspec::motion {

std::vector<vdm::Clause> clauses();

}  // namespace solidspec::motion
