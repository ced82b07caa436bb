#pragma once

#include "solidspec/vdm/verdict.hpp"

// Bad input is a result with an error.

namespace solidspec::checks {

struct MasterkeyRequest {
  std::string path;
  std::vector<int> levels = {};
  std::optional<std::vector<int>> master = {};
};

vdm::Result run_masterkey(const MasterkeyRequest& request);
vdm::Result verify_masterkey(const MasterkeyRequest& request, const std::string& result_path);

}  // namespace solidspec::checks
