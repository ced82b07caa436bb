#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

struct Configured : MeshFolder {
  std::string cube = save("printed/cube.off", unit_cube());
  std::string sheet = save("legacy/sheet.off", {unit_tetrahedron()[0]});

  std::string configure(const std::string& text, const std::string& name = "solidspec.toml") const {
    return write(name, "version = 1\n" + text);
  }
};

TEST_CASE_METHOD(Configured, "a configuration applies by pattern, and the report names it") {
  const std::string config =
      configure("require.big = 'volume > 5'\n[[files]]\nmatch = 'printed/'\nprofile = 'regular'\n");
  const Run ran = run({"check", cube, sheet, "--json", "-"});
  const nlohmann::json results = ran.json()["results"];
  CHECK(ran.code == 1);
  CHECK(results[0]["facts"]["profile"] == "regular");
  CHECK(results[1]["facts"]["profile"] == "manifold");
  CHECK(std::filesystem::equivalent(results[0]["facts"]["config"].get<std::string>(), config));
  CHECK(results[0]["clauses"].back()["id"] == "require.big");
  CHECK(results[0]["clauses"].back()["status"] == "violated");
  CHECK(run({"check", cube, "--skip", "require.big"}).code == 0);
  CHECK(run({"check", cube, "--no-config"}).code == 0);
  CHECK(run({"check", cube, "--json", config}).code == 2);
}

TEST_CASE_METHOD(Configured, "later sections override earlier ones, and the command line overrides both") {
  configure(
      "min-wall = 2\nrequire.v = 'volume > 5'\n[[files]]\nmatch = '*.off'\nmin-wall = 0.5\nrequire.v = 'volume = 1'\n");
  CHECK(run({"check", cube}).code == 0);
  CHECK(run({"check", cube, "--min-wall", "2"}).code == 1);
  CHECK(run({"check", cube, "--require", "genus = 1"}).code == 1);
  CHECK(run({"check", cube, "--require", "config <> nil"}).code == 0);
  CHECK_THAT(run({"check", cube, "--srdf", "arm.srdf"}).err, Contains("no input is a robot"));
}

TEST_CASE_METHOD(Configured, "the nearest configuration counts, within the checkout, unless one is named") {
  const std::string strict = configure("require.no = 'shells = 2'\n");
  CHECK(run({"check", cube}).code == 1);
  configure("", "printed/solidspec.toml");
  CHECK(run({"check", cube}).code == 0);
  CHECK(run({"check", cube, "--config", strict}).code == 1);
  write("other/.git/HEAD", "");
  CHECK(run({"check", save("other/cube.off", unit_cube())}).code == 0);
}

TEST_CASE_METHOD(Configured, "a waiver holds only for its files, and its reason is reported") {
  configure("[[waive]]\nmatch = 'legacy/'\nclause = ['solid.closed']\nreason = 'only a picture'\n");
  const Run ran = run({"check", path()});
  CHECK(ran.code == 0);
  CHECK_THAT(ran.out, Contains("only a picture") && Contains("\nconfigured by "));
  CHECK(run({"check", save("printed/sheet.off", {unit_tetrahedron()[0]})}).code == 1);
}

TEST_CASE_METHOD(Configured, "a waiver can name the mesh of a robot") {
  const std::string robot = write("robot.urdf", R"(<robot name="r"><link name="a"><collision><geometry>
    <mesh filename="legacy/sheet.off"/></geometry></collision></link></robot>)");
  CHECK(run({"check", robot}).code == 1);
  configure("[[waive]]\nmatch = 'sheet.off'\nclause = 'solid'\nreason = 'from the vendor'\n");
  CHECK(run({"check", robot}).code == 0);
}

TEST_CASE_METHOD(Configured, "excluded files are named as skipped, and judged if they are asked for") {
  configure("exclude = 'legacy'\n");
  const Run ran = run({"check", path(), "--json", "-"});
  CHECK(ran.code == 0);
  CHECK_THAT(ran.json()["results"][0]["skipped"].dump(), Contains("sheet.off") && Contains("excluded by"));
  CHECK(run({"check", sheet}).code == 1);
  CHECK(run({"check", *this / "legacy"}).code == 2);
}

TEST_CASE_METHOD(Configured, "a configuration's only does not drop what the command line asks for") {
  configure("only = 'face'\n");
  CHECK(run({"check", sheet}).code == 0);
  CHECK(run({"check", cube, "--require", "shells = 2"}).code == 1);
  CHECK(run({"check", cube, "--min-wall", "2"}).code == 1);
}

TEST_CASE_METHOD(Configured, "the configuration of a searched folder reaches all that is in it") {
  configure("exclude = 'legacy/'\nrequire.small = 'volume < 2'\n");
  write("legacy/solidspec.toml", "version = 99\n");
  CHECK(run({"check", path()}).code == 0);
  write("submodule/.git", "");
  save("submodule/big.off", box({0, 0, 0}, {2, 2, 2}));
  CHECK(run({"check", path()}).code == 1);
}

TEST_CASE_METHOD(Configured, "a link to a folder leads to that folder's configuration") {
  save("library/parts/cube.off", unit_cube());
  configure("[[files]]\nmatch = '/parts/'\nmin-wall = 2\n", "library/solidspec.toml");
  std::filesystem::create_directory_symlink("library/parts", *this / "link");
  CHECK(run({"check", *this / "link"}).code == 1);
}

TEST_CASE_METHOD(Configured, "the profile simulation does not leave alone the parts that a section asks something of") {
  write("legacy/robot.urdf", R"(<robot name="r"><link name="a"/></robot>)");
  const std::string for_robots = "profile = 'simulation'\n[[files]]\nmatch = 'legacy/'\nrequire.a = 'links = 1'\n";
  configure(for_robots);
  CHECK(run({"check", path()}).code == 0);
  for (const char* const demand : {"min-wall = 2\n", "require.b = 'shells = 2'\n"}) {
    configure(for_robots + "[[files]]\nmatch = 'printed/'\n" + demand);
    CHECK(run({"check", path()}).code == 1);
  }
}

TEST_CASE_METHOD(Configured, "a pattern that is probably mistyped gets a note") {
  configure("[[files]]\nmatch = ['pritned/*.off', '*.stl', 'legacy/*.off']\nmin-wall = 5\n");
  CHECK_THAT(run({"check", cube}).out,
             Contains("line 3: no file matches 'pritned/*.off'") && !Contains("'*.stl'") && !Contains("'legacy"));
  CHECK_THAT(run({"check", path()}).out, Contains("no file matches '*.stl'"));
}

TEST_CASE_METHOD(Configured, "a mistake in a section that matches nothing is still an error") {
  const auto [line, message] = GENERATE(table<std::string, std::string>({
      {"profile = 'regulr'", "did you mean 'regular'?"},
      {"min-wall = -1", "min-wall: expected a distance"},
      {"min-wall = [1, 2]", "expected one value"},
      {"skip = 'solid.clsoed'", "solid.closed"},
      {"require.a = 'volumme > 1'", "volume"},
      {"require.1 = 'volume > 1'", "no number"},
      {"waive = [{clause = 'require.absent', reason = 'x'}]", "require.absent"},
  }));
  configure("[[files]]\nmatch = 'nothing'\n" + line);
  const Run ran = run({"check", cube});
  CHECK(ran.code == 2);
  CHECK_THAT(ran.err, Contains("solidspec.toml: line 4: ") && Contains(message));
}

}  // namespace
}  // namespace solidspec::testing
