#pragma once

#include "checks/campaigns.hpp"
#include "model/design/derive.hpp"
#include "model/design/joint_checks.hpp"
#include "model/design/redefine.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the reference model.
struct DesignSetting {
  std::function<decltype(design::derived)> derive = design::derived;
  std::function<decltype(design::redefined)> redefine = design::redefined;
  design::JointChecks joint = design::reference_joint_checks();
};

/// Chapter 6, on generated specifications and joints. One case in fifty is solidspec's own robot and the thesis's.
Suite design_suite(const DesignSetting& setting);

SuiteEntry design_suite_entry();

}  // namespace solidspec::checks
