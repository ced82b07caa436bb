#pragma once

#include "model/boolean/auxiliaries.hpp"

namespace solidspec::checks {

/// Calls each function on a few faces and edges that are taken from the operands, and gives one verdict for each
/// auxiliary clause that was tried.
std::vector<vdm::Verdict> judge_auxiliaries(const solid::Auxiliaries& functions, const solid::Operands& operands);

}  // namespace solidspec::checks
