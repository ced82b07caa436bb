#pragma once

#include "checks/campaigns.hpp"
#include "model/boolean/auxiliaries.hpp"
#include "model/boolean/booleans.hpp"

namespace solidspec::checks {

/// Periyasamy, chapter 3, on a modeller whose answers are exact, and on the functions that give them their ids.
Suite booleans_suite(const solid::Modeller& subject = solid::reference_boolean,
                     const solid::Auxiliaries& functions = solid::reference_auxiliaries());

SuiteEntry boolean_suite_entry();

}  // namespace solidspec::checks
