#include <ranges>

#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

std::string shipped(const std::string& name) { return SOLIDSPEC_SOURCE_DIR "/examples/" + name; }

TEST_CASE("a STEP file that holds takes a few lines, with units, and --verbose has its features") {
  const Scratch folder;
  const std::string step = folder.write("fastening.step", "");
  REQUIRE(run({"run", "evaluate", shipped("nut_and_bolt.product"), "-o", step}).code == 0);
  const std::string brief = run({"check", step}).out;
  CHECK(std::ranges::count(brief, '\n') <= 16);
  CHECK_THAT(brief, Contains("5053.61 mm³") && Contains("(20, 20, 36) mm") && Contains("feature (34)"));
  CHECK_THAT(brief, !Contains("cylinder-1"));
  CHECK_THAT(run({"check", step, "--verbose"}).out, Contains("cylinder-1") && Contains("area (mm²)"));
  const double volume = run({"check", step, "--json", "-"}).json()["results"][0]["facts"]["volume"];
  CHECK(volume == Approx(5053.612593).epsilon(1e-9));
}

TEST_CASE("a mating is printed in rounded columns that fit a terminal") {
  const std::string text = run({"run", "mate", shipped("pegs_and_plate.product")}).out;
  CHECK_THAT(text, Contains("(-0.7071, 0, 0, 0.7071)") && !Contains("0.70710"));
  for (const auto line : std::views::split(text, '\n') | std::views::drop(1)) CHECK(std::ranges::distance(line) <= 120);
}

TEST_CASE("the least distance is rounded down, and a robot's lengths are in metres") {
  const std::vector<std::string> command{"check", shipped("cell/peg.cell"), "--json", "-"};
  const double distance = run(command).json()["results"][0]["facts"]["distance"];
  const std::string text = run({command[0], command[1]}).out;
  const std::size_t start = text.find("\n  distance") + 11;
  std::size_t length = 0;
  const double shown = std::stod(text.substr(start), &length);
  CHECK(shown <= distance);
  CHECK(shown == Approx(distance).epsilon(1e-5));
  CHECK(text.substr(start + length, 3) == " m\n");
  CHECK_THAT(run({command[0], command[1], "--require", "steps = 11", "--only", "require"}).out, Contains(" m\n"));
}

}  // namespace
}  // namespace solidspec::testing
