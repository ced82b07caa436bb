#include <numbers>

#include <catch2/catch.hpp>

#include "checks/product/as_product.hpp"
#include "checks/product/suite.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using std::numbers::pi;

const std::string common_sets = R"(
cube { form = BLOCK width = 2 depth = 2 height = 2 }
rod { form = CYLINDER radius = 0.5 height = 4 finish = <polished> }
ball { form = SPHERE radius = 1 }
aside { translate_x = 1 }  far { translate_x = 9 }  eighth { rotate_z = 45 }  small { width = 1 depth = 1 height = 1 }
)";

struct Products : Workplace {
  std::string product(const std::string& equation, const std::string& more = "", const std::string& name = "p") const {
    return write(name + ".product", "main top { EQUATION: " + equation + " }" + common_sets + more);
  }
};

TEST_CASE("every form has the volume of its formula, as a solid and as a mesh that passes check") {
  const auto [properties, volume] =
      GENERATE(table<std::string, double>({{"BLOCK width = 1 depth = 2 height = 3", 6},
                                           {"WEDGE width = 1 depth = 2 height = 3", 3},
                                           {"WEDGE width = 3 top_width = 1 depth = 2 height = 3", 12},
                                           {"CYLINDER radius = 2 height = 3", 12 * pi},
                                           {"CONE radius = 2 height = 3", 4 * pi},
                                           {"CONE radius = 1 top_radius = 2 height = 3", 7 * pi},
                                           {"SPHERE radius = 3", 36 * pi},
                                           {"TORUS major_radius = 3 minor_radius = 1", 6 * pi * pi}}));
  CAPTURE(properties);
  const Products place;
  const std::string it = "it { form = " + properties + " rotate_x = 20 rotate_y = 90 translate_z = 7 }";
  const Ran ran({"run", "evaluate", place.product("it", it), "-o", place / "it.stl"});
  CHECK(ran.code == 0);
  CHECK(ran.fact("volume") == Approx(volume).epsilon(1e-9));
  CHECK(ran.fact("rotation_error") > 0);
  CHECK(ran.clause("product.membership")["samples"] > 100);
  const Ran mesh({"check", place / "it.stl"});
  CHECK(mesh.code == 0);
  CHECK(mesh.fact("volume") == Approx(volume).epsilon(0.03));
  // With a curved neighbour, the kernel builds the planar forms too.
  const Ran mixed({"run", "evaluate", place.product("( + it ball;far )", it)});
  CHECK(mixed.code == 0);
  CHECK(mixed.fact("volume") == Approx(volume + 4 * pi / 3).epsilon(1e-9));
}

TEST_CASE("decimals are exact, so faces at 0.1 + 0.2 and at 0.3 meet") {
  const Products place;
  const std::string moves = "a { translate_x = 0.1 } b { translate_x = 0.2 } c { translate_x = 2.3 }";
  const Ran ran({"run", "evaluate", place.product("( + cube;a;b cube;c )", moves), "-o", place / "bar.exact"});
  CHECK(ran.result["facts"]["evaluator"] == "exact reference model");
  CHECK(ran.fact("volume") == 16);
  CHECK(Ran({"check", place / "bar.exact"}).fact("shells") == 1);
}

TEST_CASE("a deflection is kept, and STEP keeps surfaces analytic") {
  const Products place;
  const std::string file = place.product("( & ball ( ~ rod ) )");
  const Ran fine({"run", "evaluate", file, "-o", place / "bead.off", "--deflection", "0.0005"});
  CHECK(fine.fact("deflection") == 0.0005);
  CHECK(Ran({"check", place / "bead.off"}).fact("volume") == Approx(fine.fact("volume")).margin(0.0005 * 17));
  run({"run", "evaluate", file, "-o", place / "bead.off"});
  CHECK(Ran({"verify", "evaluate", file, "--result", place / "bead.off"}).code == 0);
  CHECK(Ran({"verify", "evaluate", place.product("ball", "", "whole"), "--result", place / "bead.off"}).code == 1);
  CHECK(Ran({"run", "evaluate", file, "--deflection", "1e-9"}).code == 2);
  CHECK(Ran({"run", "evaluate", file, "-o", place / "bead.step"}).code == 0);
  CHECK_THAT(content_of(place / "bead.step"), Contains("SPHERICAL_SURFACE") && Contains("CYLINDRICAL_SURFACE"));
}

TEST_CASE("where the kernel loses a thin solid, that is noticed and it is asked again") {
  const Products place;
  const std::string spheres = "a { form = SPHERE radius = 1000 } b { translate_y = 0.01 }";
  CHECK(Ran({"run", "evaluate", place.product("( & a ( ~ a;b ) )", spheres)}).fact("volume") ==
        Approx(pi * 1e4).epsilon(1e-6));
  const Ran dented(
      {"check", place.product("( & cube ( ~ a ) )", "a { form = SPHERE radius = 1e6 translate_z = 1000000.999 }")});
  CHECK(dented.fact("volume") == Approx(7.996).epsilon(1e-6));
  CHECK(dented.result["facts"]["idle"].empty());
  CHECK(Ran({"check", place.product("a", "a { form = TORUS major_radius = 100 minor_radius = 0.01 }")}).code == 0);
  const std::string clipped =
      "a { form = TORUS major_radius = 10 minor_radius = 2 } b { form = BLOCK width = 30 depth = 30 height = 4 }";
  const int code = Ran({"check", place.product("( & a b )", clipped)}).code;
  CHECK((code == 0 || code == 3));
}

TEST_CASE("a small hole that is missing from a large plate is not within the facets' error") {
  const Products place;
  const std::string plate = "plate { form = BLOCK width = 1000 depth = 1000 height = 2 }";
  const std::string plain = place.save("plain.off", box({-500, -500, -1}, {500, 500, 1}));
  CHECK(Ran({"verify", "evaluate", place.product("( & plate ( ~ rod ) )", plate), "--result", plain}).code == 1);
}

TEST_CASE("an assembly keeps its parts apart, and shows their properties as text") {
  const Products place;
  const std::string file = place.product("( : cube cube;aside rod )");
  const Ran ran({"run", "evaluate", file, "--html", place / "page.html"});
  CHECK(ran.fact("parts") == 3);
  CHECK(ran.fact("volume") == Approx(16 + pi));
  CHECK(ran.result["facts"]["primitive"][0]["properties"]["finish"] == "<polished>");
  CHECK_THAT(content_of(place / "page.html"), Contains("&#60;polished&#62;") && !Contains("<polished>"));
  CHECK(Ran({"run", "evaluate", file, "--part", "cube;aside"}).fact("volume") == 8);
}

TEST_CASE("null objects and idle primitives are detected") {
  const Products place;
  for (const char* equation : {"( & cube cube;far )", "( & ball ( ~ cube ) )", "( & cube cube;aside;aside )"}) {
    CHECK(Ran({"check", place.product(equation)}).status("product.not-null") == "violated");
    CHECK(Ran({"run", "evaluate", place.product(equation)}).fact("volume") == 0);
  }
  const auto idle = [&](const std::string& equation) {
    return Ran({"check", place.product(equation, "nudge { translate_x = 0.5000001 }")})
        .result["facts"]["idle"]
        .get<Words>();
  };
  CHECK(idle("( + cube cube;small )") == Words{"cube;small"});
  CHECK(idle("( & cube;small cube ( ~ rod;far ) )") == Words{"cube", "rod;far"});
  CHECK(idle("( + cube cube;small;nudge )").empty());
  CHECK(idle("( & cube ( ~ rod ) )").empty());
}

TEST_CASE("the Boolean commands take products") {
  const Products place;
  const std::string cube = place.product("cube", "", "cube");
  const std::string rod = place.product("rod", "", "rod");
  const std::string mesh = place.save("unit.off", unit_cube());
  CHECK(Ran({"run", "difference", cube, mesh}).fact("volume") == 7);
  CHECK(Ran({"run", "intersection", cube, place.product("cube;eighth")}).fact("faces") == 10);
  const Ran drilled({"run", "difference", cube, rod, "-o", place / "drilled.obj"});
  CHECK(drilled.fact("volume") == Approx(8 - pi / 2).epsilon(1e-9));
  CHECK(drilled.fact("faces") == 7);
  CHECK(Ran({"verify", "difference", cube, rod, "--result", place / "drilled.obj"}).code == 0);
  CHECK(Ran({"verify", "union", cube, rod, "--result", place / "drilled.obj"}).code == 1);
}

TEST_CASE("the algebra is at hand from the command line") {
  const auto expression = [](const Words& words) { return Ran(Words{"run"} + words).result["facts"]["expression"]; };
  CHECK(expression({"simplify", "( & A ( + B C ) )", "--form", "dnf"}) == "( + ( & A B ) ( & A C ) )");
  CHECK(Ran({"run", "simplify", "( & ( + A B ) ( + C D ) )", "--form", "dnf", "--limit", "3"}).code == 3);
  CHECK(expression({"rewrite", "( + A ( ~ ( & B C );x ) )", "--law", "de-morgan", "--at", ":1:"}) ==
        "( + A ( + ( ~ B ) ( ~ C ) );x )");
  CHECK(Ran({"run", "rewrite", "( + A B )", "--law", "complement"}).status("algebra.applies") == "violated");
  CHECK(Ran({"run", "rewrite", "( + A B )", "--law", "commutative", "--at", ":5"}).code == 1);
  const Words walk{"walk", "( + A ( & B C ) )", "--seed", "4"};
  CHECK(expression(walk) == expression(walk));
  CHECK(expression(walk) != walk[1]);
  CHECK(Ran({"verify", "simplify", "( + A ( & A B ) )", "--result", "A"}).code == 0);
  CHECK(Ran({"verify", "simplify", "( + A ( & A B ) )", "--result", "B"}).code == 1);
  CHECK_THAT(Ran({"run", "simplify", "( + A"}).error(), Contains("column 1: this bracket is never closed"));
}

TEST_CASE("the suite catches a walk that drops appended sets, and a simplifier that does nothing") {
  const Scratch folder;
  const checks::ProductsSetting faulty{
      .walk = [](const product::Expression& given, std::size_t, std::uint64_t,
                 std::size_t) { return product::Expression(given.sign(), given.operands()); },
      .simplify = [](const product::Expression& given) { return given; }};
  const vdm::Result result =
      run_campaign(checks::products_suite(faulty), {.cases = 40, .shrink_budget = 20, .folder = folder.path()});
  CHECK(verdict_on(result, "algebra.same-set").status == vdm::Status::falsified);
  CHECK(verdict_on(result, "algebra.fixed-point").status == vdm::Status::falsified);
  const std::string saved = verdict_on(result, "product.walk-keeps-solid").replay.value_or("");
  CHECK(Ran({"replay", saved}).status("product.walk-keeps-solid") == "violated");
}

TEST_CASE("the suite catches a replacement at the wrong place, and a null object that is not reported") {
  using product::Expression;
  const checks::ProductsSetting faulty{
      .walk = [](const Expression& given, std::size_t, std::uint64_t,
                 std::size_t) { return Expression(product::Sign::intersect, {given, negated(given)}); },
      .replace = [](const Expression&, const product::Address&, const Expression& part) { return part; },
      .find = [](const Expression& whole, const product::Address&) { return std::optional(whole); }};
  const vdm::Result result = run_campaign(checks::products_suite(faulty), {.cases = 5, .shrink_budget = 0});
  CHECK(verdict_on(result, "algebra.addressing").status == vdm::Status::falsified);
  CHECK(verdict_on(result, "algebra.address").status == vdm::Status::falsified);
  CHECK(verdict_on(result, "algebra.walk-step").status == vdm::Status::falsified);
  CHECK(verdict_on(result, "product.finds-null").status == vdm::Status::falsified);
}

TEST_CASE("an external modeller is tested by walks, with no reference answer") {
  const Workplace place;
  const Words right{"--serve", "node '" SOLIDSPEC_SOURCE_DIR "/examples/subjects/manifold.mjs'"};
  CHECK(place.campaign(40, Words{"products", "--profile", "manifold"} + right).code == 0);
  const Ran lazy = place.campaign(40, {"products", "--exec", "cp {a} {out}", "--shrink", "20"});
  const std::string saved = lazy.clause("product.walk-keeps-solid")["replay"];
  CHECK(Ran({"replay", saved}).code == 1);
  CHECK(Ran(Words{"replay", saved} + right).code == 0);
}

TEST_CASE("a counterexample of boxes and wedges is also a product file") {
  const Scratch folder;
  const solid::Solid ell(to_mesh(polycube({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}})));
  const solid::Solid wedge(to_mesh(prism({{0, 0, 0}, {2, 0, 0}, {0, 2, 0}}, 0, 3)));
  const std::string text = checks::as_product(solid::Operation::subtract, {ell, wedge}).value_or("");
  CHECK(Ran({"run", "evaluate", folder.write("case.product", text)}).fact("volume") == 1);
  CHECK_FALSE(checks::as_product(solid::Operation::unite, {ell, solid::Solid(to_mesh(unit_tetrahedron()))}));
}

}  // namespace
}  // namespace solidspec::testing
