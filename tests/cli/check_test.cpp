#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using Json = nlohmann::json;

struct Files : MeshFolder {
  std::string good = save("good.off", unit_cube());
  std::string open = save("deeper/OPEN.OFF", {unit_tetrahedron()[0]});
  std::string broken = write("broken.obj", "v 0 0 0\nv 1 0\n");
};

TEST_CASE_METHOD(Files, "the exit code is that of the worst input") {
  CHECK(run({"check", good}).code == 0);
  CHECK(run({"check", good, open}).code == 1);
  CHECK(run({"check", open, broken, good}).code == 2);
  CHECK(run({"check", *this / "missing.stl"}).code == 2);
  CHECK_THAT(run({"check", save("none.off", {})}).out, Contains("none.off: the file has no faces"));
}

TEST_CASE_METHOD(Files, "the JSON report has the documented shape") {
  const Json report = run({"check", open, "--json", "-"}).json();
  CHECK(report["schema"] == 1);
  CHECK(report["command"] == "check");
  CHECK(report["verdict"] == "violated");
  CHECK(report["run"]["arguments"] == Json{"check", open, "--json", "-"});
  const Json& result = report["results"][0];
  CHECK(result["name"] == open);
  CHECK(result["facts"] ==
        R"({"profile": "manifold", "facets": 1, "vertices": 3, "shells": 1, "volume": null, "area": 0.5,
            "genus": null, "size": [1, 1, 0], "bounds": [[0, 0, 0], [1, 1, 0]], "format": "off"})"_json);
  const Json& closed = result["clauses"][3];
  CHECK(closed["id"] == "solid.closed");
  CHECK(closed["status"] == "violated");
  CHECK(closed["sources"] == Json{"periyasamy:H8"});
  CHECK(closed["count"] == 3);
  CHECK(
      closed["witnesses"][0] ==
      R"({"message": "the edge belongs to facet 1 alone", "points": [[0, 0, 0], [0, 1, 0]], "facets": [1], "lines": [6]})"_json);
}

TEST_CASE_METHOD(Files, "a folder is searched in order, and text puts failures first") {
  write("notes.txt", "not a mesh");
  const Json results = run({"check", path(), "--jobs", "3", "--json", "-"}).json()["results"];
  REQUIRE(results.size() == 3);
  CHECK(results[0]["error"] == broken + ": line 2: expected a coordinate, but the file ends: it is truncated");
  CHECK(results[1]["name"] == open);
  CHECK(results == run({"check", path(), "-j", "1", "--json", "-"}).json()["results"]);

  const std::string text = run({"check", good, open, broken}).out;
  CHECK(text.find(broken) < text.find(open));
  CHECK(text.find(open) < text.find(good));
  CHECK_THAT(text, Catch::EndsWith("3 inputs: 1 holds, 1 violated, 1 error\n"));
  std::filesystem::create_directory(*this / "empty");
  CHECK(run({"check", *this / "empty"}).code == 2);
}

TEST_CASE_METHOD(Files, "the suggested weld closes the mesh, and is recorded") {
  Soup cracked = unit_tetrahedron();
  cracked[0] = moved({cracked[0]}, {0, 0, -1.049e-5})[0];
  const std::string file = save("cracked.off", cracked);
  const std::string hint = run({"check", file, "--json", "-"}).json()["results"][0]["notes"][0];
  const Run welded = run({"check", file, "--weld", hint.substr(hint.rfind(' ') + 1), "--json", "-"});
  CHECK(welded.code == 0);
  CHECK(welded.json()["results"][0]["facts"]["welded_vertices"] == 3);
  CHECK_THAT(run({"check", file, "--weld", "10"}).out, Contains("collapses every facet"));
}

TEST_CASE_METHOD(Files, "the profile and the planarity reach the clauses") {
  const std::string touching = save("touching.off", polycube({{0, 0, 0}, {1, 1, 0}}));
  CHECK(run({"check", touching}).code == 1);
  CHECK(run({"check", touching, "--profile", "regular"}).code == 0);
  CHECK_THAT(run({"check", good, "--profile=thesis", "-v"}).out,
             Contains("thesis.inv-object") && Contains("faces      6\n"));
  const std::string rounded = save("rounded.off", mapped(box({0.1, 0.2, 0.3}, {1, 1, 1}), tilted));
  CHECK(run({"check", rounded}).code == 0);
  CHECK(run({"check", rounded, "--planarity", "0"}).code == 1);
}

TEST_CASE_METHOD(Files, "JUnit has a case for each clause, and only one that holds passes") {
  const std::string xml = run({"check", open, broken, "--junit", "-"}).out;
  CHECK_THAT(xml, Contains(R"(<testsuites name="solidspec check" tests="10" failures="1" errors="1">)"));
  CHECK_THAT(xml, Contains(R"(name="solid.closed"><failure type="violated")") && Contains("line 6: the edge belongs"));
}

TEST_CASE_METHOD(Files, "a hostile file name stays text in every report") {
  const std::string file = save("<b>&\"\x1b[2J\xFF\xC3\xA9.off", unit_cube());
  CHECK_THAT(run({"check", file}).out, Contains("<b>&\"\\x1b[2J\\xff\xC3\xA9.off: holds"));
  CHECK_THAT(run({"check", file, "--junit", "-"}).out,
             Contains("&#60;b&#62;&#38;&#34;\\x1b[2J\\xff\xC3\xA9.off") && !Contains("<b>"));
  CHECK_THAT(run({"check", file, "--json", "-"}).json()["results"][0]["name"], Contains("<b>&\"\x1b[2J"));
}

TEST_CASE_METHOD(Files, "colour appears only where it is asked for") {
  CHECK_THAT(run({"check", good}, true).out, Contains("\x1b[32mholds"));
  CHECK_THAT(run({"check", good}, false).out, !Contains("\x1b"));
}

TEST_CASE_METHOD(Files, "reports go to files beside the text, and never over a mesh") {
  const Run both = run({"check", good, "--json", *this / "r.json", "--junit", *this / "r.xml"});
  CHECK_THAT(both.out, Contains("holds"));
  CHECK(Json::parse(content_of(*this / "r.json"))["verdict"] == "holds");
  CHECK_THAT(content_of(*this / "r.xml"), Catch::EndsWith("</testsuites>\n"));

  const std::string unnamed = save("mesh", unit_cube());
  const std::string before = content_of(good);
  CHECK(run({"check", "--json", good, open}).code == 2);
  CHECK(run({"check", unnamed, "--json", path() + "/./mesh"}).code == 2);
  CHECK(content_of(good) == before);
  CHECK(content_of(unnamed) == before);
  CHECK_THAT(run({"check", good, "--json", *this / "nowhere/r.json"}).err,
             Contains("nowhere/r.json: cannot be written"));
}

TEST_CASE_METHOD(Files, "bad usage exits with 2, names the cause, and still gives a report on standard output") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"check"}, "FILE"},
      {{"check", good, "--profile", "round"}, "--profile: expected manifold"},
      {{"check", good, "--weld", "-1"}, "--weld"},
      {{"check", good, "--weld", "nan"}, "--weld"},
      {{"check", good, "--planarity", "0,5"}, "'0,5'"},
      {{"check", good, "--jobs", "0"}, "--jobs"},
      {{"check", good, "--junit", "-"}, "cannot both"},
      {{"check", good, "--fast"}, "--fast"},
      {{"chek", good}, "chek"},
      {{"explain", "solid.round"}, "solid.round"}};
  for (auto [arguments, cause] : cases) {
    arguments.insert(arguments.end(), {"--json", "-"});
    const Run refused = run(arguments);
    CHECK(refused.code == 2);
    CHECK_THAT(refused.err, Contains(cause));
    CHECK(refused.json()["verdict"] == "error");
  }
  CHECK(run({}).code == 2);
  CHECK_THAT(run({"check", "--help"}).out, Contains("--weld") && Contains("Example"));
}

TEST_CASE("every listed clause can be explained, and is in the docs") {
  std::string docs;
  std::string prose;
  for (const auto& page : std::filesystem::directory_iterator(SOLIDSPEC_SOURCE_DIR "/docs")) {
    if (page.path().extension() != ".md" || page.path().stem() == "clauses") continue;
    docs += content_of(page.path());
    if (page.path().stem() != "errata") prose += content_of(page.path());
  }
  const Json domains = run({"list", "--json", "-"}).json()["results"];
  CHECK(domains.size() == 14);
  for (const Json& domain : domains) {
    for (const Json& clause : domain["clauses"]) {
      const std::string id = clause["id"];
      CHECK_THAT(run({"explain", id}).out, Contains(clause["statement"]) && Contains(clause["formula"]));
      const std::string plain = id.substr(0, id.rfind(".printed"));
      const std::string name = plain.substr(plain.rfind('.') + 1);
      INFO(id);
      CHECK((docs.find(name + '`') != std::string::npos || prose.find(id + '`') != std::string::npos));
    }
  }
  CHECK_THAT(run({"explain", "periyasamy:H8"}).out,
             Contains("solid.closed") && Contains("thesis.h8") && Contains("section 3.2.1"));
}

}  // namespace
}  // namespace solidspec::testing
