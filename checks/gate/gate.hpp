#pragma once

#include <functional>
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
  std::optional<std::string> config = {};  ///< The file in which some of it was written down.
  std::vector<std::string> notes = {};
  /// For a mesh that the file names, by its path: those beyond the file's own.
  std::function<std::vector<Waiver>(const std::string&)> waivers_for_mesh = {};
};

}  // namespace solidspec::checks
