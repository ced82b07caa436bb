#pragma once

#include "checks/campaigns.hpp"

namespace solidspec::checks {

/// Generated solids meet the mesh clauses, and convex ones the thesis's hypotheses.
Suite solids_suite();

SuiteEntry solid_suite_entry();

}  // namespace solidspec::checks
