#pragma once

#include "checks/symmetry/mate.hpp"

namespace solidspec::checks {

/// A step for each configuration that was kept, from `first` on, which says how it differs from that. The figure's
/// bodies are the base and then the parts, as `first` has them.
std::vector<vdm::Figure::Step> steps_through(const symmetry::Mating& mating, const symmetry::Configuration& first,
                                             double tolerance);

}  // namespace solidspec::checks
