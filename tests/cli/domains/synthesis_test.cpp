#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;

const std::string examples = SOLIDSPEC_SOURCE_DIR "/examples/";

struct Designs : Workplace {
  Ran synthesize(const std::string& text, const Words& more = {"--all"}) const {
    const std::string known = R"(
      design Member(X, [X | _]) {}  design Member(X, [_ | Rest]) { Member(X, Rest) }
      solid Block(H) { outline (0, 0) ~ (0, H) (2, H) ~ (2, 0) }  solid Disk(R) { disk R }
    )";
    return Ran(Words{"run", "synthesize", write("a.lsd", text + known)} + more);
  }
};

std::string obstacle(const Ran& ran, const std::string& id = "synthesis.solution") {
  return ran.clause(id)["witnesses"][0]["message"];
}

TEST_CASE_METHOD(Designs, "four unbound bits give sixteen different keys, each a valid solid") {
  const Ran ran({"run", "synthesize", examples + "keys.lsd", "--all", "-o", *this / "keys.stl"});
  CHECK(ran.code == 0);
  CHECK(ran.fact("solutions") == 16);
  std::set<json> bittings;
  for (const json& each : ran.result["facts"]["solution"]) bittings.insert(each["wires"]);
  CHECK(bittings.size() == 16);
  // The handle, its leveller from 4 down to 2, four bits with three levellers, one more, and the tip.
  CHECK(ran.result["facts"]["solution"][0]["volumes"] == json{33 + 3 + 4 * 4 + 3 * 2 + 2 + 3});
  const Ran checked({"check", *this / "keys.stl"});
  CHECK(checked.code == 0);
  CHECK(checked.fact("shells") == 16);
  CHECK(Ran({"run", "synthesize", examples + "keys.lsd", "--limit", "3"}).fact("solutions") == 3);
}

TEST_CASE_METHOD(Designs, "inequalities are solved together") {
  const std::string solids = R"(
    solid Tall(H) { outline (0, 0) (0, H) (2, H) (2, 0) where H >= 3 }
    solid Low(H) { outline (0, 0) (0, H) (2, H) (2, 0) where H < 3 }
    solid Capped(H) { outline (0, 0) (0, H) (2, H) (2, 0) where H <= 3 }
    solid Wedge(A, B) { outline (0, 0) (0, A) (2, B) (2, 0) where A < B }
    design Either(X) { Low(X) }  design Either(4) {})";
  const Ran second_case = synthesize(solids + " query { Tall(X) Either(X) }");
  CHECK(second_case.code == 0);
  CHECK(second_case.fact("solutions") == 1);
  const Ran squeezed = synthesize(solids + " query { Tall(X) Capped(X) Member(X, [2, 3, 4]) }");
  CHECK(squeezed.fact("solutions") == 1);
  CHECK(synthesize(solids + " query { Tall(X) Capped(X) }").code == 0);
  CHECK(synthesize(solids + " query { Wedge(X, Y) Wedge(Y, Z) Wedge(Z, X) }").status("synthesis.solution") ==
        "violated");
  CHECK(synthesize(solids + " query { Tall(X) Wedge(X, Y) }").status("synthesis.determined") == "violated");
}

TEST_CASE("Table 1 gives three keys and two locks in one run") {
  const Ran ran({"run", "synthesize", examples + "masterkey.lsd"});
  CHECK(ran.code == 0);
  CHECK(ran.fact("solids") == 5);
  CHECK(ran.result["facts"]["solution"][0]["wires"] == json{{"Master", "[1, 2, 1, 2]"},
                                                            {"One", "[1, 2, 1, 1]"},
                                                            {"First", "[[1], [2], [1], [1, 2]]"},
                                                            {"Two", "[1, 2, 2, 2]"},
                                                            {"Second", "[[1], [2], [1, 2], [2]]"}});
}

TEST_CASE("every step of each example meets the contract of its rule") {
  const std::string name = GENERATE("keys.lsd", "masterkey.lsd", "washers.lsd");
  const Ran ran({"run", "synthesize", examples + name, "--limit", "4", "--audit"});
  CHECK(ran.code == 0);
  CHECK(ran.status("synthesis.merge.identified") == "holds");
  CHECK(ran.fact("audited_steps") > ran.fact("replacements"));
}

TEST_CASE_METHOD(Designs, "operations fail on their constraints, solve for parameters, and can be added") {
  CHECK(Ran({"run", "synthesize", examples + "washers.lsd", "--all"}).fact("solutions") == 6);
  const Ran solved = synthesize("query { Block(2.5, ~_, ~e) Block(H, ~e, ~_) Member(H, [1, 5/2]) }");
  CHECK(solved.result["facts"]["solution"] == R"([{"number": 1, "wires": {"H": "5/2"}, "volumes": [10]}])"_json);
  CHECK_THAT(obstacle(synthesize("query { Block(2, ~_, ~e) Block(3, ~e, ~_) }")), Contains("Bond on Block and Block"));
  CHECK(synthesize("query { Block(2, ~_, ~e) Disk(1, ~e) }").code == 1);
  CHECK(synthesize("query { Disk(2, ~e) Punch(~e, ~_) }").code == 1);
  const Ran drilled = synthesize(R"(
    operation Drill(edge side, disk hole) = difference { hole.x = side.x1 + 1, 2 * hole.y = side.y1 + side.y2, hole.r < 1 }
    query { Block(4, ~a, ~_) Disk(R, ~b) Drill(~a, ~b) Member(R, [0.5, 1]) })");
  CHECK(drilled.fact("solutions") == 1);
  CHECK(drilled.result["facts"]["solution"][0]["volumes"][0] == Approx(8 - 0.785).margin(0.002));
}

TEST_CASE_METHOD(Designs, "each fault of a solution is a violated clause") {
  CHECK_THAT(obstacle(synthesize("query { Block(_, ~_, ~_) }"), "synthesis.determined"), Contains("H of Block"));
  CHECK(synthesize("query { Block(-1, ~_, ~_) }").status("synthesis.outline") == "violated");
  CHECK(synthesize("solid Bow { outline (0, 0) (0, 3) (2, 0) (2, 1) } query { Bow }").status("synthesis.outline") ==
        "violated");
  CHECK(synthesize("solid Peak { outline (0, 0) ~ (0, 0) (1, 1) (1, 0) } query { Peak(~e) Peak(~e) }")
            .status("synthesis.constraint") == "violated");
}

TEST_CASE_METHOD(Designs, "terms merge as they should, and negation concludes only what it can") {
  const auto [query, code, solutions] =
      GENERATE(table<std::string, int, int>({{"Member(X, [a, f(b), 3]) Member(X, [f(_), 3.0, c])", 0, 2},
                                             {"X = f(X)", 1, 0},
                                             {"X = f(Y) Y = g(X)", 1, 0},
                                             {"Member(X, [f(X)])", 1, 0},
                                             {"X = f(a) X = f(a, b)", 1, 0},
                                             {"Member(X, [1, 2, 3]) not Member(X, [2])", 0, 2},
                                             {"not Member(f(_), [f(1)])", 1, 0},
                                             {"not Member(X, [])", 0, 1},
                                             {"not Member(X, [2]) Member(X, [1, 2])", 3, 0}}));
  CAPTURE(query);
  const Ran ran = synthesize("query { " + query + " }");
  CHECK(ran.code == code);
  CHECK(ran.fact("solutions") == solutions);
}

TEST_CASE_METHOD(Designs, "runaway recursion is undecided") {
  const std::string text = GENERATE("design Loop { Loop } query { Loop }", "design Odd { not Odd } query { Odd }",
                                    "design Grow(X) { Grow(f(X, X)) } query { Grow(a) }",
                                    "design Row(~e) { Block(1, ~e, ~f) Row(~f) } query { Row(~_) }");
  const Ran ran = synthesize(text, {"--steps", "2000"});
  CHECK(ran.code == 3);
  CHECK_THAT(obstacle(ran), Contains("a.lsd: line 1: the search reached its bound"));
}

TEST_CASE_METHOD(Designs, "an error gives its line and its cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>(
      {{"solidspec-lsd 2", "line 1: this solidspec reads only version 1"},
       {"query {\n Membre(1, []) }", "line 2: no design, solid or operation is called 'Membre'"},
       {"query {\r\r Member(1) }", "line 3: Member takes 2 wires and 0 bonds"},
       {"query { Block(1, ~a, ~_) }", "the bond '~a' has 1 end"},
       {"design D { Disk(1, ~_) } query { not D }", "only a literal can be negated"},
       {"solid S(A) { disk A * A } query {}", "must be linear"},
       {"query { X = " + std::string(200, '[') + " }", "100 levels"},
       {"include \"absent.lsd\" query {}", "cannot be included"},
       {"", "there is no query"}}));
  CHECK_THAT(synthesize(text).error(), Contains(cause));
}

struct KeySystems : Workplace {
  Ran solve(const std::string& matrix, const std::string& levels, const Words& more = {}) const {
    return Ran(Words{"run", "masterkey", write("m.csv", matrix), "--levels", levels} + more);
  }
  Ran verify(const std::string& answer) const {
    return Ran({"verify", "masterkey", write("m.csv", "1,1\n1,0\n0,1\n"), "--levels", "2,2", "--master", "1,2",
                "--result", write("r.json", answer)});
  }
};

/// A master, floor masters and change keys.
std::string building(int floors, int doors, int more_on_first = 0) {
  const int locks = floors * doors + more_on_first;
  std::string text;
  const auto add = [&](int first, int end) {
    for (int lock = 0; lock < locks; ++lock) text += lock >= first && lock < end ? "1," : "0,";
    text.back() = '\n';
  };
  for (int door = 0; door < locks; ++door) add(door, door + 1);
  for (int floor = 0; floor < floors; ++floor)
    add(floor == 0 ? 0 : more_on_first + floor * doors, more_on_first + (floor + 1) * doors);
  add(0, locks);
  return text;
}

TEST_CASE_METHOD(KeySystems, "floors of very different sizes are keyed without a search") {
  const Ran ran = solve(building(51, 10, 490), "6,6,6,6,6,6");
  CHECK(ran.code == 0);
  CHECK(ran.fact("solved_pairs") == 0);
}

TEST_CASE_METHOD(KeySystems, "a thousand doors are keyed, and the report can be verified") {
  const Words arguments{"masterkey", write("m.csv", building(20, 50)), "--levels", "6,6,6,6,6", "--master",
                        "3,1,6,2,4"};
  REQUIRE(run(Words{"run"} + arguments + Words{"--json", *this / "r.json"}).code == 0);
  const Ran verified(Words{"verify"} + arguments + Words{"--result", *this / "r.json"});
  CHECK(verified.code == 0);
  CHECK(verified.fact("pairs") == 1021 * 1000);
}

TEST_CASE_METHOD(KeySystems, "what no progression can key is left to Z3") {
  const Ran ran = solve("1,1,0,0\n0,1,1,0\n0,0,1,1\n1,0,0,1\n1,1,1,1\n", "2,2,2,2");
  CHECK(ran.code == 0);
  CHECK(solve("1,1,0,0\n0,1,1,0\n0,0,1,1\n1,0,0,1\n", "2,2").fact("solved_pairs") > 0);
}

TEST_CASE_METHOD(KeySystems, "an impossible matrix has a small conflict") {
  const Ran counted = solve(building(5, 20), "3,3,3");
  CHECK(counted.status("masterkey.possible") == "violated");
  CHECK(counted.result["facts"]["conflicting_keys"].size() == 14);
  const Ran by_solver = solve("1,1,1,0\n1,0,0,1\n0,1,0,1\n0,0,1,0\n", "2,2");
  CHECK(by_solver.code == 1);
  CHECK(by_solver.result["facts"]["conflicting_locks"].size() == 3);
}

TEST_CASE_METHOD(KeySystems, "marks, corners and numbers are read as people mean them") {
  const json plain = solve("1,1\n1,0\n", "2,2").result["facts"]["locks"];
  for (const char* text :
       {"Key,A,B\n0,1,1\n1,1,0", "Key,0,1\nM,1,1\nK,1,0", ",0,1\n0,1,1\n1,1,0", "No,A,B\n1,1,1\n2,1,0",
        "No.,X,Y\nM,yes,yes\nK,yes,no", "Y,Y\nY,N", "Key,A,B\nM,✓,✓\nK,✓,", "M;✔;✔\nK;✔;✗", "M,N\n1,1\n1,0",
        "Door,0,1\nM,1,1\nK,1,0", "M,x,x\nK,x,-", "M,Y,Y\nK,Y,", "Key,A,B\nM,X,X\nK,X,O",
        "1.000e+00,1.000e+00\n1.000e+00,0.000e+00", "M;1,0;1,0\nK;1E+00;0E+00", "Key,A,B\n,-,-\nM,1,1\nK,1,0"}) {
    CAPTURE(text);
    CHECK(solve(text, "2,2").result["facts"]["locks"] == plain);
  }
  CHECK_THAT(solve("Key,A,B\nM,1.0,1.0\nK,1.0e+01,0.0", "2,2").error(), Contains("line 3"));
  CHECK(solve("K,x,-\nM,x,x", "2,2").result["facts"]["keys"].size() == 2);
  CHECK_THAT(solve("Key,A,B\nM,✓,✓\nK,✓,x", "2,2").error(), Contains("line 3") && Contains("another kind"));
  CHECK_THAT(solve("A,B\n0,1\n1,1", "2,2").result["notes"].dump(), Contains("'A' is taken for a lock"));
}

TEST_CASE_METHOD(KeySystems, "names are optional, and a slip is no name") {
  const json plain = solve("1,1\n1,0\n0,1\n", "2,2").result["facts"];
  for (const char* text : {",A,B\nM,1,1\nK1,1,0\nK2,0,1", "A;B\r\n1;1\r\n1;0\r\n0;1\r\n", "M\tx\tx\nK1\tx\t\nK2\t\tX\n",
                           "key,1,2\n1,1,1\n2,1,0\n3,0,1\n", "Key,A,B,\nM,x,x,\nK1,x,,\nK2,,x,\n",
                           "East wing,,\n,,\nKey,A,B\nM,1,1\nK1,1,0\nK2,0,1\n"}) {
    CAPTURE(text);
    CHECK(solve(text, "2,2").result["facts"]["locks"] == plain["locks"]);
  }
  CHECK_THAT(solve("1,2\n1,0\n0,1\n", "2,2").error(), Contains("line 1: column 2"));
  CHECK_THAT(solve("1,1\nl,0\n0,1\n", "2,2").error(), Contains("line 2: column 1"));
  CHECK_THAT(solve("A,B\n1,0\nl,1\n", "2,2").error(), Contains("line 3: column 1"));
  CHECK_THAT(solve("Safe,X\nAnn,1\nBob,0\n", "2,2").error(), Contains("another kind of mark"));
  CHECK_THAT(solve("1,1\n1\n", "2,2").error(), Contains("line 2"));
  CHECK_THAT(solve("1,\n1,0\n", "2,2").error(), Contains("empty"));
  CHECK_THAT(solve("1,0\n0,1\n", "2,2", {"--master", "1,1"}).error(), Contains("no key opens every lock"));
}

TEST_CASE_METHOD(KeySystems, "each clause on an answer can be violated") {
  const auto with = [&](const std::string& keys, const std::string& locks) {
    return verify(fmt::format(R"({{"keys": {}, "locks": {}}})", keys, locks));
  };
  const std::string keys = "[[1, 2], [2, 2], [1, 1]]";
  CHECK(with(keys, "[[[1, 2], [2]], [[1], [1, 2]]]").code == 0);
  CHECK(with(keys, "[[[1], [2]], [[1], [1, 2]]]").status("masterkey.opens") == "violated");
  CHECK(with(keys, "[[[1, 2], [1, 2]], [[1], [1, 2]]]").status("masterkey.excludes") == "violated");
  CHECK(with(keys, "[[[1, 2, 3], [2]], [[1], [1, 2]]]").status("masterkey.in-range") == "violated");
  CHECK(with(keys, "[]").status("masterkey.opens") == "blocked");
  CHECK(with("[[2, 2], [1, 2], [2, 1]]", "[[[1, 2], [2]], [[2], [1, 2]]]").status("masterkey.master") == "violated");
  CHECK_THAT(verify("[]").error(), Contains("keys and locks"));
}

}  // namespace
}  // namespace solidspec::testing
