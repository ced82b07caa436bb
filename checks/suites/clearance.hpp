#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/model/clearance/offset.hpp"
#include "solidspec/spec/clearance/path.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the reference model.
struct ClearanceSetting {
  std::function<decltype(clearance::offset_by)> offset = clearance::offset_by;
  std::function<decltype(clearance::judge_path)> path = clearance::judge_path;
};

/// Bajaj and Kim. Most cases are paths. One in fifty is an obstacle, and half of those are of convex solids. A few are
/// implicit equations.
Suite clearance_suite(const ClearanceSetting& setting);

}  // namespace solidspec::checks
