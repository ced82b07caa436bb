#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/model/design/derive.hpp"

namespace solidspec::checks {

/// Chapter 6, on generated specifications, and in one case in fifty on the robot's.
Suite design_suite(const std::function<decltype(design::derived)>& derive = design::derived);

}  // namespace solidspec::checks
