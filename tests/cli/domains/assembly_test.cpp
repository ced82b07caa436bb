#include <numbers>
#include <regex>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;
using std::numbers::pi;

const std::string three_pins = SOLIDSPEC_SOURCE_DIR "/examples/three_pins.product";
const std::string sets = R"(
slab { form = BLOCK width = 10 depth = 10 height = 2 }  drill { form = CYLINDER radius = 1 height = 3 }
plate { EQUATION: ( & slab ( ~ drill ) ) }  tilt { rotate_x = 25 rotate_y = 40 translate_x = 3 }
point { form = CONE radius = 2 height = 2 }  ball { form = SPHERE radius = 0.75 translate_z = -1 }
sunk { EQUATION: ( & slab ( ~ point ) ) }  cupped { EQUATION: ( & slab ( ~ ball ) ) }
)";

struct Assemblies : Workplace {
  std::string product(const std::string& equation, const std::string& x = "", const std::string& name = "a") const {
    return write(name + ".product", "main top { EQUATION: " + equation + " }" + sets + "X { " + x + " }");
  }

  std::string as_step(const std::string& path) const {
    REQUIRE(run({"run", "evaluate", path, "-o", *this / "a.step"}).code == 0);
    return *this / "a.step";
  }
};

double total_area(const json& contacts) {
  double sum = 0;
  for (const json& contact : contacts) sum += contact["area"].get<double>();
  return sum;
}

TEST_CASE("areas are contacts, and lines and points are not, in any position and through STEP") {
  const auto [first, x, area] = GENERATE(table<std::string, std::string, double>(
      {{"plate", "form = CYLINDER radius = 1 height = 6", 4 * pi},
       {"plate", "form = CYLINDER radius = 1 height = 6 translate_z = 3.5 rotate_z = 70", pi},
       {"plate", "form = CYLINDER radius = 1 height = 6 translate_z = 4", 0},
       {"plate", "form = CYLINDER radius = 0.9 height = 6", 0},
       {"plate", "form = CYLINDER radius = 2 height = 2 translate_z = 2", 3 * pi},
       {"plate", "form = CYLINDER radius = 1 height = 6 rotate_x = 90 translate_x = 3 translate_z = 2", 0},
       {"plate", "form = BLOCK width = 2 depth = 2 height = 2 translate_x = 6 translate_y = 6", 0},
       {"plate", "form = BLOCK width = 2 depth = 2 height = 2 translate_x = 5.99 translate_y = 5.99 translate_z = 2",
        1e-4},
       {"plate", "form = SPHERE radius = 1", 0},
       {"sunk", "form = CONE radius = 2 height = 2", 2 * pi * std::sqrt(8)},
       {"sunk", "form = CONE radius = 1 height = 1 translate_z = 0.5", pi * std::sqrt(2)},
       {"cupped", "form = SPHERE radius = 0.75 translate_z = -1", 2 * pi * 0.75 * 0.75}}));
  const std::string moved = GENERATE("", ";tilt");
  CAPTURE(first, x, moved);
  const Assemblies place;
  const std::string product = place.product(fmt::format("( : {} X ){}", first, moved), x);
  for (const std::string& file : {product, place.as_step(product)}) {
    const Ran ran({"run", "contacts", file});
    CHECK(ran.code == 0);
    CHECK(ran.fact("contacts") == (area > 0 ? 1 : 0));
    CHECK(total_area(ran.result["facts"]["contact"]) == Approx(area).epsilon(1e-4));
    CHECK(Ran({"check", file}).code == 0);
  }
}

TEST_CASE("interference is reported with both parts, a point in both and the volume") {
  const auto [x, volume] = GENERATE(table<std::string, double>(
      {{"form = CYLINDER radius = 1.1 height = 6", 0.42 * pi},
       {"form = CYLINDER radius = 1.001 height = 6", 0.004002 * pi},
       {"form = SPHERE radius = 0.5 translate_x = 3", pi / 6},
       {"form = TORUS major_radius = 3 minor_radius = 0.5 translate_z = 1", 0.75 * pi * pi}}));
  const Assemblies place;
  const std::string product = place.product("( : plate X )", x);
  for (const std::string& file : {product, place.as_step(product)}) {
    const json witness = Ran({"check", file}).clause("assembly.no-interference")["witnesses"].at(0);
    CHECK_THAT(witness["message"], Contains("plate and X"));
    CHECK(witness["measurement"].get<double>() == Approx(volume).epsilon(1e-6));
    const auto p = witness["points"][0].get<std::array<double, 3>>();
    CHECK((std::abs(p[2]) < 1 && std::hypot(p[0], p[1]) > 1));
  }
}

TEST_CASE("an overlap is found where the kernel's Boolean loses it, and where it hangs from a film") {
  const auto [shape, nudge] = GENERATE(std::pair("TORUS major_radius = 3 minor_radius = 0.6", "translate_x = 0.003"),
                                       std::pair("CONE radius = 3 top_radius = 2 height = 8", "rotate_x = 0.1"));
  const Assemblies place;
  const std::string product =
      place.product("( : ( & slab ( ~ X ) ) X;nudge )", fmt::format("form = {} }} nudge {{ {}", shape, nudge));
  CHECK(Ran({"check", product}).status("assembly.no-interference") == "violated");
  CHECK(Ran({"check", place.as_step(product)}).status("assembly.no-interference") == "violated");

  std::string holes;
  for (std::string moves; holes.size() < 100; moves += ";on") holes += fmt::format(" ( ~ pit{} )", moves);
  const std::string film =
      "translate_z = 1.999 } pit { form = BLOCK width = 0.5 depth = 2 height = 9 translate_x = -4 } on { translate_x = "
      "1 } "
      "spike { form = BLOCK width = 0.1 depth = 0.1 height = 2 translate_y = 3 translate_z = 1";
  CHECK(Ran({"check", place.product(fmt::format("( : ( & slab{} ) ( + slab;X spike ) )", holes), film), "--tolerance",
             "0.01"})
            .code == 1);
}

TEST_CASE("a tiny curved part has features like any other") {
  CHECK(Ran({"check", Assemblies().product("X", "form = CYLINDER radius = 0.01 height = 0.02")}).fact("features") == 3);
}

TEST_CASE("planar parts interfere exactly, unless a tolerance is given") {
  const Assemblies place;
  const std::string sunk = place.product("( : slab slab;X )", "translate_z = 1.99999999999999999999");
  CHECK(Ran({"check", sunk}).status("assembly.no-interference") == "violated");
  CHECK(Ran({"check", sunk, "--tolerance", "1e-9"}).code == 0);
  CHECK(Ran({"check", place.product("( : slab slab;X );tilt", "translate_z = 2")}).code == 0);
  CHECK(Ran({"check", place.product("( : slab slab )")}).code == 1);
}

TEST_CASE("features are classified, holes found, and a mesh has features too") {
  const Assemblies place;
  const json facts = Ran({"check", place.product("( : plate point;X ball;X;X )", "translate_x = 20")}).result["facts"];
  std::map<std::string, int> shapes;
  for (const json& feature : facts["feature"]) ++shapes[feature["shape"]];
  CHECK(shapes == std::map<std::string, int>{
                      {"rectangle", 4}, {"composite", 2}, {"cylinder", 1}, {"cone", 1}, {"circle", 1}, {"sphere", 1}});
  REQUIRE(facts["hole"].size() == 1);
  CHECK(facts["hole"][0]["radius"] == 1);
  CHECK(Ran({"run", "features", place.save("ell.off", fanned(polycube({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}})))})
            .fact("features") == 8);
}

TEST_CASE("STEP units are converted, and a missing face leaves a part open") {
  const Assemblies place;
  const std::string text =
      content_of(place.as_step(place.product("( : plate X )", "form = CYLINDER radius = 1 height = 6")));
  const Ran metres({"check", place.write("m.step", std::regex_replace(text, std::regex(R"(\.MILLI\.)"), "$$"))});
  CHECK(metres.fact("volume") == Approx((200 + 4 * pi) * 1e9));
  const Ran open(
      {"check", place.write("open.step", std::regex_replace(text, std::regex(R"((CLOSED_SHELL\('',\()#\d+,)"), "$1"))});
  CHECK(open.status("assembly.closed") == "violated");
  CHECK(open.status("assembly.no-interference") == "blocked");
}

TEST_CASE("unreadable STEP gets one clear error") {
  const Assemblies place;
  const std::string text = content_of(place.as_step(place.product("( : plate drill )")));
  const auto error_of = [&](const std::string& pattern, const std::string& replacement) {
    return Ran({"check", place.write("bad.stp", std::regex_replace(text, std::regex(pattern), replacement,
                                                                   std::regex_constants::format_first_only))})
        .error();
  };
  CHECK_THAT(error_of("END-ISO", ""), Contains("bad.stp") && Contains("truncated"));
  CHECK_THAT(error_of(R"((VERTEX_POINT\('',)#\d+)", "$1#99999"), Contains("line") && Contains("#99999"));
  CHECK_THAT(error_of(R"((#\d+)( = VERTEX_POINT\('',)#\d+)", "$1$2$1"), Contains("refers to itself"));
  CHECK_THAT(error_of(R"(VERTEX_POINT\('',#\d+)", "VERTEX_POINT('',3."), Contains("entity #"));
  CHECK_THAT(error_of(R"((CARTESIAN_POINT\('',\()[^,]*)", "$1 1.E300"), Contains("1e12"));
  CHECK_THAT(error_of(R"((ITEM_DEFINED_TRANSFORMATION\('','',#\d+,)#\d+)", "$1#12"), Contains("two placements"));
  CHECK_THAT(error_of(R"(DATA;)", "DATA; #9 ((("), Contains("cannot be read"));
  CHECK_THAT(Ran({"check", place.write("empty.step", "")}).error(), Contains("no STEP file"));
}

TEST_CASE("a slip in a STEP file's header, styles or dates does not stop the judging") {
  const Assemblies place;
  const std::string text = content_of(place.as_step(place.product("( : plate X )", "form = SPHERE radius = 0.5")));
  const auto checked = [&](const std::string& pattern, const std::string& replacement) {
    const std::string changed = std::regex_replace(text, std::regex(pattern), replacement);
    REQUIRE(changed != text);
    return Ran({"check", place.write("slip.stp", changed)});
  };
  const Ran sound({"check", place / "a.step"});
  for (const std::string entity : {"SURFACE_STYLE_RENDERING_WITH_PROPERTIES($$,$$,())", "CURVE_STYLE('',$$,$$,$$)",
                                   "CALENDAR_DATE($$,1,1)", "PERSON(5,$$,$$,$$,$$,$$)"}) {
    CAPTURE(entity);
    CHECK(checked("DATA;", "DATA;\n#90000 = " + entity + ";").result["facts"] == sound.result["facts"]);
  }
  CHECK(checked(R"(FILE_NAME\('[^']*')", "FILE_NAME($$").result["facts"] == sound.result["facts"]);
  CHECK_THAT(checked(R"(\.MILLI\.)", "7").error(), Contains("entity #"));
}

TEST_CASE("a STEP file that crashes OpenCASCADE gets an error, and does not harm the next") {
  const Assemblies place;
  const std::string good = place.as_step(place.product("plate"));
  const auto changed = [&](const std::string& pattern, const std::string& replacement) {
    return place.write("bad.stp", std::regex_replace(content_of(good), std::regex(pattern), replacement,
                                                     std::regex_constants::format_first_only));
  };
  const std::string bad = changed(R"((EDGE_LOOP\('',\()[^)]*)", "$1");
  const json results = run({"check", bad, good, bad, good, "--jobs", "1", "--json", "-"}).json()["results"];
  for (const std::size_t i : {0U, 2U}) {
    CHECK_THAT(results[i]["error"], Contains("cannot be read"));
    CHECK(results[i + 1]["verdict"] == "holds");
  }
  CHECK_THAT(Ran({"check", changed(R"((CYLINDRICAL_SURFACE\('',#\d+,)[^)]*)", "$1 1.E300")}).error(),
             Contains("entity #") && Contains("radius"));
}

TEST_CASE("OpenCASCADE is stopped at its limits, and works on afterwards") {
  const Assemblies place;
  const Words finely{"run", "evaluate", place.product("X", "form = TORUS major_radius = 3 minor_radius = 1"),
                     "--deflection"};
  const Ran slow(finely + Words{"2e-5", "--kernel-time", "0.05"});
  CHECK(slow.code == 3);
  CHECK_THAT(slow.result.dump(), Contains("--kernel-time"));
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  const Ran greedy(finely + Words{"2e-5", "--kernel-memory", "40"});
  CHECK(greedy.code == 3);
#endif
  CHECK(Ran(finely + Words{"0.1"}).code == 0);
}

TEST_CASE("two parts in one place interfere, whatever the kernel's Boolean makes of them") {
  const std::string part = GENERATE("( & X slab;tilt )", "( & X ( ~ X;thinner ) slab;tilt )", "( + X drill;tilt )");
  CAPTURE(part);
  const Assemblies place;
  const std::string product = place.product(fmt::format("( : {0} {0} );tilt }} thinner {{ minor_radius = 0.99", part),
                                            "form = TORUS major_radius = 4 minor_radius = 1");
  for (const std::string& file : {product, place.as_step(product)})
    CHECK(Ran({"check", file}).status("assembly.no-interference") == "violated");
}

TEST_CASE("of the six pairings of three pins with three holes, exactly the three cyclic ones assemble") {
  const json features = Ran({"run", "features", three_pins}).result["facts"]["feature"];
  std::map<std::string, Words> pins;
  std::map<std::string, std::string> faces;
  for (const json& feature : features) {
    if (feature.value("radius", 0.0) == 1.5) pins[feature["part"]].push_back(feature["name"]);
    if (feature["shape"] == "composite") faces[feature["part"]] = feature["name"];
  }
  Words& holes = pins["socket"];
  std::vector<int> codes;
  do {
    Words words{"run",    "assemble",      three_pins,   three_pins, "--first-part",
                "socket", "--second-part", "plug;aside", "--mate",   faces["socket"] + '=' + faces["plug;aside"]};
    for (std::size_t i = 0; i < 3; ++i) words = words + Words{"--mate", holes.at(i) + '=' + pins["plug;aside"].at(i)};
    const Ran ran(words);
    codes.push_back(ran.code);
    if (ran.code != 0) CHECK(ran.status("assembly.can-mate") == "violated");
    if (ran.code == 0) CHECK(ran.result["facts"]["consequent"].size() == 3);
  } while (std::ranges::next_permutation(holes).found);
  CHECK((codes == std::vector{0, 1, 1, 0, 0, 1} || codes == std::vector{1, 0, 0, 1, 1, 0}));
}

TEST_CASE("one mate is enough to seat a plug, and the result can be written and verified") {
  const Assemblies place;
  const Words parts{"assemble",      three_pins,   three_pins, "--first-part",         "socket",
                    "--second-part", "plug;aside", "--mate",   "cylinder-2=cylinder-1"};
  const Ran made(Words{"run"} + parts + Words{"-o", place / "joined.step"});
  REQUIRE(made.code == 0);
  const json& facts = made.result["facts"];
  CHECK(total_area(facts["mating"]) + total_area(facts["consequent"]) == Approx(100 * pi + 36 * pi).epsilon(1e-4));
  CHECK(facts["lost"].size() == 14);
  CHECK(facts["new"].empty());
  CHECK(Ran({"run", "contacts", place / "joined.step"}).fact("contacts") == 1);

  CHECK(Ran(Words{"verify"} + parts + Words{"--result", place / "joined.step"}).code == 0);
  CHECK(Ran(Words{"verify"} + parts + Words{"--result", three_pins}).status("assembly.mates-touch") == "violated");

  const auto raised = [&](double by) {
    auto position = facts["position"].get<std::array<double, 3>>();
    position[2] += by;
    const std::string row = fmt::format("x,y,z,qx,qy,qz,qw\n{},{}\n", fmt::join(position, ","),
                                        fmt::join(facts["quaternion_xyzw"].get<std::vector<double>>(), ","));
    return Ran(Words{"verify"} + parts + Words{"--result", place.write("motion.csv", row)});
  };
  CHECK(raised(0).code == 0);
  CHECK(raised(1).result["facts"]["new"].size() == 6);
  CHECK(raised(-1).status("assembly.no-interference") == "violated");
  CHECK(raised(4).status("assembly.mates-touch") == "violated");
}

TEST_CASE("somebody else's assembly is judged wherever it stands, if it is of the same parts") {
  const Assemblies place;
  const auto judged = [&](const std::string& equation, const std::string& x) {
    return Ran({"verify", "assemble", place.product("plate", "", "plate"), place.product("drill", "", "drill"),
                "--mate", "cylinder-1=cylinder-1", "--result", place.product(equation, x)});
  };
  CHECK(judged("( : drill;X plate );tilt", "translate_z = 1").result["facts"]["mating"][0]["area"] == Approx(3 * pi));
  CHECK(judged("( : plate drill;X );tilt", "translate_x = 0.1").status("assembly.no-interference") == "violated");
  CHECK_THAT(judged("( : plate drill;X )", "height = 4").error(), Contains("not recognised"));
}

TEST_CASE("a mating that cannot be is refused, and one that is not found is undecided") {
  const Assemblies place;
  const std::string plate = place.product("plate", "", "plate");
  const auto mated = [&](const std::string& equation, const std::string& x, const std::string& mates) {
    return Ran({"run", "assemble", plate, place.product(equation, x), "--mate", mates});
  };
  CHECK_THAT(mated("X", "form = CYLINDER radius = 1.1 height = 6", "cylinder-1=cylinder-1")
                 .clause("assembly.can-mate")["witnesses"][0]["message"],
             Contains("radii are 1 and 1.1"));
  CHECK(mated("drill", "", "plane-1=cylinder-1").status("assembly.can-mate") == "violated");
  CHECK(mated("plate", "", "cylinder-1=cylinder-1").status("assembly.can-mate") == "violated");
  CHECK(mated("slab", "", "plane-1=plane-1,plane-2=plane-1").status("assembly.one-to-one") == "violated");
  CHECK_THAT(mated("slab", "", "plane-1=plane-9").error(), Contains("no feature 'plane-9'"));
  CHECK_THAT(mated("ball", "", "plane-1=other-1").error(), Contains("on a sphere"));
  const std::string flange = "form = CYLINDER radius = 2 height = 1 translate_z = 1";
  CHECK(mated("( + drill X X;down )", flange + " } down { translate_z = -2", "cylinder-1=cylinder-2").code == 3);
  CHECK(Ran({"run", "assemble", plate, place.save("cube.off", box({0, 0, 0}, {3, 3, 3})), "--mate", "plane-6=plane-1"})
            .code == 0);
}

}  // namespace
}  // namespace solidspec::testing
