#include <numbers>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;
using std::numbers::pi;

struct Balls : Workplace {
  std::string part(const std::string& body, const std::string& name = "part") const {
    return write(name + ".product", "main part { " + body + R"( }
      cube { form = BLOCK width = 4 depth = 4 height = 4 }  shell { form = BLOCK width = 6 depth = 6 height = 6 }
      neck { form = BLOCK width = 1 depth = 1 height = 4 translate_z = 3 }  beside { translate_x = 6 }
      sheet { form = BLOCK width = 40 depth = 40 height = 0.1 }  tilt { rotate_x = 25 rotate_y = 40 }
      needle { form = BLOCK width = 0.1 depth = 0.1 height = 20 translate_z = 10 translate_x = 3 }
      notch { form = BLOCK width = 4 depth = 4 height = 9 translate_x = 2 translate_y = 2 })");
  }
  Ran follow(const std::string& solid, const std::string& radius, const std::string& rows) const {
    return Ran({"run", "clearance", solid, "--radius", radius, "--path", write("path.csv", "x,y,z\n" + rows)});
  }
};

double grown_box(double a, double b, double c, double r) {
  return a * b * c + 2 * (a * b + b * c + c * a) * r + pi * (a + b + c) * r * r + 4 * pi * r * r * r / 3;
}

TEST_CASE_METHOD(Balls, "a path is decided exactly, along whole segments") {
  const auto [radius, rows, code, distance] = GENERATE(
      table<std::string, std::string, int, double>({{"1", "-9,-3,0\n9,-3,0", 0, 1},
                                                    {"1", "-9,-2.9999999999999996,0\n9,-2.9999999999999996,0", 1, 1},
                                                    {"5", "5,6,-9\n5,6,9", 0, 5},
                                                    {"5.000000000000001", "5,6,-9\n5,6,9", 1, 5},
                                                    {"5", "1,9,0\n9,3,0", 0, 5},
                                                    {"5.000000000000001", "1,9,0\n9,3,0", 1, 5},
                                                    {"0.001", "-9,0,0\n9,0,0", 1, 0},
                                                    {"0.5", "0,0,0\n0.5,0,0", 1, 0},
                                                    {"0.5", "0,0,0", 1, 0},
                                                    {"0.5", "0,0,7", 0, 5},
                                                    {"0", "-9,2,0\n9,2,0\n2,2,2", 0, 0},
                                                    {"0", "2,2,2\n-2,-2,-2", 1, 0},
                                                    {"1", "-1e90,-3,0\n1e90,-3,0", 0, 1}}));
  CAPTURE(radius, rows);
  const Ran ran = follow(part("EQUATION: cube"), radius, rows);
  CHECK(ran.code == code);
  CHECK(ran.fact("distance") == Approx(distance));
}

TEST_CASE_METHOD(Balls, "a collision names its segment, the centre and the nearest point") {
  const Ran ran = follow(part("EQUATION: cube"), "2", "9,9,9\n9,0,0\n3,0,0");
  const json witness = ran.clause("clearance.free")["witnesses"][0];
  CHECK(ran.clause("clearance.free")["count"] == 1);
  CHECK_THAT(witness["message"], Contains("segment 2 (lines 3 to 4"));
  CHECK(witness["points"] == json{{3, 0, 0}, {2, 0, 0}});
  CHECK(follow(part("EQUATION: ( & shell ( ~ cube ) )"), "1", "-1,-1,-1\n1,1,1").code == 0);
}

TEST_CASE_METHOD(Balls, "a curved part is judged to the tolerance that is stated") {
  const std::string rod = part("form = CYLINDER radius = 2 height = 6");
  const Ran touching = follow(rod, "1", "-2.2,5.4,0\n5.8,-0.6,0");
  CHECK(touching.code == 0);
  CHECK(touching.fact("distance") == Approx(1).margin(touching.fact("tolerance")));
  CHECK(follow(rod, "1.003", "-2.2,5.4,0\n5.8,-0.6,0").code == 1);
}

TEST_CASE_METHOD(Balls, "a tolerance too fine for a whole sphere is kept near the path") {
  const std::string ball = part("form = SPHERE radius = 10");
  const auto past = [&](const std::string& radius, const std::string& rows) {
    return Ran({"run", "clearance", ball, "--radius", radius, "--tolerance", "7e-5", "--path",
                write("path.csv", "x,y,z\n" + rows)});
  };
  const Ran far = past("1", "60,80,-1\n60,80,1");
  CHECK(far.code == 0);
  CHECK(far.fact("tolerance") <= 7.001e-5);
  CHECK(far.fact("distance") == Approx(90).epsilon(0).margin(3.5e-5));
  CHECK(past("1", "6.6,8.8,-9\n6.6,8.8,9").code == 0);
  CHECK(past("1.0001", "6.6,8.8,-9\n6.6,8.8,9").code == 1);
  CHECK(past("1", "1,2,3").code == 1);
}

TEST_CASE_METHOD(Balls, "a centre that is inside two curved parts collides") {
  const std::string product = write("two.product", R"(main both { EQUATION: ( : left right ) }
      left { form = SPHERE radius = 5 }  right { form = SPHERE radius = 5 translate_x = 2 })");
  const std::string step = *this / "two.step";
  run({"run", "evaluate", product, "-o", step});
  CHECK(follow(step, "1", "1,0,0").code == 1);
  const Ran beside = follow(step, "1", "9,0,-5\n9,0,5");
  CHECK(beside.code == 0);
  CHECK(beside.fact("distance") == Approx(2).margin(beside.fact("tolerance") / 2));
}

TEST_CASE_METHOD(Balls, "bad paths and solids are named") {
  const std::string cube = part("EQUATION: cube");
  CHECK_THAT(follow(cube, "1", "1,2,3\n1,nan,3").error(), Contains("path.csv: line 3"));
  CHECK_THAT(follow(cube, "1", "").error(), Contains("no points"));
  CHECK_THAT(run({"run", "offset", cube, "--radius", "0"}).err, Contains("--radius"));
  const Ran open = follow(SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj", "1", "9,9,9");
  CHECK(open.status("clearance.valid-solid") == "violated");
  CHECK(open.status("clearance.free") == "blocked");
}

TEST_CASE_METHOD(Balls, "obstacles have their closed forms, their patches and their shells") {
  const double ell = 2 * (12 + 16 + 5 * pi / 4 - 1) * 2 + 2 * (12 + (16 * pi / 4 + 5 * pi / 6 - 2.0 / 3));
  const auto [body, radius, volume, shells, patches] = GENERATE_COPY(table<std::string, std::string, double, int, json>(
      {{"EQUATION: cube;tilt", "1", grown_box(4, 4, 4, 1), 1, {{"plane", 6}, {"cylinder", 12}, {"sphere", 8}}},
       {"EQUATION: cube", "1e-6", 64, 1, {{"plane", 6}}},
       {"EQUATION: ( + cube cube;beside )", "0.999", 2 * grown_box(4, 4, 4, 0.999), 2, {{"plane", 12}}},
       {"EQUATION: ( + cube cube;beside )", "1", 2 * grown_box(4, 4, 4, 1), 1, {{"plane", 10}, {"cylinder", 24}}},
       {"EQUATION: ( & cube ( ~ notch ) );tilt", "1", ell, 1, {{"plane", 8}, {"cylinder", 17}, {"sphere", 10}}},
       {"EQUATION: ( & shell ( ~ cube ) )", "1.9", grown_box(6, 6, 6, 1.9) - 0.008, 2, {{"plane", 12}}},
       {"EQUATION: ( & shell ( ~ cube ) )", "2", grown_box(6, 6, 6, 2), 1, {{"plane", 6}}},
       {"EQUATION: ( + sheet needle );tilt",
        "0.2",
        grown_box(40, 40, 0.1, 0.2) + 20 * (0.09 + 0.04 * pi),
        1,
        {{"plane", 11}}},
       {"form = SPHERE radius = 2", "1", 36 * pi, 1, {{"sphere", 1}, {"plane", 0}}},
       {"form = TORUS major_radius = 4 minor_radius = 1", "1", 32 * pi * pi, 1, {{"torus", 1}}},
       {"form = CYLINDER radius = 2 height = 3",
        "1",
        35 * pi + 2 * pi * pi + 4 * pi / 3,
        1,
        {{"plane", 2}, {"cylinder", 1}, {"torus", 2}}}}));
  CAPTURE(body, radius);
  const Ran ran({"run", "offset", part(body), "--radius", radius, "-o", *this / "grown.off"});
  REQUIRE(ran.code == 0);
  CHECK(ran.fact("volume") == Approx(volume).epsilon(1e-3));
  CHECK(ran.fact("shells") == shells);
  for (const auto& [kind, count] : patches.items()) CHECK(ran.result["facts"]["patches"][kind] == count);
  CHECK(Ran({"check", *this / "grown.off"}).fact("volume") == ran.fact("volume"));
}

TEST_CASE_METHOD(Balls, "a hole peel appears when a neck closes, and a result that fills it is wrong") {
  const std::string bottle = part("EQUATION: ( & shell ( ~ cube ) ( ~ neck ) )");
  CHECK(Ran({"run", "offset", bottle, "--radius", "0.4", "--deflection", "0.03"}).fact("shells") == 1);
  CHECK(Ran({"run", "offset", bottle, "--radius", "0.6", "-o", *this / "right.stl"}).fact("shells") == 2);
  const auto verified = [&](const std::string& radius, const std::string& result) {
    return Ran({"verify", "offset", bottle, "--radius", radius, "--result", result});
  };
  CHECK(verified("0.6", *this / "right.stl").code == 0);
  CHECK(verified("0.65", *this / "right.stl").status("offset.boundary") == "violated");
  CHECK(verified("0.6", SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj").status("offset.near-inside") == "blocked");

  const std::string hollow = part("EQUATION: ( & shell ( ~ cube ) )", "hollow");
  REQUIRE(run({"run", "offset", part("EQUATION: shell", "full"), "--radius", "1.95", "-o", *this / "full.off"}).code ==
          0);
  const Ran filled({"verify", "offset", hollow, "--radius", "1.95", "--result", *this / "full.off"});
  CHECK(filled.status("offset.boundary") == "holds");
  CHECK(filled.status("offset.far-outside") == "violated");
  CHECK(filled.clause("offset.boundary")["samples"] > 1000);
}

TEST_CASE_METHOD(Balls, "a small cavity is found, also beside slots that nearly stay open") {
  const std::string sets =
      R"(big { form = BLOCK width = 100 depth = 100 height = 100 }  void { form = BLOCK width = 11.5 depth = 11.5 height = 11.5 translate_x = 21 }
    slot { form = BLOCK width = 80 depth = 80 height = 9.9 translate_z = 30 }  flip { rotate_x = 180 })";
  const std::string slotted =
      write("slotted.product", "main top { EQUATION: ( & big ( ~ ( + void slot slot;flip ) ) ) }" + sets);
  CHECK(Ran({"run", "offset", slotted, "--radius", "5"}).fact("shells") == 2);
  REQUIRE(run({"run", "offset", write("full.product", "main top { EQUATION: big }" + sets), "--radius", "5", "-o",
               *this / "full.off"})
              .code == 0);
  CHECK(Ran({"verify", "offset", slotted, "--radius", "5", "--result", *this / "full.off"})
            .status("offset.far-outside") == "violated");
}

TEST_CASE_METHOD(Balls, "solids that touch at a point, and blades, have obstacles too") {
  const std::string pair =
      write("pair.product", R"(main top { EQUATION: ( + a a;b ) }  a { form = BLOCK width = 2 depth = 2 height = 2 }
    b { translate_x = 2 translate_y = 2 translate_z = 2 })");
  CHECK(Ran({"run", "offset", pair, "--radius", "0.3"}).fact("shells") == 1);
  for (const std::string height : {"1e-7", "1e-18"}) {
    const Ran ran(
        {"run", "offset",
         write("blade.off", "OFF 4 4 0\n0 0 0\n4 0 0\n0 3 0\n1 1 " + height + "\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n"),
         "--radius", "1"});
    CHECK(ran.code == 0);
    CHECK(ran.fact("volume") == Approx(12 + 6 * pi + 4 * pi / 3).epsilon(1e-3));
    CHECK(ran.result["facts"]["patches"]["plane"] == 2);
  }
}

TEST_CASE("implicit equations have no extraneous factor") {
  const auto offset = [](const std::string& surface) {
    return Ran({"run", "offset-surface", surface, "--radius", "0.5"});
  };
  CHECK(offset("x^2 + y^2 + z^2 = 4").result["facts"]["equation"] == "4*x^2 + 4*y^2 + 4*z^2 - 25");
  CHECK(offset("3x + 4y").result["facts"]["equation"] == "6*x + 8*y - 5");
  CHECK(offset("z (z - 10) (z - 1e6)").fact("degree") == 3);
  CHECK(offset("x^2/4 + y^2/9 + z^2 - 1").fact("degree") == 12);
  CHECK(offset("x^2 + y^2 - z").fact("degree") == 6);
  CHECK(offset("u, v, u^2 + v^2").result["facts"]["equation"] == offset("x^2 + y^2 - z").result["facts"]["equation"]);
  CHECK(offset("(1-u^2-v^2)/(1+u^2+v^2), 2u/(1+u^2+v^2), 2v/(1+u^2+v^2)").fact("degree") == 2);
  const Ran edge({"run", "offset-edge", "z", "x^2 + y^2 - 4", "--radius", "1"});
  CHECK(edge.code == 0);
  CHECK(edge.result["facts"]["equation"] ==
        "x^4 + 2*x^2*y^2 + 2*x^2*z^2 + y^4 + 2*y^2*z^2 + z^4 - 10*x^2 - 10*y^2 + 6*z^2 + 9");
  CHECK(edge.result["facts"]["auxiliary"] == "x^2 + y^2 - 4");

  CHECK_THAT(offset("x^5 + y^5 + z^5 + x y z - 1").error(), Contains("past the limit"));
  CHECK_THAT(offset("x^2 + y^2 + 1").error(), Contains("no real point"));
  CHECK_THAT(offset("x^2 + w").error(), Contains("column 7"));
}

}  // namespace
}  // namespace solidspec::testing
