#pragma once

#include "checks/check_files.hpp"
#include "model/assembly/scene.hpp"

namespace solidspec::checks {

/// Judges each solid as it is written, and then the valid ones as an assembly. Throws InputError and Undecided.
void check_step_parts(const assembly::Parts& parts, const CheckOptions& options, vdm::Result& result);

}  // namespace solidspec::checks
