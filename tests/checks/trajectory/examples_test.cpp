#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

std::string cell_example(const std::string& name) { return SOLIDSPEC_SOURCE_DIR "/examples/cell/" + name; }

/// The clauses that are violated or undecided, each with its first witness.
std::map<std::string, std::string> failures_in(const Run& ran) {
  std::map<std::string, std::string> failures;
  const nlohmann::json report = ran.json();
  for (const nlohmann::json& clause : report["results"][0]["clauses"]) {
    if (clause["status"] == "violated" || clause["status"] == "undecided")
      failures[clause["id"]] = clause["witnesses"].at(0)["message"];
  }
  return failures;
}

Run verified_past_post(const std::string& table) {
  return run({"verify", "trajectory", cell_example("arm.urdf"), "--result", table, "--obstacle",
              cell_example("post.product"), "--obstacle-unit", "mm", "--json", "-"});
}

TEST_CASE("the example cell holds, and its twin only clips the post", "[examples]") {
  const Run good = run({"check", cell_example("peg.cell")});
  INFO(good.out);
  CHECK(good.code == 0);
  const Run clipped = run({"check", cell_example("clipped.cell"), "--json", "-"});
  CHECK(clipped.code == 1);
  const auto failures = failures_in(clipped);
  REQUIRE(failures.size() == 1);
  CHECK_THAT(failures.at("cell.move.collision-free"),
             Catch::Contains("'peg'") && Catch::Contains("'post'") && Catch::Contains("segment 2"));
}

TEST_CASE("the example hop holds, and the swing hits the post between two free waypoints", "[examples]") {
  CHECK(verified_past_post(cell_example("hop.csv")).code == 0);
  const auto failures = failures_in(verified_past_post(cell_example("swing.csv")));
  REQUIRE(failures.size() == 1);
  CHECK_THAT(failures.at("trajectory.collision-free"), Catch::Contains("segment 2"));

  const Scratch scratch;
  std::istringstream rows(content_of(cell_example("swing.csv")));
  std::string header;
  std::getline(rows, header);
  header += '\n';
  for (std::string row; std::getline(rows, row);)
    CHECK(verified_past_post(scratch.write("row.csv", header + row)).code == 0);
}

}  // namespace
}  // namespace solidspec::testing
