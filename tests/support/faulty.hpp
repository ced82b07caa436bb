#pragma once

#include <catch2/catch.hpp>

#include "solidspec/campaign/campaign.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {

/// Runs only the kind of case that has this index in a campaign.
inline vdm::Result campaign_like(std::size_t index, checks::Suite suite, std::uint64_t cases) {
  suite.generator = [all = suite.generator, index](std::size_t /*index*/) { return all(index); };
  return run_campaign(suite, {.cases = cases, .shrink_budget = 0});
}

inline void check_falsified(const vdm::Result& result, const std::vector<std::string>& ids) {
  for (const std::string& id : ids) {
    INFO(id);
    CHECK(verdict_on(result, id).status == vdm::Status::falsified);
  }
}

}  // namespace solidspec::testing
