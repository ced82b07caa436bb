#pragma once

#include "checks/campaigns.hpp"
#include "checks/cell/judge_cell.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

using CellJudge = std::function<void(const LoadedCell&, const CellOptions&, vdm::Result&)>;

/// Tests the judge on generated cells. A quarter of them are right, and the rest have each flaw in turn.
Suite cell_suite(const CellJudge& judge);

/// Clauses that only a campaign can judge, because it knows the answer from how it made the case.
std::vector<vdm::Clause> cell_oracles();
SuiteEntry cell_suite_entry();

}  // namespace solidspec::checks
