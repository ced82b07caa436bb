#pragma once

#include <string>
#include <vector>

#include "checks/check_options.hpp"
#include "cli/command.hpp"

namespace solidspec::cli {

/// The options of `check` that may differ from file to file. They fill `options`, which must outlive them.
std::vector<Argument> file_options(checks::CheckOptions& options);

}  // namespace solidspec::cli
