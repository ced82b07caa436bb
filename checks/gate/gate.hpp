#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checks/check_options.hpp"
#include "checks/gate/known_faults.hpp"
#include "checks/gate/requirements.hpp"

namespace solidspec::checks {

/// All that a user asks of one file.
struct Gate {
  CheckOptions options;
  std::vector<Requirement> requirements = {};
  KnownFaults known = {};
  std::optional<std::string> settings_file = {};  ///< Where some of it was written down.
};

}  // namespace solidspec::checks
