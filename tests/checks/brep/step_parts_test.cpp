#include <numbers>
#include <regex>

#include <catch2/catch.hpp>

#include "tests/support/campaigns.hpp"
#include "tests/support/written_solids.hpp"

namespace solidspec::testing {
namespace as_written {

using Catch::Contains;
using std::numbers::pi;

struct Solids : Workplace, WrittenSolids {
  Ran checked(const std::string& text, const Words& more = {}) const {
    return Ran(Words{"check", write("solid.step", text)} + more);
  }

  void require_valid(const std::string& text, double volume) const {
    const Ran ran = checked(text);
    INFO(ran.result.dump());
    REQUIRE(ran.code == 0);
    CHECK(ran.fact("volume") == Approx(volume));
  }

  /// Returns the clause's first witness.
  nlohmann::json require_violation(const std::string& text, const std::string& id) const {
    const Ran ran = checked(text);
    INFO(ran.result.dump());
    REQUIRE(ran.code == 1);
    REQUIRE(ran.status(id) == "violated");
    CHECK(ran.status("brep.faces-apart") == "blocked");
    return ran.clause(id)["witnesses"][0];
  }

  /// A cube of 10 whose top has a plane of its own.
  std::string with_top(double z, bool same_sense = true) {
    Names faces = cube(0, 10);
    faces.back() =
        face({polygon({{0, 0, 10}, {10, 0, 10}, {10, 10, 10}, {0, 10, 10}})}, placed("PLANE", {0, 0, z}), same_sense);
    return file(faces);
  }
};

std::string changed(const std::string& text, const std::string& pattern, const std::string& replacement) {
  std::string result =
      std::regex_replace(text, std::regex(pattern), replacement, std::regex_constants::format_first_only);
  REQUIRE(result != text);
  return result;
}

TEST_CASE_METHOD(Solids, "as written: a face may be off its edges by the gap, which is a fact") {
  const Ran near = checked(Solids().with_top(10.011));
  CHECK(near.code == 0);
  CHECK(near.fact("gap") == Approx(0.011));
  CHECK(near.clause("brep.edge-on-surface")["basis"] == "sampled");
  CHECK(checked(Solids().with_top(10.011), {"--gap", "0.01"}).status("brep.edge-on-surface") == "violated");

  const auto witness = require_violation(with_top(13), "brep.edge-on-surface");
  CHECK(witness["measurement"] == Approx(3));
  CHECK(witness["points"][1][2] == Approx(13));
  CHECK_THAT(witness["message"], Contains("surface " + placed("PLANE", {0, 0, 13})));
  CHECK(checked(with_top(13)).result["facts"]["volume"].is_null());
}

TEST_CASE_METHOD(Solids, "as written: an edge that leaves its face between its vertices is found") {
  const std::string text = file(cube(0, 10));
  const std::string arch = fmt::format(
      "B_SPLINE_CURVE_WITH_KNOTS('',1,({},#901,#902,#903,{}),.UNSPECIFIED.,.F.,.F.,(2,1,1,1,2),(0.,0.3,0.301,0.302,1.),"
      ".UNSPECIFIED.);"
      "#901=CARTESIAN_POINT('',(3.,0.,0.));#902=CARTESIAN_POINT('',(3.01,0.,0.5));#903=CARTESIAN_POINT('',(3.02,0.,0.)"
      ")",
      point({0, 0, 0}), point({10, 0, 0}));
  const auto witness = require_violation(changed(text, R"(LINE\([^)]*\))", arch), "brep.edge-on-surface");
  CHECK(witness["measurement"] == Approx(0.5));
  CHECK(witness["points"][0][0] == Approx(3.01));
}

TEST_CASE_METHOD(Solids, "as written: faults of vertices, edges, loops and shells each have their clause") {
  const std::string text = file(cube(0, 10));
  require_valid(text, 1000);
  const std::vector<std::array<std::string, 3>> cases{
      {"brep.vertex-on-curve", R"((DIRECTION\('',\(1\.0+E\+01,)0)", "$011"},
      {"brep.edge-sense", R"((EDGE_CURVE[^.]*)\.T\.)", "$1.F."},
      {"brep.loop-closed", R"((ORIENTED_EDGE[^.]*)\.T\.)", "$1.F."},
      {"brep.loop-closed", R"((EDGE_LOOP\('',\()(#\d+),(#\d+))", "$1$3,$2"},
      {"brep.shell-closed", R"((CLOSED_SHELL\('',\()#\d+,)", "$1"},
      {"brep.shell-closed", R"((CLOSED_SHELL\('',\()(#\d+,))", "$1$2$2"},
      {"brep.shell-oriented", R"((FACE_BOUND[^.]*)\.T\.)", "$1.F."},
      {"brep.face-sense", R"((ADVANCED_FACE[^.]*)\.T\.)", "$1.F."}};
  for (const auto& [id, pattern, replacement] : cases) {
    CAPTURE(pattern);
    CHECK_THAT(require_violation(changed(text, pattern, replacement), id)["message"], Contains("#"));
  }
}

TEST_CASE_METHOD(Solids, "as written: loops must not cross, and holes lie inside") {
  SECTION("a hole") { require_valid(file(prism({square(0, 10), hole(2, 4)}, 0, 1)), 96); }
  SECTION("a bow tie") {
    const auto witness =
        require_violation(file(prism({{{0, 0}, {10, 10}, {10, 0}, {0, 10}}}, 0, 1)), "brep.loops-simple");
    CHECK(witness["points"][0][0] == Approx(5));
  }
  SECTION("a hole over the rim") {
    require_violation(file(prism({square(0, 10), hole(9, 11)}, 0, 1)), "brep.loops-simple");
  }
  SECTION("a hole outside") {
    require_violation(file(prism({square(0, 10), hole(12, 14)}, 0, 1)), "brep.loops-nested");
  }
  SECTION("a hole in a hole") {
    require_violation(file(prism({square(0, 10), hole(1, 9), hole(2, 4)}, 0, 1)), "brep.loops-nested");
  }
  SECTION("two outer loops") {
    require_violation(file(prism({square(0, 10), square(12, 14)}, 0, 1)), "brep.loops-nested");
  }
  SECTION("a wall thinner than the gap") {
    require_violation(changed(file(prism({square(0, 10)}, 0, 0.005)), R"((ADVANCED_FACE[^.]*)\.T\.)", "$1.F."),
                      "brep.face-sense");
  }
}

TEST_CASE_METHOD(Solids, "as written: shells face out, and cavities face in and lie inside") {
  SECTION("inside out") {
    CHECK(require_violation(file(prism({square(0, 10)}, 10, 0)), "brep.outward")["measurement"] == Approx(-1000));
  }
  SECTION("a cavity") { require_valid(file(cube(0, 10), {cavity(cube(2, 4))}), 992); }
  SECTION("one that faces out") { require_violation(file(cube(0, 10), {cavity(cube(2, 4), true)}), "brep.outward"); }
  SECTION("one that is turned twice") {
    const Names cavities{cavity(prism({square(2, 4)}, 4, 2))};
    require_violation(file(cube(0, 10), cavities), "brep.outward");
    exporter = "Autodesk Inventor 2021";
    require_valid(file(cube(0, 10), cavities), 992);
    CHECK_THAT(checked(file(cube(0, 10), cavities)).result["facts"]["healed"].dump(), Contains("twice"));
  }
  SECTION("one outside") { require_violation(file(cube(0, 10), {cavity(cube(12, 14))}), "brep.cavity-inside"); }
  SECTION("one in another") {
    require_violation(file(cube(0, 10), {cavity(cube(1, 9)), cavity(cube(2, 4))}), "brep.cavity-inside");
  }
  SECTION("one in the box of a ball, but not in the ball") {
    require_violation(file({face({apex({0, 0, 10})}, placed("SPHERICAL_SURFACE", {}, ",10."))}, {cavity(cube(7, 9))}),
                      "brep.cavity-inside");
  }
}

TEST_CASE_METHOD(Solids, "as written: faces without seams, and with poles, have a sense too") {
  const auto [name, volume] = GENERATE(table<std::string, double>(
      {{"cylinder", 12 * pi}, {"cone", 8 * pi / 3}, {"ball", 32 * pi / 3}, {"ring", 10 * pi * pi}}));
  const auto made = [kind = name](bool sense) {
    WrittenSolids it;
    if (kind == "cylinder")
      return it.file(
          {it.face({it.ring(2, 0, true), it.ring(2, 3, false)}, it.placed("CYLINDRICAL_SURFACE", {}, ",2."), sense),
           it.disc(2, 0, false), it.disc(2, 3, true)});
    if (kind == "cone")
      return it.file({it.face({it.ring(2, 0, false), it.apex({0, 0, -2})},
                              it.placed("CONICAL_SURFACE", {}, ",2.,0.785398163397448"), sense),
                      it.disc(2, 0, true)});
    if (kind == "ball")
      return it.file({it.face({it.apex({0, 0, 2})}, it.placed("SPHERICAL_SURFACE", {}, ",2."), sense)});
    return it.file({it.face({it.apex({6, 0, 0})}, it.placed("TOROIDAL_SURFACE", {}, ",5.,1."), sense)});
  };
  CAPTURE(name);
  require_valid(made(true), volume);
  require_violation(made(false), name == "ball" || name == "ring" ? "brep.outward" : "brep.face-sense");
  require_violation(changed(made(true), R"((AL_SURFACE\('',#\d+,))", "$011"), "brep.edge-on-surface");
}

TEST_CASE_METHOD(Solids, "as written: a sense that is turned on a sphere means the other part") {
  // With its sense turned, the dome is the rest of its sphere, which passes through the floor.
  const auto domed = [](bool sense) {
    WrittenSolids it;
    return it.file({it.face({it.ring(3, 4, true)}, it.placed("SPHERICAL_SURFACE", {}, ",5."), sense),
                    it.face({it.ring(3, 3, true), it.ring(3, 4, false)}, it.placed("CYLINDRICAL_SURFACE", {}, ",3.")),
                    it.disc(3, 3, false)});
  };
  require_valid(domed(true), 9 * pi + 14 * pi / 3);
  CHECK(checked(domed(false)).code == 1);
}

TEST_CASE_METHOD(Solids, "as written: poly loops are judged like edge loops") {
  is_faceted = true;
  const std::string text = file(cube(0, 10));
  require_valid(text, 1000);
  require_violation(changed(text, R"((POLY_LOOP\('',\()#\d+,)", "$1"), "brep.shell-closed");
  require_violation(changed(text, R"(1\.0+E\+01,1\.0+E\+01,1\.0+E\+01)", "10.,10.,11."), "brep.edge-on-surface");
}

TEST_CASE_METHOD(Solids, "as written: no flag of an exported solid can be turned unnoticed") {
  const std::string product = write("a.product", R"(main top { EQUATION: ( & cone ( ~ drill ) ) }
    cone { form = CONE radius = 3 height = 4 }  drill { form = CYLINDER radius = 0.5 height = 9 translate_x = 1 })");
  REQUIRE(run({"run", "evaluate", product, "-o", *this / "a.step"}).code == 0);
  const std::string text = content_of(*this / "a.step");
  REQUIRE(checked(text).code == 0);
  const std::regex flag(R"((?:ADVANCED_FACE|FACE_BOUND|EDGE_CURVE)\([^.]*\.([TF])\.)");
  std::size_t count = 0;
  for (std::sregex_iterator each(text.begin(), text.end(), flag); each != std::sregex_iterator(); ++each, ++count) {
    std::string turned = text;
    turned[static_cast<std::size_t>(each->position(1))] = each->str(1) == "T" ? 'F' : 'T';
    CAPTURE(each->str());
    CHECK(checked(turned).code == 1);
  }
  CHECK(count > 10);
}

TEST_CASE_METHOD(Solids, "as written: other commands refuse an invalid solid, and name a wide gap") {
  const std::string path = write("far.csv", "x,y,z\n90,0,0\n90,5,0\n");
  const std::string off = write("off.step", Solids().with_top(13));
  CHECK_THAT(Ran({"run", "clearance", off, "--radius", "1", "--path", path}).error(), Contains("brep.edge-on-surface"));
  CHECK_THAT(Ran({"run", "contacts", off}).error(), Contains("brep.edge-on-surface"));
  CHECK_THAT(Ran({"run", "mate", off, off}).error(), Contains("brep.edge-on-surface"));
  const Ran wide({"run", "contacts", write("wide.step", with_top(10.05))});
  CHECK(wide.code == 0);
  CHECK_THAT(wide.result["notes"].dump(), Contains("brep.edge-on-surface"));
}

}  // namespace as_written
}  // namespace solidspec::testing
