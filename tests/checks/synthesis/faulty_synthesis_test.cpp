#include "checks/synthesis/suite.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace {

using namespace synthesis;
using checks::synthesis_suite;

TEST_CASE("the synthesis suite passes the reference model") {
  CHECK(holds(run_campaign(synthesis_suite({}), {.cases = 100})));
}

TEST_CASE("an engine that loses a solution is caught") {
  const auto lossy = [](const Program& program, const Search& search) {
    Outcome found = execute(program, search);
    if (!found.solutions.empty()) found.solutions.pop_back();
    return found;
  };
  check_falsified(run_campaign(synthesis_suite({.execute = lossy}), {.cases = 20, .shrink_budget = 0}),
                  {"synthesis.agrees", "synthesis.family", "synthesis.key", "synthesis.lock"});
}

TEST_CASE("an engine that misplaces a solid is caught") {
  const auto careless = [](const Program& program, const Search& search) {
    Outcome found = execute(program, search);
    for (Solution& each : found.solutions) each.instances.back().translation[0] += 1;
    return found;
  };
  check_falsified(campaign_like(0, synthesis_suite({.execute = careless}), 3), {"synthesis.constraint"});
}

}  // namespace
}  // namespace solidspec::testing
