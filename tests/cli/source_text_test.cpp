#include "cli/source_text.hpp"

#include <fstream>
#include <sstream>

#include <catch2/catch.hpp>

#include "cli/domains.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/vdm/theorem.hpp"

namespace solidspec::testing {
namespace source_text {

bool is_below_a_thousand(int n) { return n < 1'000 && n != ')'; }

cli::Definition definition_in_this_file(const vdm::Clause& clause) {
  std::ostringstream text;
  text << std::ifstream(SOLIDSPEC_SOURCE_DIR "/tests/cli/source_text_test.cpp").rdbuf();
  return cli::definition_at(clause.code, std::array{cli::SourceFile{"tests/cli/source_text_test.cpp", text.str()}});
}

TEST_CASE("a clause's definition is its predicate, as written or as named") {
  const auto written = vdm::rule({"a", "with a comma, and a bracket)"}, [](int n) { return n > 0; });
  const std::size_t line = __LINE__ - 1;
  CHECK(definition_in_this_file(written.clause).text == "[](int n) { return n > 0; }");
  CHECK(definition_in_this_file(written.clause).line == line);
  const auto named = vdm::rule({"b", ""}, is_below_a_thousand);
  CHECK(definition_in_this_file(named.clause).text ==
        "bool is_below_a_thousand(int n) { return n < 1'000 && n != ')'; }");
  const auto theorem = vdm::theorem().given("odd", [](int n) { return n % 2 == 1; }).then([](int n) { return n != 0; });
  CHECK(definition_in_this_file(theorem.clause).text ==
        ".given(\"odd\", [](int n) { return n % 2 == 1; })\n.then([](int n) { return n != 0; })");
}

TEST_CASE("a member of some class is not shown for a predicate of the same name") {
  const vdm::Clause clause = cli::catalogue().find("arm.theorem-11.printed").at(0).clauses.at(0);
  CHECK_THAT(cli::definition_at(clause.code, cli::embedded_sources()).text,
             Catch::Contains("motion::is_valid") && !Catch::Contains("::is_valid() const"));
}

TEST_CASE("the catalogue takes no clause without its predicate, and shows each one's") {
  vdm::Catalogue catalogue;
  CHECK_THROWS_AS(cli::add_decided(catalogue, "d", {{"label", "it is only a label"}}), InternalError);
  for (const vdm::Domain& domain : cli::catalogue().domains()) {
    for (const vdm::Clause& clause : domain.clauses) {
      INFO(clause.id);
      CHECK_THAT(cli::definition_at(clause.code, cli::embedded_sources()).text, Catch::Contains("return"));
    }
  }
}

}  // namespace source_text
}  // namespace solidspec::testing
