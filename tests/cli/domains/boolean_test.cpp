#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using Json = nlohmann::json;

struct Operands : MeshFolder {
  std::string a = save("a.off", tetrahedron({0, 0, 0}, {3, 0, 0}, {0, 1, 0}, {0, 0, 1}));
  std::string b = save("b.off", unit_cube());
};

Json clause(const Json& result, const std::string& id) {
  for (const Json& each : result["clauses"]) {
    if (each["id"] == id) return each;
  }
  return {};
}

Json first_result(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--json", "-"});
  return run(arguments).json()["results"][0];
}

TEST_CASE_METHOD(Operands, "run gives the facts of the exact result, and no printed claim decides its verdict") {
  const Json result = first_result({"run", "intersection", a, b});
  CHECK(result["verdict"] == "holds");
  CHECK(result["facts"] == Json{{"objects", 1}, {"faces", 5}, {"volume", 19.0 / 54}});
  CHECK(clause(result, "boolean.lemma-r4")["status"] == "holds");
  CHECK_THAT(result["notes"][0], Contains("boolean.validate.printed"));
}

TEST_CASE_METHOD(Operands, "every output format verifies, and only the exact one at tolerance 0") {
  for (const std::string format : {"stl", "obj", "off", "ply", "exact"}) {
    const std::string out = *this / ("result." + format);
    const Run ran = run({"run", "union", a, b, "-o", out});
    CHECK(ran.code == 0);
    CHECK((ran.out.find("rounding to") == std::string::npos) == (format == "exact"));
    CHECK(run({"check", out}).code == 0);
    CHECK(run({"verify", "union", a, b, "--result", out}).code == 0);
    CHECK(run({"verify", "union", a, b, "--result", out, "--tolerance", "0"}).code == (format == "exact" ? 0 : 1));
    CHECK(run({"verify", "difference", a, b, "--result", out}).code == 1);
    CHECK(run({"run", "difference", b, b, "-o", out}).code == 0);
    CHECK(run({"verify", "difference", a, a, "--result", out, "--tolerance", "0"}).code == 0);
  }
}

TEST_CASE_METHOD(Operands, "exact results serve as operands") {
  REQUIRE(run({"run", "difference", a, b, "-o", *this / "tip.exact"}).code == 0);
  REQUIRE(run({"run", "intersection", a, b, "-o", *this / "stump.exact"}).code == 0);
  CHECK(first_result({"run", "union", *this / "tip.exact", *this / "stump.exact"})["facts"] ==
        Json{{"objects", 1}, {"faces", 4}, {"volume", 0.5}});
}

TEST_CASE_METHOD(Operands, "rounding that breaks an invariant is named") {
  const std::string near = save("near.off", moved(unit_cube(), {1 + 1e-12, 0.5, 0.5}));
  CHECK_THAT(run({"run", "union", b, near, "-o", *this / "out.stl"}).out,
             Contains("breaks solid.no-self-intersection") && Contains(".exact"));
}

TEST_CASE_METHOD(Operands, "an invalid operand is a violated precondition, and nothing is written") {
  const std::string bad = save("bad.off", reversed(unit_cube()));
  for (const Json& result : {first_result({"run", "union", a, bad, "-o", *this / "out.off"}),
                             first_result({"verify", "union", a, bad, "--result", a})}) {
    CHECK(result["verdict"] == "violated");
    CHECK_THAT(clause(result, "boolean.valid-operands")["witnesses"][0]["message"],
               Contains("bad.off violates solid.bounds-volume"));
    CHECK(clause(result, "boolean.point-set")["status"] == "blocked");
  }
  CHECK_FALSE(std::filesystem::exists(*this / "out.off"));
}

TEST_CASE_METHOD(Operands, "verify reports the result's validity apart from its point set") {
  const std::string beside = save("beside.off", moved(unit_cube(), {0.5, 0.5, 0.5}));
  const Json result = first_result(
      {"verify", "union", b, beside, "--result", save("both.off", unit_cube() + moved(unit_cube(), {0.5, 0.5, 0.5}))});
  CHECK(clause(result, "boolean.point-set")["status"] == "holds");
  CHECK(clause(result, "solid.no-self-intersection")["status"] == "violated");
  CHECK(result["clauses"].size() == 2 + 7);
  const Json witness =
      clause(first_result({"verify", "union", b, beside, "--result", b}), "boolean.point-set")["witnesses"][0];
  CHECK(Json{witness["in_a"], witness["in_b"], witness["in_result"]} == Json{false, true, false});
}

TEST_CASE_METHOD(Operands, "verify takes any number of operands from the left, and run two") {
  const std::string bar = save("bar.off", box({0, 0, 0}, {3, 1, 1}));
  const std::string last = save("last.off", moved(unit_cube(), {2, 0, 0}));
  const std::string middle = save("middle.off", moved(unit_cube(), {1, 0, 0}));
  CHECK(run({"verify", "difference", bar, b, last, "--result", middle, "--html", *this / "page.html"}).code == 0);
  CHECK(run({"verify", "union", b, middle, last, b, b, b, b, "--result", bar, "--html", *this / "many.html"}).code ==
        0);
  const Json witness = clause(first_result({"verify", "difference", bar, b, last, middle, "--result", middle}),
                              "boolean.point-set")["witnesses"][0];
  CHECK(Json{witness["in_a"], witness["in_b"], witness["in_c"], witness["in_d"], witness["in_result"]} ==
        Json{true, false, false, true, true});
  CHECK_THAT(witness["message"], Contains("middle.off"));
  CHECK_THAT(run({"verify", "union", b, bar, save("bad.off", reversed(unit_cube())), "--result", bar}).out,
             Contains("bad.off violates") && Contains("--profile winding"));
  CHECK_THAT(run({"verify", "union", b, "--result", b}).err, Contains("two operands or more"));
  CHECK(run({"run", "union", b, middle, last}).code == 2);
}

TEST_CASE_METHOD(Operands, "by winding only the point set decides") {
  const std::string heap = save("heap.off", box({0, 0, 0}, {2, 1, 1}) + box({1, 0, 0}, {3, 1, 1}));
  const std::string rest = save("rest.off", box({1, 0, 0}, {3, 1, 1}) + moved(unit_cube(), {2, 0, 0}));
  const Json result = first_result({"verify", "difference", heap, b, "--result", rest, "--profile", "winding"});
  CHECK(result["verdict"] == "holds");
  CHECK(result["facts"]["profile"] == "winding");
  CHECK(result["clauses"].size() == 1);
  CHECK(result["skipped"].size() == 1 + 7);
  CHECK(run({"verify", "difference", heap, b, "--result", heap, "--profile", "winding"}).code == 1);

  Soup open = unit_cube();
  open.pop_back();
  const Run gap = run({"verify", "difference", heap, save("open.off", open), "--result", rest, "--profile", "winding"});
  CHECK(gap.code == 3);
  CHECK_THAT(gap.out, Contains("blocked") && Contains("open.off) has a gap"));
  CHECK_THAT(run({"run", "union", a, b, "--profile", "winding"}).err, Contains("is for verify"));
  CHECK_THAT(run({"verify", "union", a, b, "--result", a, "--profile", "windng"}).err, Contains("'winding'"));
}

TEST_CASE_METHOD(Operands, "the least tolerance that verify names can be typed back") {
  const std::string taller = save("taller.off", box({0, 0, 0}, {1, 1, 1.0625}));
  const Json result = first_result({"verify", "union", b, b, "--result", taller});
  const double least = result["facts"]["least_tolerance"];
  CHECK(least == Approx(0.0625).epsilon(0.05));
  CHECK_THAT(result["notes"].back(), Contains("--tolerance " + Json(least).dump()));
  CHECK(run({"verify", "union", b, b, "--result", taller, "--tolerance", Json(least).dump()}).code == 0);
  CHECK(run({"verify", "union", b, b, "--result", taller, "--tolerance", Json(least / 1.06).dump()}).code == 1);
}

TEST_CASE_METHOD(Operands, "bad files and outputs are refused by name") {
  CHECK_THAT(run({"verify", "union", a, b, "--result", *this / "none.stl"}).out, Contains("none.stl: cannot be read"));
  CHECK_THAT(run({"run", "union", a, b, "-o", a}).err, Contains("overwrite"));
  CHECK_THAT(run({"run", "union", a, b, "-o", *this / "out.iges"}).err, Contains(".exact"));
  CHECK_THAT(run({"run", "union", a, b, "-o", *this / "out.step"}).out, Contains("two products"));
  CHECK_THAT(run({"run", "xor", a, b}).err, Contains("'xor'"));
  CHECK(run({"verify", "union", a, b}).code == 2);
}

TEST_CASE_METHOD(Operands, "version 1 of the exact format is read, and anything else is refused") {
  const std::string text =
      "solidspec-exact 1\n4 4\n0 0 0\n1/3 0 0\n0 -2/-1 0\n0 0 9\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\nend\n";
  const auto checked = [&](const std::string& from, const std::string& to) {
    return run({"check", write("solid.exact", std::string(text).replace(text.find(from), from.size(), to))}).out;
  };
  CHECK_THAT(checked("-2/-1", "4/2"), Contains("holds") && Contains("volume   1\n"));
  CHECK_THAT(checked("-2/-1", "2/0"), Contains("line 5"));
  CHECK_THAT(checked("exact 1", "exact 2"), Contains("version 2"));
  CHECK_THAT(checked(text.substr(text.find("-2/-1")), "2 0\n0 0 9\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3"),
             Contains("truncated"));
}

TEST_CASE_METHOD(Scratch, "a campaign's report is the same for any number of jobs, and its counterexamples replay") {
  const auto campaign = [&](const char* jobs) {
    return run({"campaign", "--cases", "60", "--seed", "5", "--shrink", "50", "--save", path(), "--jobs", jobs,
                "--json", "-"})
        .json()["results"];
  };
  const Json results = campaign("1");
  CHECK(results == campaign("4"));
  int replayed = 0;
  for (const Json& result : results) {
    for (const Json& each : result["clauses"]) {
      if (each["status"] != "falsified") continue;
      const Json again = first_result({"replay", each["replay"]});
      CHECK(again["verdict"] == "violated");
      CHECK(clause(again, each["id"])["status"] == "violated");
      ++replayed;
    }
  }
  CHECK(replayed > 10);
}

TEST_CASE_METHOD(Operands, "version 1 of a saved case is read, and a damaged one is refused") {
  const Json saved =
      R"({"format": "solidspec-case", "version": 1, "suite": "booleans", "clause": "boolean.point-set", "seed": 1, "index": 0,
                         "case": {"operation": "union", "a": "a.off", "b": "b.off", "objects": ["b.off"], "failure": ""}})"_json;
  const auto replayed = [&](const std::string& pointer, const Json& value) {
    Json changed = saved;
    changed[Json::json_pointer(pointer)] = value;
    write("case.json", changed.dump());
    return run({"replay", path()});
  };
  CHECK(replayed("/seed", 2).code == 1);
  CHECK(replayed("/case/a", "b.off").code == 0);
  CHECK_THAT(replayed("/version", 3).out, Contains("version 3"));
  CHECK_THAT(replayed("/suite", "gears").out, Contains("'gears'"));
  CHECK_THAT(replayed("/case/a", "../a.off").out, Contains("beside the case"));
  CHECK_THAT(replayed("/case/objects/0", 7).out, Contains("case.objects[0]: expected text"));
  CHECK_THAT(run({"replay", a}).out, Contains("no saved case") && Contains("line 1"));
}

TEST_CASE_METHOD(Scratch, "a campaign with only a time limit ends") {
  const Json result = first_result({"campaign", "primer", "--time", "0.01", "--save", path()});
  CHECK_THAT(result["notes"][0], Contains("the time ran out"));
}

TEST_CASE_METHOD(Scratch, "generate writes valid solids, and overwrites nothing else") {
  for (const char* format : {"off", "stl"})
    CHECK(run({"generate", path(), "--count", "30", "--seed", "3", "--format", format}).code == 0);
  CHECK_THAT(run({"check", path(), "--profile", "regular"}).out, Contains("60 inputs: 60 hold"));
  CHECK(run({"generate", path(), "--count", "30", "--seed", "3"}).code == 0);
  const std::string mine = write("solid-3-000002.off", "mine");
  CHECK(run({"generate", path(), "--count", "30", "--seed", "3"}).code == 2);
  CHECK(content_of(mine) == "mine");
}

}  // namespace
}  // namespace solidspec::testing
