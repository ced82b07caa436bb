#pragma once

#include <array>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

struct AssemblyRequest {
  std::array<std::string, 2> paths;
  std::array<std::optional<std::string>, 2> parts = {};  ///< Which to take from a file that has several.
  std::vector<std::pair<std::string, std::string>> mates = {};
  std::optional<double> tolerance = {};
  std::optional<std::string> output = {};
  bool draws = false;
};

/// Bad input is a result with an error.
vdm::Result run_assemble(const AssemblyRequest& request);
/// `motion` is a table with one row of x y z qx qy qz qw, which moves the second part from where its file has it;
/// or a STEP or product file of both parts, assembled.
vdm::Result verify_assemble(const AssemblyRequest& request, const std::string& motion);

}  // namespace solidspec::checks
