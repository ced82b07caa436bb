#include <catch2/catch.hpp>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing::saved_cases {
namespace {

using Catch::Contains;
using nlohmann::json;
namespace fs = std::filesystem;

const std::string right_answer = "'" SOLIDSPEC_PROGRAM R"(' run "$1" "$2" "$3" -o "$4" --jobs 1)";
const std::string lazy = "cp {a} {out}";

struct Failing : Workplace {
  Soup a = mapped(box({0, 0, 0}, {3.1, 2.7, 1.3}), tilted);
  Soup b = mapped(fanned(box({1, 1, 1}, {4.2, 3.9, 2.1})), tilted);
  Words files{save("a.off", a), save("b.off", b)};
  std::string cases = *this / "cases";

  Ran verify(const Words& more) const { return Ran(Words{"verify", "union"} + files + Words{"--save", cases} + more); }
  /// The folder of the case in which the first operand is given for the union.
  fs::path saved(const Words& more = {}) const { return folder_of(verify(Words{"--result", files[0]} + more)); }

  static fs::path folder_of(const Ran& ran) {
    for (const json& clause : ran.result["clauses"]) {
      if (clause.contains("replay")) return fs::path(clause["replay"]).parent_path();
    }
    FAIL("nothing was saved: " << ran.result.dump().substr(0, 2000));
    return {};
  }

  std::ptrdiff_t count() const {
    return fs::exists(cases) ? std::distance(fs::directory_iterator(cases + "/booleans"), {}) : 0;
  }
};

std::string notes_of(const Ran& ran) { return ran.result["notes"].dump(); }

/// Those that do not hold, with their statuses.
std::map<std::string, std::string> faults_of(const Ran& ran) {
  std::map<std::string, std::string> faults;
  for (const json& clause : ran.result["clauses"]) {
    if (clause["status"] != "holds") faults[clause["id"]] = clause["status"];
  }
  return faults;
}

TEST_CASE("a failure that verify saves gets the same verdicts from replay", "[shrinking]") {
  Failing place;
  Words more{"--result", place.files[0]};
  const std::string block =
      "solidspec-product 1\nmain p { form = BLOCK width = 1 depth = 1 height = 1 rotate_z = 30 }\n";
  SECTION("of the point set") {}
  SECTION("under a tolerance") { more = more + Words{"--tolerance", "0.01", "--profile", "manifold"}; }
  SECTION("of a result with a hole") { more[1] = place.save("open.off", Soup(place.b.begin() + 1, place.b.end())); }
  SECTION("of an operand") { place.files[1] = place.save("inside out.off", reversed(place.b)); }
  SECTION("of a product, whose corners are no doubles") { place.files[1] = place.write("p.product", block); }
  SECTION("of three operands") { place.files.push_back(place.save("c.off", moved(unit_cube(), {9, 9, 9}))); }
  SECTION("by winding") {
    place.files[1] = place.save("crossing.off", place.b + moved(place.b, {0.5, 0.25, 0.125}));
    more = more + Words{"--profile", "winding"};
  }
  SECTION("of polygons that only --planarity admits") {
    const Soup warped = mapped(unit_cube(), [](const Vec3& p) { return p == Vec3{1, 1, 1} ? Vec3{1, 1, 1.001} : p; });
    place.files[1] = place.save("warped.off", moved(warped, {9, 9, 9}));
    more = more + Words{"--planarity", "0.01"};
  }
  SECTION("of a clause that a campaign would excuse") {
    const Soup beside = moved(unit_cube(), {1, 1, 0});
    place.files = {place.save("a.off", unit_cube()), place.save("b.off", beside)};
    more = {"--result", place.save("touching.off", unit_cube() + beside), "--profile", "manifold"};
  }
  const Ran verified = place.verify(more);
  REQUIRE(verified.code == 1);
  const fs::path folder = Failing::folder_of(verified);
  CHECK_THAT(notes_of(verified), Contains(folder.string()));
  CHECK_THAT(content_of(folder / "report.md"), Contains("Required") && Contains("| A | a.off |"));
  CHECK(json::parse(content_of(folder / "case.json"))["version"] == 2);
  const Ran again({"replay", folder});
  CHECK(again.code == 1);
  CHECK(faults_of(again) == faults_of(verified));
}

TEST_CASE("verify saves nothing that it does not fail, and overwrites nothing", "[shrinking]") {
  const Failing place;
  CHECK(place.verify({"--result", place.files[0], "--skip", "boolean.point-set"}).code == 0);
  CHECK(Ran({"verify", "union", place.files[0], place.files[0], "--result", place.files[0], "--save", place.cases})
            .code == 0);
  CHECK_FALSE(fs::exists(place.cases));
  const fs::path first = place.saved();
  CHECK(place.saved() == first);
  std::ofstream(first / "report.md") << "my own notes";
  CHECK(place.saved() == first.string() + "-2");
  CHECK(content_of(first / "report.md") == "my own notes");
  const Ran barred(
      {"verify", "union", place.files[0], place.files[1], "--result", place.files[0], "--save", place.files[1]});
  CHECK(barred.code == 2);
  CHECK_THAT(barred.error(), Contains("b.off"));
}

TEST_CASE("replay shrinks a saved failure against a subject, and saves it beside the first", "[shrinking]") {
  const Failing place;
  const fs::path first = place.saved();
  const std::string before = content_of(first / "a.off");
  const Ran ran({"replay", first, "--exec", lazy, "--shrink", "100"});
  CHECK(ran.code == 1);
  CHECK(ran.fact("facets_before") == 24);
  CHECK(ran.fact("facets_after") == 8);
  CHECK(ran.fact("characters_after") == 1);
  CHECK(ran.fact("attempts") <= 100);
  const fs::path second = Failing::folder_of(ran);
  CHECK(second.parent_path() == first.parent_path());
  CHECK(content_of(first / "a.off") == before);
  CHECK_THAT(notes_of(ran), Contains("not exact in single precision") &&
                                Contains("solidspec replay " + second.string() + "/case.json --exec 'cp {a} {out}'"));
  CHECK(Ran({"replay", second}).status("boolean.point-set") == "violated");

  const Ran again({"replay", second, "--exec", lazy, "--shrink", "100"});
  CHECK(again.code == 1);
  CHECK_THAT(notes_of(again), Contains("no smaller case"));
  CHECK(place.count() == 2);
  const Ran elsewhere(
      {"replay", first, "--exec", lazy, "--shrink", "3", "--precision", "double", "--save", place / "more"});
  CHECK(Failing::folder_of(elsewhere).parent_path() == place / "more/booleans");
  CHECK_THAT(notes_of(elsewhere), !Contains("single precision") && Contains("all attempts were used"));
}

TEST_CASE("replay says when a subject does not fail as the case did", "[shrinking]") {
  const Failing place;
  const fs::path first = place.saved();
  const Ran right({"replay", first, "--exec", place.script(right_answer), "--shrink", "50"});
  CHECK(right.code == 0);
  CHECK_THAT(notes_of(right), Contains("does not reproduce the failure of boolean.point-set"));
  CHECK(Ran({"replay", first, "--exec", place.script("exit 77"), "--shrink", "50"}).code == 3);
  CHECK(place.count() == 1);
  const Ran other({"replay", first, "--exec", "false", "--shrink", "5"});
  CHECK_THAT(notes_of(other), Contains("but violates subject.answers"));
  CHECK(other.clause("subject.answers").contains("replay"));
}

TEST_CASE("a mesh fault that verify found is reproduced, though a campaign would excuse it", "[shrinking]") {
  Failing place;
  const Soup beside = moved(unit_cube(), {1, 1, 0});
  place.files = {place.save("a.off", unit_cube()), place.save("b.off", beside)};
  const Ran verified = place.verify({"--result", place.save("r.off", unit_cube() + beside), "--profile", "manifold"});
  const Ran ran({"replay", Failing::folder_of(verified), "--exec", place.script(right_answer), "--shrink", "20"});
  CHECK_THAT(notes_of(ran), Contains("a campaign would excuse solid.edge-manifold"));
  CHECK(ran.fact("facets_after") < 24);
  CHECK(Ran({"replay", Failing::folder_of(ran)}).status("solid.edge-manifold") == "violated");
}

TEST_CASE("a chain is shrunk to the step that fails", "[shrinking]") {
  Failing place;
  place.files.clear();
  for (const double x : {0, 2, 4, 6, 8, 10})
    place.files.push_back(place.save(std::to_string(x) + ".off", moved(unit_cube(), {x, 0, 0})));
  // It forgets the second operand once the first has three cubes, so three operands are too few.
  const std::string subject =
      place.script(R"(if [ $(sed -n '2s/ .*//p' "$2") -ge 24 ]; then cp "$2" "$4"; else )" + right_answer + "; fi");
  const Ran ran({"replay", place.saved(), "--exec", subject, "--shrink", "25"});
  CHECK(ran.fact("operands_before") == 6);
  CHECK(ran.fact("operands_after") == 2);
  CHECK(formats::read_mesh(Failing::folder_of(ran) / "a.off").mesh.vertices.size() >= 24);
  CHECK(Ran({"replay", Failing::folder_of(ran), "--exec", subject}).code == 1);
}

TEST_CASE("an interrupted shrinking keeps the best so far", "[shrinking]") {
  const Failing place;
  const std::string log = "'" + place / "log" + "'";
  const std::string subject = place.script("echo >> " + log + "; if [ $(wc -l < " + log +
                                           R"() -gt 4 ]; then kill -INT $PPID; sleep 60; fi; cp "$2" "$4")");
  const Ran ran({"replay", place.saved(), "--exec", subject, "--shrink", "100", "--timeout", "50"});
  CHECK(ran.code == 1);
  CHECK_THAT(notes_of(ran), Contains("cut short"));
  CHECK(ran.fact("facets_after") < 24);
  CHECK(Ran({"replay", Failing::folder_of(ran)}).code == 1);
}

TEST_CASE("a damaged case, or options that make no sense, are named", "[shrinking]") {
  const Failing place;
  const fs::path folder = place.saved();
  const json good = json::parse(content_of(folder / "case.json"));
  const auto error_with = [&](const std::string& pointer, const json& value) {
    json bad = good;
    bad[json::json_pointer(pointer)] = value;
    std::ofstream(folder / "case.json") << bad;
    return Ran({"replay", folder, "--exec", lazy, "--shrink", "5"}).error();
  };
  CHECK_THAT(error_with("/version", 3), Contains("version 3"));
  CHECK_THAT(error_with("/case/verify", 7), Contains("case.verify"));
  CHECK_THAT(error_with("/case/verify/more_operands", json::array({"../../../a.off"})), Contains("beside the case"));
  CHECK_THAT(error_with("/case/verify/more_operands", json::array({"absent.off"})), Contains("absent.off"));
  CHECK_THAT(error_with("/case/verify/planarity", -1), Contains("case.verify.planarity"));
  CHECK_THAT(error_with("/case/promise/is_double", "yes"), Contains("case.promise.is_double"));
  CHECK_THAT(Ran({"replay", folder, "--shrink", "5"}).error(), Contains("--shrink needs --exec"));
  CHECK_THAT(Ran({"replay", folder, "--save", place.cases}).error(), Contains("--save needs --shrink"));
  CHECK(place.count() == 1);
}

}  // namespace
}  // namespace solidspec::testing::saved_cases
