#pragma once

#include "checks/check_options.hpp"
#include "solidspec/vdm/verdict.hpp"
#include "spec/robot/semantics.hpp"

namespace solidspec::checks {

/// The verdict on srdf.states-collision-free, with its notes, what it leaves unjudged, and a figure of its faults.
/// There is no verdict if the robot cannot be posed, or if no fault is found and shapes are missing.
vdm::Result check_states(const std::string& urdf, const robot::Description& description,
                         const robot::Semantics& semantics, const CheckOptions& options);

}  // namespace solidspec::checks
