#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

struct Baseline;

/// Forgives every fault of some clauses, or only those in one part.
struct Waiver {
  std::string clauses;  ///< An id, or its start up to a dot.
  std::string reason;
  std::optional<std::string> part = {};
};

/// What the user does not want to fail for. `only` and `skip` hold ids, or their starts up to a dot.
struct KnownFaults {
  std::vector<std::string> only = {};
  std::vector<std::string> skip = {};
  std::vector<Waiver> waivers = {};
  std::shared_ptr<const Baseline> baseline = {};
};

/// The last step for every result of `check` and `verify`.
void excuse(const KnownFaults& known, vdm::Result& result);

}  // namespace solidspec::checks
