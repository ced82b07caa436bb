#pragma once

#include "solidspec/vdm/clause.hpp"

namespace solidspec::cell {

/// The whole domain.
std::vector<vdm::Clause> clauses();

}  // namespace solidspec::cell
