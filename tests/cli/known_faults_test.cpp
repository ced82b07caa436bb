#include <catch2/catch.hpp>

#include "tests/support/campaigns.hpp"
#include "tests/support/three_mf.hpp"
#include "tests/support/urdf.hpp"

namespace solidspec::testing {
namespace {

/// Cubes in a row, each without one of its triangles: three open edges each.
Soup holed_cubes(int count, double y = 0) {
  Soup all;
  for (int i = 0; i < count; ++i) {
    Soup cube = fanned(moved(unit_cube(), {2.0 * i, y, 0}));
    cube.pop_back();
    all = std::move(all) + cube;
  }
  return all;
}

/// The facets backwards, each from its next corner.
Soup reordered(Soup soup) {
  std::ranges::reverse(soup);
  for (Polygon& facet : soup) std::ranges::rotate(facet, facet.begin() + 1);
  return soup;
}

Soup with_six_digits(const Soup& soup) {
  return mapped(soup, [](Vec3 p) {
    for (double& x : p.at) x = std::stod(fmt::format("{:.6g}", x));
    return p;
  });
}

struct WithBaseline : Workplace {
  std::string part = *this / "part.off";
  std::string known = *this / "known.json";

  void record(const Soup& soup, const Words& more = {}) const {
    REQUIRE(run(Words{"check", save("part.off", soup), "--json", known} + more).code == 1);
  }

  Ran judge(const Soup& soup, const Words& more = {}) const {
    return Ran(Words{"check", save("part.off", soup), "--baseline", known} + more);
  }
};

std::string reason_for_skipping(const Ran& ran, const std::string& name) {
  for (const nlohmann::json& each : ran.result.value("skipped", nlohmann::json::array())) {
    if (each["name"] == name) return each["reason"];
  }
  return {};
}

TEST_CASE_METHOD(WithBaseline, "the options --only and --skip choose the clauses that count", "[known]") {
  save("part.off", holed_cubes(1));
  const auto with = [&](const Words& more) { return Ran(Words{"check", part} + more); };
  CHECK(with({"--only", "face"}).code == 0);
  CHECK(with({"--only", "face"}).result["clauses"].size() == 3);
  CHECK(with({"--only", "face", "--only", "solid.closed"}).code == 1);
  CHECK(with({"--only", "solid", "--skip", "solid.closed"}).code == 0);
  const Ran skipped = with({"--skip", "solid.closed"});
  CHECK(skipped.code == 0);
  CHECK_THAT(reason_for_skipping(skipped, "solid.closed"), Catch::Contains("--skip"));
  CHECK_THAT(reason_for_skipping(skipped, "solid.bounds-volume"), Catch::Contains("needs solid.closed"));

  CHECK(with({"--only", "solid.bounds-volume"}).code == 3);
  CHECK(with({"--only", "solid.bounds-volume", "--skip", "solid.closed"}).code == 3);
  CHECK(with({"--only", "robot"}).code == 3);
  CHECK_THAT(reason_for_skipping(with({"--only", "face", "--only", "robot"}), "robot"), Catch::Contains("no input"));
  CHECK(run({"check", part, example_arm, "--only", "robot"}).code == 0);

  CHECK_THAT(with({"--only", "solid.clsoed"}).error(), Catch::Contains("did you mean 'solid.closed'"));
  CHECK_THAT(with({"--skip", "closed"}).error(), Catch::Contains("did you mean '"));
  for (const char* const id : {"sol", "solid.clo", "", "require.1"}) CHECK(with({"--skip", id}).code == 2);
  CHECK(run({"check", *this / "absent.stl", "--skip", "solid", "--skip", "face"}).code == 2);
}

TEST_CASE_METHOD(WithBaseline, "a baseline forgives more than ten faults, and shows only the new ones", "[known]") {
  record(holed_cubes(20));
  const Ran same = judge(reordered(holed_cubes(20)));
  CHECK(same.code == 0);
  CHECK(same.status("solid.closed") == "forgiven");
  CHECK(same.clause("solid.closed")["forgiven"]["count"] == 60);

  const Ran moved_hole = judge(holed_cubes(19) + holed_cubes(1, 5));
  CHECK(moved_hole.code == 1);
  const nlohmann::json closed = moved_hole.clause("solid.closed");
  CHECK(closed["count"] == 60);
  CHECK(closed["gone"].size() == 3);
  REQUIRE(closed["witnesses"].size() == 3);
  for (const nlohmann::json& witness : closed["witnesses"]) CHECK(witness["points"][0][1] >= 5);

  const Ran mended = judge(unit_cube());
  CHECK(mended.status("solid.closed") == "holds");
  CHECK(mended.clause("solid.closed")["gone"].size() == 60);
  CHECK(judge(holed_cubes(20, 5)).clause("solid.closed")["witnesses"].size() == 10);
  CHECK(vdm::Truth::witness_limit() == vdm::Truth::max_witnesses);
}

TEST_CASE_METHOD(WithBaseline, "each kind of fault keeps its place in another order and with other digits", "[known]") {
  const Soup cube = fanned(unit_cube());
  Soup flipped = cube;
  std::ranges::reverse(flipped[0]);
  const Soup bow_tie{{{0, 0, 0}, {2, 2, 0}, {2, 0, 0}, {0, 1, 0}}};
  Soup warped{{}};
  for (int i = 0; i < 80; ++i) warped[0].push_back({std::cos(i / 13.0), std::sin(i / 13.0), i == 7 ? 0.3 : 0});
  const auto [id, soup] =
      GENERATE_COPY(table<std::string, Soup>({{"face.nondegenerate", cube + Soup{{{0, 0, 0}, {1, 0, 0}, {1, 0, 0}}}},
                                              {"face.planar", warped},
                                              {"face.simple", bow_tie},
                                              {"solid.oriented", flipped},
                                              {"solid.edge-manifold", cube + moved(cube, {1, 1, 0})},
                                              {"solid.vertex-manifold", cube + moved(cube, {1, 1, 1})},
                                              {"solid.no-self-intersection", cube + moved(cube, {0.3, 0.45, 0.6})},
                                              {"solid.bounds-volume", cube + reversed(moved(cube, {3, 0, 0}))}}));
  INFO(id);
  record(mapped(soup, tilted));
  const Soup again = reordered(with_six_digits(mapped(soup, tilted)));
  const Ran same = judge(again);
  CHECK(same.code == 0);
  CHECK(same.status(id) == "forgiven");
  CHECK(judge(again, {"--html", *this / "page.html"}).code == 0);
  CHECK(judge(moved(again, {0.01, 0, 0})).status(id) == "violated");
}

TEST_CASE_METHOD(WithBaseline, "a new intersection after many known ones has its true points", "[known]") {
  const Soup pair = fanned(unit_cube() + moved(unit_cube(), {0.3, 0.45, 0.6}));
  const Soup crossing{{{10, 0, 0}, {14, 0, 0}, {10, 4, 0}}, {{11, 1, -1}, {11, 1, 1}, {21, 1, 1}}};
  record(pair);
  const nlohmann::json witnesses = judge(pair + crossing).clause("solid.no-self-intersection")["witnesses"];
  REQUIRE(witnesses.size() == 1);
  auto points = witnesses[0]["points"].get<std::vector<vdm::Place>>();
  std::ranges::sort(points);
  REQUIRE(points.size() == 2);
  CHECK(length(Vec3{points[0]} - Vec3{11, 1, 0}) + length(Vec3{points[1]} - Vec3{13, 1, 0}) < 1e-9);
}

TEST_CASE_METHOD(WithBaseline, "a report without places forgives its witnesses and no more", "[known]") {
  for (const int cubes : {3, 4}) {
    record(holed_cubes(cubes));
    nlohmann::json report = nlohmann::json::parse(content_of(known));
    for (nlohmann::json& clause : report["results"][0]["clauses"]) clause.erase("places");
    write("known.json", report.dump());
    const Ran ran = judge(reordered(holed_cubes(cubes)));
    CHECK(ran.code == (cubes == 3 ? 0 : 1));
    CHECK(ran.clause("solid.closed")["forgiven"]["count"] == std::min(3 * cubes, 10));
    CHECK((ran.result["notes"].dump().find("only 10 of its 12") != std::string::npos) == (cubes == 4));
    std::filesystem::remove(known);
  }
}

TEST_CASE_METHOD(WithBaseline, "a baseline follows its files, and forgives no other", "[known]") {
  for (const char* const name : {"old/a/part.off", "old/b/part.off", "new/a/part.off", "new/b/part.off"})
    save(name, holed_cubes(1));
  const std::string in_old = *this / "old/known.json";
  REQUIRE(run({"check", *this / "old/a", "--json", in_old}).code == 1);
  CHECK(run({"check", *this / "old/b/../a/./part.off", "--baseline", in_old}).code == 0);
  CHECK(run({"check", std::filesystem::relative(*this / "old/a"), "--baseline", in_old}).code == 0);
  const Ran other({"check", *this / "old/b/part.off", "--baseline", in_old});
  CHECK(other.code == 1);
  CHECK_THAT(other.result["notes"].dump(), Catch::Contains("no result for this file"));

  nlohmann::json report = nlohmann::json::parse(content_of(in_old));
  if (GENERATE(false, true)) report["results"][0]["name"] = "./a/part.off";
  const std::string in_new = write("new/ci/known.json", report.dump());
  CHECK(run({"check", *this / "new/a", "--baseline", in_new}).code == 0);
  CHECK(run({"check", *this / "new/b", "--baseline", in_new}).code == 1);
}

TEST_CASE_METHOD(WithBaseline, "a file that is exported in another format keeps its faults", "[known]") {
  record(holed_cubes(1));
  const std::string stl = write("part.stl", mesh_bytes(to_mesh(holed_cubes(1)), formats::MeshFormat::stl));
  CHECK(run({"check", stl, "--baseline", known}).code == 1);
  std::filesystem::remove(part);
  const Run ran = run({"check", stl, "--baseline", known, "--json", "-"});
  CHECK(ran.code == 0);
  CHECK(!ran.json().contains("gone_files"));
}

TEST_CASE_METHOD(WithBaseline, "what is forgiven or gone is in every report, and in joined shards", "[known]") {
  for (const char* const name : {"parts/a.off", "parts/b.off", "parts/c<.off"}) save(name, holed_cubes(2));
  const Words job{"check", *this / "parts", "--baseline", known};
  REQUIRE(run({"check", *this / "parts", "--json", known}).code == 1);
  CHECK(!run({"check", *this / "parts/a.off", "--baseline", known, "--json", "-"}).json().contains("gone_files"));
  std::filesystem::remove(*this / "parts/c<.off");
  save("parts/b.off", holed_cubes(1));

  const std::string next = *this / "next.json";
  const Run text = run(job + Words{"--json", next, "--junit", *this / "r.xml", "--html", *this / "r.html"});
  CHECK(text.code == 0);
  CHECK_THAT(text.out, Catch::Contains("9 faults forgiven, 9 faults of the baseline gone") &&
                           Catch::Contains("gone: at (") && Catch::Contains("c<.off, which has 6 faults"));
  for (const char* const name : {"r.xml", "r.html"}) {
    CHECK_THAT(content_of(*this / name), Catch::Contains("6 forgiven by the baseline") &&
                                             Catch::Contains("gone: at (") && Catch::Contains("c&#60;.off"));
  }
  const nlohmann::json whole = nlohmann::json::parse(content_of(next));
  CHECK(whole["totals"] == nlohmann::json{{"forgiven", 9}, {"gone", 9}, {"skipped", 2}});
  CHECK(run({"check", *this / "parts", "--baseline", next}).code == 0);

  const auto joined = [&](const Words& words) {
    run(words + Words{"--shard", "1/2", "--json", *this / "1.json"});
    run(words + Words{"--shard", "2/2", "--json", *this / "2.json"});
    return run({"report", *this / "1.json", *this / "2.json", "--json", "-"}).json();
  };
  const nlohmann::json merged = joined(job);
  for (const char* const field : {"verdict", "totals", "gone_files"}) CHECK(merged[field] == whole[field]);
  CHECK(merged["results"][1]["clauses"] == whole["results"][1]["clauses"]);
  CHECK(run({"check", *this / "parts", "--baseline", write("merged.json", merged.dump())}).code == 0);
  CHECK(joined({"check", *this / "parts", "--only", "robot"})["verdict"] == "undecided");
}

TEST_CASE_METHOD(WithBaseline, "a baseline that cannot be used is refused, and is never overwritten", "[known]") {
  record(holed_cubes(1));
  const std::string before = content_of(known);
  CHECK(run({"check", part, "--baseline", known, "--json", known}).code == 2);
  CHECK(content_of(known) == before);
  nlohmann::json damaged = nlohmann::json::parse(before);
  damaged["results"][0]["clauses"][3]["places"][0] = "1 2 x";
  CHECK_THAT(run({"check", part, "--baseline", write("bad.json", damaged.dump())}).err,
             Catch::Contains("bad.json: results[0].clauses[3].places[0]: expected"));
  CHECK(run({"check", part, "--baseline", *this / "absent.json"}).code == 2);
  CHECK_THAT(run({"check", part, "--baseline", write("list.json", run({"list", "--json", "-"}).out)}).err,
             Catch::Contains("no result of check or verify"));
  CHECK(run({"check", write("part.off", "OFF\n3 1"), "--baseline", known}).code == 2);
}

TEST_CASE_METHOD(WithBaseline, "a robot's faults are known by name and values, on any line", "[known]") {
  const auto robot = [&](const std::string& joints) { return write("r.urdf", urdf("abc", joints)); };
  const std::string bad = joint("j", "revolute", "ab", limit(2, 1));
  const std::string good = joint("k", "revolute", "bc", limit(0, 1));
  REQUIRE(run({"check", robot(bad + good), "--json", known}).code == 1);
  const auto code = [&](const std::string& joints) { return run({"check", robot(joints), "--baseline", known}).code; };
  CHECK(code(good + bad) == 0);
  CHECK(code(joint("j", "revolute", "ab", limit(5, 1)) + good) == 1);
  CHECK(code(joint("j", "revolute", "ab", limit(0, 1)) + joint("k", "revolute", "bc", limit(2, 1))) == 1);
}

TEST_CASE_METHOD(WithBaseline, "a requirement is forgiven only with the same text and values", "[known]") {
  record(unit_cube(), {"--require", "volume > 2"});
  CHECK(judge(unit_cube(), {"--require", "shells = 1", "--require", "volume > 2"}).code == 0);
  CHECK(judge(unit_cube(), {"--require", "volume > 3"}).code == 1);
  CHECK(judge(box({0, 0, 0}, {1, 1, 0.5}), {"--require", "volume > 2"}).code == 1);
  CHECK(judge(unit_cube(), {"--require", "volume > 3", "--skip", "require.1"}).code == 0);
}

TEST_CASE_METHOD(WithBaseline, "a forgiven part of a requirement does not settle the others", "[known]") {
  const Words open{"--require", "shells = 2 and 1 / genus < 3"};
  record(unit_cube(), open);
  CHECK(judge(unit_cube(), open).code == 3);
  const Words blocked{"--require", "shells = 2 and volume > 0"};
  record(holed_cubes(1), blocked);
  CHECK(judge(holed_cubes(1), blocked).code == 0);
}

TEST_CASE_METHOD(WithBaseline, "a requirement's value may be rounded another way", "[known]") {
  const Words fits{"--require", "size(1) <= 250"};
  record(box({0, 0, 0}, {300, 1, 1}), fits);
  CHECK(judge(box({0, 0, 0}, {300.00001, 1, 1}), fits).code == 0);
  CHECK(judge(box({0, 0, 0}, {300.1, 1, 1}), fits).code == 1);
}

TEST_CASE_METHOD(WithBaseline, "a forgiven wall does not settle the walls of an object that is open", "[known]") {
  const std::string objects = mesh_object(1, holed_cubes(1)) + mesh_object(2, box({5, 0, 0}, {9, 4, 0.25}));
  const std::string scene = write("two.3mf", packaged(model_part(objects, build_item(1) + build_item(2))));
  const Words job{"check", scene, "--min-wall", "0.5"};
  REQUIRE(run(job + Words{"--json", known}).code == 1);
  const Run all = run(job + Words{"--baseline", known});
  CHECK(all.code == 0);
  CHECK_THAT(all.out, Catch::Contains("in part, it needs solid.closed"));
  CHECK(run(job + Words{"--baseline", known, "--only", "solid.wall-thickness"}).code == 3);
}

TEST_CASE_METHOD(WithBaseline, "a forgiven inside does not settle that of an object that is open", "[known]") {
  const std::string objects = mesh_object(1, holed_cubes(1)) + mesh_object(2, reversed(box({5, 0, 0}, {9, 4, 1})));
  const Words job{"check", write("two.3mf", packaged(model_part(objects, build_item(1) + build_item(2))))};
  REQUIRE(run(job + Words{"--json", known}).code == 1);
  CHECK(run(job + Words{"--baseline", known}).code == 0);
  CHECK(run(job + Words{"--baseline", known, "--only", "solid.bounds-volume"}).code == 3);
}

TEST_CASE_METHOD(WithBaseline, "a blocked clause is an error in JUnit if its cause is left out", "[known]") {
  const Words job{"check", save("part.off", holed_cubes(1)), "--junit", "-"};
  CHECK_THAT(run(job).out, Catch::Contains(R"(name="solid.bounds-volume"><skipped )"));
  CHECK_THAT(run(job + Words{"--only", "solid.bounds-volume"}).out,
             Catch::Contains(R"(name="solid.bounds-volume"><error type="blocked")"));
}

TEST_CASE_METHOD(WithBaseline, "a log's rows are known by their questions", "[known]") {
  const std::string robot = write("r.urdf", urdf("ab", joint("j", "prismatic", "ab", limit(0, 1))));
  const auto verify = [&](const std::string& rows, const Words& more) {
    const std::string log = write("log.csv", "j,x,y,z,qx,qy,qz,qw\n" + rows);
    return run(Words{"verify", "inverse", robot, "--result", log} + more).code;
  };
  const std::string right = "0.5,0.5,0,0,0,0,0,1\n";
  REQUIRE(verify("0.4,0.2,0,0,0,0,0,1\n" + right, {"--json", known}) == 1);
  CHECK(verify(right + "0.3,0.2,0,0,0,0,0,1\n", {"--baseline", known}) == 0);
  CHECK(verify(right + "0.6,0.2,0,0,0,0,0,1\n", {"--baseline", known}) == 1);
  CHECK(verify(right + "0.4,0.3,0,0,0,0,0,1\n", {"--baseline", known}) == 1);
  CHECK(verify("0.4,0.2,0,0,0,0,0,1\n0.4,0.2,0,0,0,0,0,1\n", {"--baseline", known}) == 1);
  CHECK(verify("0.4,0.2,0,0,0,0,0,1\n", {"--skip", "inverse.reaches-pose"}) == 0);
}

TEST_CASE_METHOD(WithBaseline, "one known wrong point of a Boolean hides no other", "[known]") {
  const Soup far = moved(unit_cube(), {3, 0, 0});
  const auto verify = [&](const Soup& first, const Soup& result, const Words& more) {
    const Words operands{save("a.off", first), save("b.off", far)};
    return run(Words{"verify", "union", "--result", save("part.off", result)} + operands + more).code;
  };
  REQUIRE(verify(unit_cube(), far, {"--json", known}) == 1);
  CHECK(verify(unit_cube(), reordered(far), {"--baseline", known}) == 0);
  CHECK(verify(unit_cube(), far + box({6, 0, 0}, {6.1, 0.1, 0.1}), {"--baseline", known}) == 1);
  CHECK(verify(unit_cube(), unit_cube() + far, {"--baseline", known}) == 0);

  REQUIRE(verify(holed_cubes(1), far, {"--json", known}) == 1);
  CHECK(verify(reordered(holed_cubes(1)), far, {"--baseline", known}) == 0);
  CHECK(verify(holed_cubes(1) + holed_cubes(1, 5), far, {"--baseline", known}) == 1);

  REQUIRE(run({"verify", "simplify", "A", "--result", "B", "--json", known}).code == 1);
  CHECK(run({"verify", "simplify", "A", "--result", "B", "--baseline", known}).code == 0);
  CHECK(run({"verify", "simplify", "A", "--result", "C", "--baseline", known}).code == 1);
}

}  // namespace
}  // namespace solidspec::testing
