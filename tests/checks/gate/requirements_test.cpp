#include "checks/gate/requirements.hpp"

#include <numbers>

#include <catch2/catch.hpp>

#include "checks/gate/fact_table.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/results.hpp"
#include "tests/support/urdf.hpp"
#include "tests/support/written_solids.hpp"

namespace solidspec::testing {
namespace requirements {

using Catch::Contains;
using Json = nlohmann::json;
using vdm::Status;

vdm::Verdict judged(const std::string& text, vdm::Result result) {
  checks::judge_requirements(std::vector{checks::parse_requirement("it", text)}, result);
  return result.verdicts.back();
}

std::string said(const std::string& text, const vdm::Result& result) {
  return judged(text, result).witnesses.at(0).message;
}

void expect(Status status, const vdm::Result& result, const Words& texts) {
  for (const std::string& text : texts) {
    INFO(text);
    CHECK(judged(text, result).status == status);
  }
}

vdm::Result slab() { return checked(box({0, 0, -1}, {5, 3, 0})); }

TEST_CASE("a requirement means what it does in VDM-SL") {
  const Words truths{
      "1 + 2 * 3 = 7 and 10 - 4 - 3 = 3 and 8 / 4 / 2 = 1 and +1 = 1",
      "-2 ** 2 = -4 and 2 ** 3 ** 2 = 512 and 2 ** -1 = 0.5 and (-2) ** 3 = -8 and 0 ** 0 = 1",
      "6.25 ** 0.5 = 2.5 and 8 ** (2 / 3) = 4 and 2 ** 0.5 > 1.41421356237309504880",
      "0.1 + 0.2 = 0.3 and 1e3 = 1000 and 2.5E-1 = 1 / 4 and 1e400 + 1 > 1e400",
      "-7 div 2 = -3 and -7 rem 2 = -1 and -7 mod 2 = 1 and 7 mod -2 = -1",
      "floor -2.5 = -3 and abs -2 - 3 = -1 and floor 7 / 2 = 3.5",
      "true or false and false",
      "not 1 = 2 and not not true",
      "false => false => false",
      "not (false => true <=> false)",
      R"(profile = "manifold" and "a\"" ^ "é" <> "a" and len "é\\" = 2)",
      "size = [5, 3, 1] and bounds(1) = [0, 0, -1] and bounds(2)(1) = 5 and size(1) ** 2 = 25",
      "len size = 3 and hd size = 5 and tl size ^ [7] = [3, 1, 7] and inds size = {3, 2, 1}",
      "card {1, 1.0, 2} = 2 and card {[1], [1]} = 1 and {2.5, ..., 4.5} = {3, 4} and {2, ..., 1} = {}",
      "3 in set elems size and 4 not in set elems size and {1} psubset {1, 2} and {} subset {}",
      "{1, 2} union {3} inter {3, 4} \\ {1} = {2, 3}",
      "forall i, j in set inds size, x in seq [0] & i < j => size(i) > size(j) + x",
      "(exists x in seq size & x = 3) and (exists1 x in seq size & x > 4) and (forall x in set {} & false)",
      "{x mod 2 | x in seq size} = {1} and [i * i | i in set {3, 1, 2} & i <> 2] = [1, 9]",
      "let a = 2, volume = a * volume in volume = 30",
      "(if shells = 0 then 1 elseif shells = 1 then 2 else 3) = 2",
      "shells = 1 -- one piece\n and area = 46 and genus = 0 and volume <> nil"};
  const vdm::Result result = slab();
  expect(Status::holds, result, truths);
  for (const std::string& text : truths) expect(Status::violated, result, {"not (" + text + ")"});
}

TEST_CASE("what is undefined, missing or too close to call decides nothing") {
  const vdm::Result tetrahedron = checked(unit_tetrahedron());
  const Words doubts{"area = 1.5 + 3 ** 0.5 / 2",
                     "area <= 1.5 + 3 ** 0.5 / 2",
                     "1 / genus > 0",
                     "1 / (area - area) <> 0",
                     "size(shells + 3) > 0",
                     "hd tl [1] = 1",
                     "volume div 1 = 0",
                     "(-1) ** 0.5 = 1",
                     "card {area, area + 1e-20} = 1",
                     "links = 1",
                     "links = joints",
                     "links + 1 = nil",
                     "links in set {1, 2}",
                     "if links = 1 then true else false",
                     "forall h in seq hole & false",
                     "9 ** 9 ** 9 > 0",
                     "card {1, ..., 1e9} > 0",
                     "let s = {1, ..., 50000} in card s = card (s inter s)"};
  expect(Status::undecided, tetrahedron, doubts);
  for (const std::string& text : std::span(doubts).first(doubts.size() - 1))
    expect(Status::undecided, tetrahedron, {"not (" + text + ")"});
  expect(Status::holds, tetrahedron,
         {"abs (area - 2.3660254037844) < 1e-13", "volume = 1 / 6", "links = nil", "links <> nil => links > 1",
          "links > 1 or shells = 1", "floor area = 2"});
  expect(Status::violated, tetrahedron, {"links > 1 and shells = 2", "links <> nil"});
  CHECK_THAT(said("area = 1.5 + 3 ** 0.5 / 2", tetrahedron),
             Contains("too close to call: area = 2.36602540378443") && Contains("±"));

  const vdm::Verdict open = judged("shells = 1 and volume <> 5", checked({unit_cube()[0]}));
  CHECK(open.status == Status::blocked);
  CHECK(open.blocked_by == Words{"solid.closed"});
  expect(Status::undecided, checked({unit_cube()[0]}), {"volume > 0 and mass < 3", "mass < 3 and volume > 0"});
  vdm::Result incomplete = slab();
  incomplete.is_incomplete = true;
  expect(Status::undecided, incomplete, {"shells = 1", "shells = 2"});
}

TEST_CASE("the witness of a requirement has the part that is false, and its values") {
  const vdm::Verdict verdict = judged("shells = 1 and size(1) <= 4 and (genus = 0 => 4 < area / volume)", slab());
  REQUIRE(verdict.count == 2);
  CHECK(verdict.basis() == vdm::Basis::exact);
  CHECK(verdict.witnesses[0].message == "size(1) <= 4 is false: size(1) = 5");
  CHECK(verdict.witnesses[0].measurement == 5);
  CHECK(verdict.witnesses[1].message ==
        "4 < area / volume is false: area / volume = 3.06666666..., area = 46, volume = 15");
  CHECK(said("forall i in set inds size & size(i) >= 2", slab()) == "for i = 3, size(i) >= 2 is false: size(i) = 1");
  CHECK(said("exists i in set inds size & size(i) = 2", slab()) ==
        "exists i in set inds size & size(i) = 2 is false: size = [5, 3, 1]");
  CHECK_THAT(said("size(3) <= 0.3", checked(box({0, 0, 0}, {1, 1, 0.3F}))),
             Contains("size(3) = 0.3000000119") && Contains("differ by only 1.2e-08"));
  CHECK_THAT(said("size(3) <= 0.1", checked(box({0, 0, 0}, {1, 1, 0.1}))), Contains("= 0.1000000000000000055"));
  CHECK(said("volume < 1", checked(box({0, 0, 0}, {0x1p600, 0x1p600, 1}))) ==
        "volume < 1 is false: volume = 1.72184794...e361");
}

TEST_CASE("a requirement that cannot be read is refused with its column and a hint") {
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"volumme > 1", "column 1: there is no fact 'volumme'; did you mean 'volume'?"},
      {"Volume > 1", "did you mean 'volume'?"},
      {"format = stl", "a text goes in double quotes"},
      {"shells == 1", "column 8: VDM-SL writes '=' for '=='"},
      {"shells\u00A0= 1", "column 7: this character, which may be invisible, is not ASCII"},
      {"shells != 1", "writes '<>'"},
      {"true && true", "writes 'and'"},
      {"size[0] < 1", "column 5: VDM-SL takes an element with round brackets"},
      {"size.y < 1", "as in 'size(2)'"},
      {"size(0) < 1", "column 6: sequences count from 1"},
      {"size(4) < 1", "'size' has only 3 elements"},
      {"size < 1", "take an element"},
      {"1 < volume < 2", "column 12: comparisons do not chain"},
      {"volume", "expected a truth value, but 'volume' is a number"},
      {"format = 1", "column 10: expected a text"},
      {"volume ^ 2 > 1", "a power is written **"},
      {"volume > 10mm", "no unit"},
      {"volume > 2--1", "starts a comment"},
      {"volume < nil", "'nil' is no value"},
      {"hole(1).raduis > 1", "column 9: 'hole(1)' has no field 'raduis'; did you mean 'radius'?"},
      {"forall x in set size & x > 1", "'elems'"},
      {"(forall x in seq size & x > 1) and x > 1", "column 36: there is no fact 'x'"},
      {"shells = 1 and\n  (genus = 0", "line 2, column 13: expected ')', but found the end"},
      {"", "expected a value"},
      {"\"a", "no closing quote"},
      {"1e99999999999999999999 > 0", "past the limit"},
      {std::string(5000, '('), "past the limit of 100 levels"},
      {std::string(10'001, ' '), "past the limit of 10000 bytes"}};
  for (const auto& [text, message] : refusals)
    CHECK_THROWS_WITH(checks::parse_requirement("1", text), Contains(message));
  for (const std::string name : {"", "a b", "a..b", "a.", "printed", "a.printed"})
    CHECK_THROWS_WITH(checks::parse_requirement(name, "true"), Contains("requirement"));
  CHECK(checks::parse_requirement("printer.fits-bed_2", "true").id == "require.printer.fits-bed_2");
}

TEST_CASE_METHOD(Workplace, "a requirement is a clause in every report, and in merged ones") {
  const std::string pair = save("pair.off", unit_cube() + moved(unit_cube(), {2, 0, 0}));
  const std::string text = "shells < 2 and format = \"off\"";
  const Run done = run({"check", pair, "--require", text, "--json", *this / "a.json", "--junit", *this / "a.xml"});
  CHECK(done.code == 1);
  CHECK_THAT(done.out, Contains("violated  require.1") && Contains("shells < 2 is false: shells = 2"));
  CHECK_THAT(content_of(*this / "a.xml"), Contains("shells &#60; 2 is false: shells = 2"));
  const Ran merged({"report", *this / "a.json", "--html", *this / "a.html"});
  CHECK(merged.clause("require.1")["statement"] == text);
  CHECK(merged.clause("require.1")["basis"] == "exact");
  CHECK_THAT(content_of(*this / "a.html"), Contains("shells &#60; 2 and format") && Contains("is false: shells = 2"));
  CHECK(run({"check", pair, "--require", "shels = 1"}).code == 2);
  CHECK_THAT(run({"check", pair, save("one.off", unit_cube())}).out,
             Contains("pair.off: holds (2 shells)") && Contains("one.off: holds (1 shell)"));
}

void require_of_type(const Json& value, const requirement::Type& type) {
  using enum requirement::Type::Kind;
  if (value.is_null()) return;
  REQUIRE(type.kind == (value.is_number() ? number : value.is_string() ? text : value.is_array() ? sequence : record));
  if (type.length) CHECK(value.size() == *type.length);
  if (!value.is_structured() || type.parts.empty()) return;
  for (const auto& each : value.items()) {
    INFO(each.key());
    const requirement::Type* const part = value.is_array() ? type.parts.data() : type.field(each.key());
    REQUIRE(part != nullptr);
    require_of_type(each.value(), *part);
  }
}

struct Parts : Workplace, WrittenSolids {
  std::string product(const std::string& body) const { return write("a.product", "solidspec-product 1\n" + body); }

  std::string as_step(const std::string& path) const {
    REQUIRE(run({"run", "evaluate", path, "-o", *this / "a.step"}).code == 0);
    return *this / "a.step";
  }

  static std::string status_of(const std::string& path, const std::string& text) {
    const Ran ran({"check", path, "--require", text});
    UNSCOPED_INFO(ran.clause("require.1").dump());
    return ran.status("require.1");
  }
};

TEST_CASE_METHOD(Parts, "every fact of check has its type in the table, and is in the manual") {
  const std::string clash = product(R"(main m { EQUATION: ( : a b ) maker = us }
    a { EQUATION: ( & c ( ~ d ) ( ~ e ) ) material = oak }
    b { form = CONE radius = 1 top_radius = 0.5 height = 1 translate_x = 2 }
    c { form = BLOCK width = 4 depth = 4 height = 4 finish = wax }
    d { form = CYLINDER radius = 0.5 height = 9 }
    e { form = BLOCK width = 1 depth = 1 height = 1 translate_z = 20 })");
  const std::string cube = save("cube.off", unit_cube());
  for (const Words& arguments :
       {Words{cube, "--profile", "thesis", "--weld", "0.1", "--min-wall", "0.1"}, Words{clash}, Words{as_step(clash)},
        Words{example_arm}, Words{example_arm, "--profile", "simulation"}}) {
    const Ran ran(Words{"check"} + arguments);
    REQUIRE(ran.result["facts"].size() > 4);
    require_of_type(ran.result["facts"], checks::fact_types());
  }
  const std::string manual = content_of(SOLIDSPEC_SOURCE_DIR "/docs/requirements.md");
  for (const requirement::Type& fact : checks::fact_types().parts) CHECK_THAT(manual, Contains('`' + fact.label + '`'));
  CHECK(status_of(clash,
                  R"(properties.maker = "us" and interferences = 1 and (forall h in seq hole & h.radius = 0.5))") ==
        "holds");
}

TEST_CASE_METHOD(Parts, "curved parts have tight boxes and true areas, within errors that they name") {
  // A ring that is tilted, and a ball whose top is cut off.
  const std::string path = product(R"(main m { EQUATION: ( : ring bowl ) }
    ring { form = TORUS major_radius = 4 minor_radius = 1 rotate_x = 30 translate_z = -10 }
    bowl { EQUATION: ( & ball ( ~ lid ) ) }
    ball { form = SPHERE radius = 2 rotate_y = 50 }
    lid  { form = BLOCK width = 9 depth = 9 height = 2 translate_z = 2 })");
  const double pi = std::numbers::pi;
  const double depth = 2 * std::sqrt(12.0) + 2;
  for (const std::string& file : {path, as_step(path)}) {
    const Ran ran({"check", file, "--require", "size(1) <= 10", "--require",
                   "size(1) < 10.001 and genus = 1 and shells = 2", "--require",
                   fmt::format("area = {}", 16 * pi * pi + 15 * pi), "--require",
                   fmt::format("volume = {}", 8 * pi * pi + 9 * pi)});
    CHECK(ran.result["facts"]["size"][1].get<double>() == Approx(depth).epsilon(1e-8));
    CHECK(ran.result["facts"]["bounds"][0][2] == -13);
    CHECK(ran.result["facts"]["bounds"][1][2] == 1);
    CHECK(ran.fact("area") == Approx(16 * pi * pi + 15 * pi).epsilon(1e-7));
    for (const std::string id : {"require.1", "require.3", "require.4"}) CHECK(ran.status(id) == "undecided");
    CHECK(ran.status("require.2") == "holds");
    CHECK(ran.clause("require.2")["basis"] == "toleranced");
    CHECK(ran.clause("require.2")["tolerances"]["gap"] < 1e-4);
  }
}

TEST_CASE_METHOD(Parts, "a planar product is measured exactly, and an invalid STEP solid not at all") {
  CHECK(status_of(product("main m { form = BLOCK width = 0.1 depth = 2 height = 3 }"),
                  "size = [0.1, 2, 3] and volume = 0.6 and area = 13 and genus = 0") == "holds");
  const Names outer = cube(0, 10);
  CHECK(status_of(write("hollow.step", file(outer, {cavity(cube(1, 2))})),
                  "shells = 2 and genus = 0 and abs (area - 606) < 0.01") == "holds");
  WrittenSolids other;
  const std::string inside_out = write("inside_out.step", other.file(other.prism({square(0, 10)}, 10, 0)));
  CHECK(status_of(inside_out, "shells = 1") == "holds");
  CHECK(status_of(inside_out, "volume < 1e9") == "blocked");
  for (const char* const text : {"size(1) < 1e9", "area < 1e9", "interferences = 0"}) {
    CHECK(status_of(inside_out, text) == "blocked");
    CHECK(run({"check", inside_out, "--require", text, "--skip", "brep"}).code == 0);
  }
  CHECK(status_of(inside_out, "mass < 1e9") == "undecided");
}

TEST_CASE_METHOD(Parts, "a robot's mass is the sum of its decimals, and a mimic adds no freedom") {
  const auto link = [](std::string_view name, std::string_view mass) {
    return fmt::format(
        "<link name='{}'><inertial><mass value='{}'/><inertia ixx='1' iyy='1' izz='1' ixy='0' ixz='0' iyz='0'/>"
        "</inertial></link>",
        name, mass);
  };
  const std::string joints = joint("j", "continuous", "ab") + joint("k", "continuous", "bc", "<mimic joint='j'/>") +
                             joint("l", "planar", "cd") + joint("m", "fixed", "de");
  CHECK(status_of(write("a.urdf", urdf("abc", link("d", "0.1") + link("e", "0.2") + joints)),
                  "mass = 0.3 and degrees_of_freedom = 4 and links = 5") == "holds");
  CHECK(status_of(write("a.urdf", urdf("abc", link("d", "0.1") + link("e", "heavy") + joints)), "mass < 9") ==
        "undecided");
  CHECK(status_of(write("a.urdf", urdf("abcde", joints)), "mass < 9") == "undecided");
}

}  // namespace requirements
}  // namespace solidspec::testing
