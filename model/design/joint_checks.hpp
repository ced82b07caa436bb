#pragma once

#include "spec/design/joint_checks.hpp"

namespace solidspec::design {

JointChecks reference_joint_checks();

}  // namespace solidspec::design
