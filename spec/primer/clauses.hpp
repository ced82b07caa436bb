#pragma once

#include <vector>

#include "solidspec/spec/vdm/clause.hpp"

namespace solidspec::primer {

std::vector<vdm::Clause> clauses();

}  // namespace solidspec::primer
