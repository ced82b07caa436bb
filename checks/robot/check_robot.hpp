#pragma once

#include "checks/check_files.hpp"

namespace solidspec::checks {

/// The robot's result. Unless it is for simulation, one follows for each collision mesh that is found.
/// Throws InputError.
std::vector<vdm::Result> check_robot(const std::string& path, std::string_view bytes, const CheckOptions& options);

}  // namespace solidspec::checks
