#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing::same_family {
namespace {

using Catch::Contains;
using Json = nlohmann::json;

struct RevisionFiles : MeshFolder {
  std::string cube = save("cube.off", unit_cube());
  std::string taller = save("taller.off", box({0, 0, 0}, {1, 1, 1.25}));
  std::string empty = save("empty.off", {});
  std::string open = save("open.off", without_last(fanned(unit_cube())));

  static Soup without_last(Soup soup) {
    soup.pop_back();
    return soup;
  }
};

Run same(const std::string& a, const std::string& result, std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"verify", "same", a, "--result", result});
  return run(options);
}

Json result_of(const std::string& a, const std::string& result, const std::string& tolerance) {
  return same(a, result, {"--tolerance", tolerance, "--json", "-"}).json()["results"][0];
}

TEST_CASE_METHOD(RevisionFiles, "verify same gives the deviation and its place, whether or not it passes", "[same]") {
  const Json passed = result_of(cube, taller, "0.3");
  CHECK(passed["verdict"] == "holds");
  const Json& facts = passed["facts"];
  CHECK(facts["deviation"] == 0.25);
  CHECK((facts["deviation_at_least"] <= 0.25 && facts["deviation_at_least"] > 0.2499));
  CHECK((facts["deviation_at_most"] >= 0.25 && facts["deviation_at_most"] < 0.2525));
  CHECK(facts["greatest_change"]["on_result"][2] == 1.25);
  CHECK(facts["greatest_change"]["on_a"][2] == 1.0);

  const Json failed = result_of(cube, taller, "0.2");
  CHECK(failed["verdict"] == "violated");
  const Json& witness = failed["clauses"][0]["witnesses"][0];
  CHECK(witness["measurement"] == 0.25);
  CHECK(witness["points"][0][2] == 1.25);
  CHECK(witness["points"][1][2] == 1.0);
  CHECK_THAT(witness["message"], Contains("of the result is 0.25 from A"));
  CHECK(same(cube, taller, {"--tolerance", "0.25"}).code == 0);
}

TEST_CASE_METHOD(RevisionFiles, "the page marks the greatest change, whether or not it passes", "[same]") {
  const std::string page = *this / "page.html";
  CHECK(same(cube, taller, {"--tolerance", "0.3", "--html", page}).code == 0);
  CHECK_THAT(content_of(page), Contains("</i>greatest change") && Contains("The greatest change is 0.25"));
  CHECK(same(cube, taller, {"--tolerance", "0.2", "--html", page}).code == 1);
  CHECK_THAT(content_of(page), Contains(R"(class="witness" data-points)"));
}

TEST_CASE_METHOD(RevisionFiles, "a repair passes if its result is valid, and says what was not judged", "[same]") {
  const Run repaired = same(open, cube, {"--tolerance", "0.6"});
  CHECK(repaired.code == 0);
  CHECK_THAT(repaired.out, Contains("skipped") && Contains("boolean.same-inside"));
  CHECK(same(open, cube, {"--tolerance", "0.6", "--only", "boolean.same-inside"}).code == 3);
  CHECK(same(cube, open, {"--tolerance", "0.6"}).code == 1);
  CHECK(same(cube, open, {"--tolerance", "0.6", "--profile", "winding"}).code == 3);
  CHECK(same(cube, open, {"--tolerance", "0.6", "--skip", "solid"}).code == 0);
  CHECK_THAT(same(open, open).out, Contains("--profile winding"));
  CHECK(same(open, open, {"--profile", "winding"}).code == 0);
}

TEST_CASE_METHOD(RevisionFiles, "nothing is the same as an empty mesh but another", "[same]") {
  CHECK(result_of(empty, empty, "0")["facts"]["deviation"] == 0.0);
  CHECK(same(empty, empty).code == 0);
  for (const Json& result : {result_of(cube, empty, "1e300"), result_of(empty, cube, "1e300")}) {
    CHECK(result["verdict"] == "violated");
    CHECK(result["facts"]["deviation"].is_null());
    CHECK_THAT(result["clauses"][0]["witnesses"][0]["message"], Contains("has no surface"));
  }
  CHECK(result_of(cube, empty, "0.1")["clauses"][1]["status"] == "violated");
  CHECK(result_of(empty, cube, "0.1")["clauses"][1]["status"] == "violated");
}

TEST_CASE_METHOD(RevisionFiles, "a baseline forgives a change only while both meshes stay as they are", "[same]") {
  const std::string known = *this / "known.json";
  CHECK(same(cube, taller, {"--tolerance", "0.1", "--json", known}).code == 1);
  CHECK(same(cube, taller, {"--tolerance", "0.1", "--baseline", known}).code == 0);
  save("taller.off", box({0, 0, -0.125}, {1, 1, 1.25}));
  CHECK(same(cube, taller, {"--tolerance", "0.1", "--baseline", known}).code == 1);
}

TEST_CASE_METHOD(RevisionFiles, "a STEP file is compared by its facets", "[same]") {
  const std::string product = SOLIDSPEC_SOURCE_DIR "/examples/three_pins.product";
  const std::string step = *this / "block.step";
  REQUIRE(run({"run", "evaluate", product, "-o", step}).code == 0);
  const Run passed = same(product, step, {"--tolerance", "0.2"});
  CHECK(passed.code == 0);
  CHECK_THAT(passed.out, Contains("taken as facets"));
  CHECK(same(step, cube, {"--tolerance", "0.001"}).code == 1);
  CHECK_THAT(same(cube, write("bad.step", "ISO-10303-21;")).out, Contains("bad.step"));
}

TEST_CASE_METHOD(RevisionFiles, "coarse facets of curved solids hide no change beyond the tolerance", "[same]") {
  const auto washer = [&](const std::string& radius) {
    return write("washer" + radius + ".product",
                 "solidspec-product 1\nmain washer { EQUATION: ( & disc ( ~ hole ) ) }\n"
                 "disc { form = CYLINDER radius = 50 height = 6 }\n"
                 "hole { form = CYLINDER height = 8 translate_z = -1 radius = " +
                     radius + " }\n");
  };
  const std::string narrow = washer("10");
  const std::string wide = washer("10.1");
  CHECK(same(narrow, wide, {"--tolerance", "0.05"}).code == 1);
  CHECK(same(narrow, wide, {"--tolerance", "0.15"}).code == 0);
  CHECK(same(narrow, wide, {"--tolerance", "0.05", "--deflection", "0.1"}).code == 3);
}

TEST_CASE_METHOD(RevisionFiles, "a Boolean of STEP files is verified by their facets", "[same]") {
  const std::string step = *this / "pins.step";
  const std::string product = SOLIDSPEC_SOURCE_DIR "/examples/three_pins.product";
  REQUIRE(run({"run", "evaluate", product, "-o", step}).code == 0);
  CHECK(run({"verify", "union", step, empty, "--result", step}).code == 0);
  CHECK(run({"verify", "intersection", step, empty, "--result", step}).code == 1);
}

TEST_CASE_METHOD(RevisionFiles, "verify same takes every format, and refuses bad arguments", "[same]") {
  const std::string spike = save("spike.off", tetrahedron({0, 0, 0}, {3, 0, 0}, {0, 1, 0}, {0, 0, 1}));
  const std::string exact = *this / "union.exact";
  REQUIRE(run({"run", "union", cube, spike, "-o", exact}).code == 0);
  for (const std::string format : {"stl", "obj", "ply", "3mf", "exact"}) {
    const std::string written = *this / ("other." + format);
    REQUIRE(run({"run", "union", spike, cube, "-o", written}).code == 0);
    CHECK(same(exact, written).code == 0);
    CHECK(same(exact, written, {"--tolerance", "0"}).code == (format == "exact" ? 0 : 1));
  }
  CHECK(same(cube, *this / "absent.stl").code == 2);
  CHECK(same(cube, cube, {"--tolerance", "-1"}).code == 2);
  CHECK(same(cube, cube, {"--profile", "thesis"}).code == 2);
  CHECK_THAT(run({"verify", "same", cube, cube, "--result", cube}).err, Contains("2 files are given"));
  CHECK(run({"run", "same", cube}).code == 2);
}

}  // namespace
}  // namespace solidspec::testing::same_family
