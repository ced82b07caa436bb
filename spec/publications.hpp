#pragma once

#include <vector>

#include "solidspec/vdm/clause.hpp"

namespace solidspec {

/// Those that our clauses cite.
std::vector<vdm::Publication> publications();

}  // namespace solidspec
