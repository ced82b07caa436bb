#pragma once

#include <span>

#include "checks/gate/baseline.hpp"
#include "checks/gate/fault_places.hpp"
#include "checks/gate/known_faults.hpp"

namespace solidspec::checks {

/// Records the places of a violated clause's faults, and leaves it only the witnesses of those that are not forgiven.
/// `known` is what the baseline has of the clause, or null. Gives what the user should be told beside the verdict.
std::vector<std::string> forgive(vdm::Verdict& verdict, std::span<const Waiver> waivers, const Baseline::Clause* known,
                                 const PlaceTolerance& tolerance);

}  // namespace solidspec::checks
