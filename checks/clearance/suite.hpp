#pragma once

#include "checks/campaigns.hpp"
#include "model/clearance/offset.hpp"
#include "model/clearance/simple_solids.hpp"
#include "solidspec/campaign/suite.hpp"
#include "spec/clearance/path.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the reference model.
struct ClearanceSetting {
  std::function<decltype(clearance::offset_by)> offset = clearance::offset_by;
  std::function<decltype(clearance::judge_path)> path = clearance::judge_path;
  clearance::CyclideOffset cyclide = clearance::offset_cyclide;
  clearance::RevolutionOffset revolution = clearance::offset_revolution;
  clearance::ExtrusionOffset extrusion = clearance::offset_extrusion;
};

/// Bajaj and Kim. Most cases are paths. One in fifty is an obstacle, and half of those are of convex solids. A few are
/// implicit equations, and one in a hundred is a cyclide, a solid of revolution and an extrusion.
Suite clearance_suite(const ClearanceSetting& setting);

rc::Gen<Experiment> any_simple_solids(const ClearanceSetting& setting);
Trial replay_simple_solids(const formats::Json& data, const ClearanceSetting& setting);

/// Clauses that only a campaign can judge, because it knows the answer from how it made the case.
std::vector<vdm::Clause> clearance_oracles();
SuiteEntry clearance_suite_entry();

}  // namespace solidspec::checks
