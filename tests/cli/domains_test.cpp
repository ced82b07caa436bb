#include "cli/domains.hpp"

#include <catch2/catch.hpp>

#include "solidspec/campaign/suite.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("a domain's suite goes by the name in its entry, and judges only clauses of the catalogue") {
  for (const checks::SuiteEntry& entry : cli::suites()) {
    const checks::Suite suite = entry.of_reference();
    CHECK(suite.name == entry.name);
    for (const vdm::Clause& clause : suite.clauses) {
      INFO(clause.id);
      CHECK(!cli::catalogue().find(clause.id).empty());
    }
  }
}

}  // namespace
}  // namespace solidspec::testing
