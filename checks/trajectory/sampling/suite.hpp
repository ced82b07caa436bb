#pragma once

#include "checks/campaigns.hpp"
#include "geometry/collision/sweep.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the engine of `verify trajectory`.
struct SweepSetting {
  std::function<decltype(collision::sweep)> sweep = collision::sweep;
  std::function<decltype(collision::least_clearance)> least_clearance = collision::least_clearance;
};

/// Moves generated chains and trees past obstacles, and compares the answers with dense samples of the motion.
Suite trajectory_suite(const SweepSetting& setting);

std::vector<vdm::Clause> trajectory_oracles();
SuiteEntry trajectory_suite_entry();

}  // namespace solidspec::checks
