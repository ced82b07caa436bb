#pragma once

#include "checks/cell/judge_cell.hpp"
#include "checks/check_options.hpp"
#include "checks/gate/known_faults.hpp"

namespace solidspec::checks {

/// Reads the files that the description names, each once, and adds to the result's notes. Throws InputError with the
/// line that names the file.
LoadedCell load_cell(cell::Description description, const std::filesystem::path& folder,
                     std::vector<std::string> package_paths, vdm::Result& result);

/// `known` is not applied here, but the steps go on past what it may excuse. Throws InputError.
vdm::Result check_cell(const std::string& path, std::string_view bytes, const CheckOptions& options,
                       const KnownFaults& known);

}  // namespace solidspec::checks
