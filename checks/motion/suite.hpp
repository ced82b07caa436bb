#pragma once

#include "checks/campaigns.hpp"
#include "model/boolean/booleans.hpp"

namespace solidspec::motion {
struct Implementation;
}

namespace solidspec::checks {

/// Periyasamy, section 4.2: translations and rotations, with the theorems as properties of the subject's results.
/// The modeller is given the composites that are made of cubes.
Suite motion_suite(const motion::Implementation& subject, const solid::Modeller& modeller = solid::reference_boolean);

SuiteEntry motion_suite_entry();

}  // namespace solidspec::checks
