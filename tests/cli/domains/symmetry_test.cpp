#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;

const std::string kit = SOLIDSPEC_SOURCE_DIR "/examples/pegs_and_plate.product";

struct Matings : Workplace {
  /// The part P, moved away, and a slab less H.
  Ran mate(const std::string& part, const std::string& hole, const Words& more = {}) const {
    const std::string sets = R"(
      main top { EQUATION: ( : P;away B ) }  B { EQUATION: ( & slab ( ~ H ) ) }
      slab { form = BLOCK width = 10 depth = 10 height = 2 }  away { rotate_x = 25 rotate_y = 40 translate_x = 30 }
      shank { form = CYLINDER radius = 1 height = 6 translate_z = -2 }  shaft { form = CYLINDER radius = 2 height = 6 }
      head { form = CYLINDER radius = 2 height = 2 translate_z = 1 }
      sunk { form = CONE radius = 1 top_radius = 2 height = 1 translate_z = 0.5 }
      feather { form = BLOCK width = 2 depth = 1 height = 6 translate_x = 2 })";
    return Ran(Words{"run", "mate", write("a.product", fmt::format("{} P {{ {} }} H {{ {} }}", sets, part, hole))} +
               more);
  }

  Ran with_kit(const std::string& from, const std::string& to, const Words& more = {}) const {
    std::string text = content_of(kit);
    return Ran(Words{"run", "mate", write("kit.product", text.replace(text.find(from), from.size(), to))} + more);
  }
};

json first_of(const Ran& ran) { return ran.result["facts"]["configuration"].at(0); }

std::pair<int, int> counts(const Ran& ran) { return {ran.fact("specifications"), ran.fact("configurations")}; }

TEST_CASE_METHOD(Matings, "the results of Liu and Popplestone's section 7 come out") {
  const Ran all({"run", "mate", kit, "--configuration", "5", "-o", *this / "kit.step"});
  CHECK(all.code == 0);
  CHECK(counts(all) == std::pair(2, 8));
  CHECK(std::ranges::count(all.result["facts"]["compound"],
                           R"({"part": "plate", "kind": "double container", "count": 15})"_json) == 1);
  CHECK(counts(Ran({"run", "mate", kit, "--part", "twins;left", "--part", "plate"})) == std::pair(2, 4));
  CHECK(counts(Ran({"run", "mate", kit, "--part", "unequal;back", "--part", "plate"})) == std::pair(1, 1));

  CHECK(Ran({"check", *this / "kit.step"}).code == 0);
  CHECK(Ran({"run", "contacts", *this / "kit.step"}).fact("contacts") == 3);
  CHECK_THAT(Ran({"run", "mate", kit, "--configuration", "9"}).error(), Contains("from 1 to 8"));
  CHECK_THAT(Ran({"run", "mate", kit, "--part", "peg"}).error(), Contains("no part 'peg'"));
}

TEST_CASE_METHOD(Matings, "bars that are too wide are refused, and nothing of a lower degree is offered") {
  const Ran ran = with_kit("width = 14  depth = 5", "width = 24  depth = 12");
  CHECK(ran.code == 1);
  CHECK(counts(ran) == std::pair(0, 0));
  CHECK_THAT(ran.clause("mate.fits")["witnesses"][0]["message"], Contains("share a volume"));
}

TEST_CASE_METHOD(Matings, "a match that collides on one seat is tried on its others") {
  for (const std::string height : {"0", "50"}) {
    const Ran unequal({"run", "mate", write("a.product", R"(
      main top { EQUATION: ( : plug;up socket ) }  plug { EQUATION: ( + long short grip ) }
      socket { EQUATION: ( & slab ( ~ long ) ( ~ long;next ) ) }  next { translate_y = 6 }
      slab { form = BLOCK width = 20 depth = 20 height = 8 translate_z = -4 }
      long { form = CYLINDER radius = 1 height = 10 }  short { form = CYLINDER radius = 1 height = 8 translate_y = 6 translate_z = 1 }
      grip { form = BLOCK width = 3 depth = 10 height = 2 translate_y = 3 translate_z = 5 }
      up { translate_z = )" + height + " }")});
    CHECK(unequal.code == 0);
    CHECK(counts(unequal) == std::pair(2, 2));
    CHECK(unequal.result["facts"].contains("as_given") == (height == "0"));
  }
  // The drill's point leaves the hole no floor.
  CHECK(mate("form = CYLINDER radius = 1 height = 6",
             "EQUATION: ( + bore tip ) } bore { form = CYLINDER radius = 1 height = 2 translate_z = 1 } "
             "tip { form = CONE radius = 1 height = 0.5 rotate_x = 180 translate_z = -0.25")
            .code != 1);
}

TEST_CASE_METHOD(Matings, "each kind of feature gives its group, its freedom and its pieces") {
  const auto [part, compound, group, freedom, pieces] =
      GENERATE(table<std::string, std::string, std::string, std::string, int>(
          {{"form = CYLINDER radius = 1 height = 6", "convex face", "G_cyl", "and slides along it", 2},
           {"form = CYLINDER radius = 1 height = 6 pitch = 0.4", "convex face", "G_screw(0.4)", "screws along", 2},
           {"form = CYLINDER radius = 1 height = 6 teeth = 5", "convex face", "D_10", "none", 10},
           {"form = SPHERE radius = 1 translate_z = 1", "convex face", "SO(3)", "swivels about the point (0, 0, 1)", 1},
           {"form = TORUS major_radius = 3 minor_radius = 0.5 translate_z = 1", "convex face", "O(2)",
            "turns about the axis", 2},
           {"EQUATION: ( + shank head )", "stepped pin", "SO(2)", "turns about the axis", 1},
           {"EQUATION: ( + shank sunk )", "countersunk head", "SO(2)", "turns about the axis", 1},
           {"EQUATION: ( + shaft feather )", "prism", "G_T1C2", "slides along (0, 0, 1)", 2},
           {"form = BLOCK width = 12 depth = 1 height = 2 translate_z = 1", "key", "G_T1C2", "slides along (1, 0, 0)",
            8}}));
  CAPTURE(part);
  const Ran ran = mate(part, part);
  CHECK(ran.code == 0);
  CHECK(ran.fact("configurations") == pieces);
  const json& first = ran.result["facts"]["configuration"][0];
  CHECK(first["compound"] == compound);
  CHECK(first["group"] == group);
  CHECK_THAT(first["freedom"], Contains(freedom));
}

TEST_CASE_METHOD(Matings, "dimensions must agree within the tolerance, and threads in their hand") {
  const std::string hole = "form = CYLINDER radius = 1 height = 6 ";
  const auto compound = [](const Ran& ran) { return ran.result["facts"]["configuration"][0]["compound"]; };
  const Ran loose = mate("form = CYLINDER radius = 0.99 height = 6", hole);
  CHECK(compound(loose) == "plane");
  CHECK_THAT(loose.result["notes"].dump(), Contains("0.99"));
  CHECK(compound(mate("form = CYLINDER radius = 0.99 height = 6", hole, {"--tolerance", "0.01"})) == "convex face");
  CHECK(compound(mate(hole + "pitch = 0.4", hole + "pitch = 0.4 hand = left")) == "plane");
  CHECK_THAT(mate(hole + "teeth = 2.5", hole).error(), Contains("a whole number"));
  const Ran none = mate("form = SPHERE radius = 1", hole);
  CHECK(none.code == 1);
  CHECK_THAT(none.clause("mate.fits")["witnesses"][0]["message"], Contains("no feature"));
}

TEST_CASE_METHOD(Matings, "a part with play is centred in it") {
  const std::string square = "form = BLOCK height = 6 width = {0} depth = {0}";
  CHECK(mate(fmt::format(fmt::runtime(square), 3.9), fmt::format(fmt::runtime(square), 4), {"--tolerance", "0.1"})
            .fact("configurations") == 8);
  const Ran pegs({"run", "mate", write("a.product", R"(
    main top { EQUATION: ( : P;away B ) }  P { EQUATION: ( + bar peg;a peg;b peg;c ) }  away { translate_z = 20 }
    B { EQUATION: ( & slab ( ~ ( + hole;a;up hole;b;down hole;c ) ) ) }  up { translate_y = 0.005 }  down { translate_y = -0.005 }
    slab { form = BLOCK width = 22 depth = 6 height = 2 }  bar { form = BLOCK width = 20 depth = 4 height = 1 translate_z = 1.5 }
    peg { form = CYLINDER radius = 0.95 height = 3 }  hole { form = CYLINDER radius = 1 height = 3 }
    a { translate_x = -8 }  b { translate_x = -5.5 }  c { translate_x = 8 })"),
                  "--tolerance", "0.1"});
  CHECK(pegs.fact("configurations") == 2);
}

TEST_CASE_METHOD(Matings, "a clearance fit holds, though the pin is wholly inside, off centre, or in a thin sheet") {
  const auto file = [&](double sheet, const std::string& rest) {
    return write("a.product", fmt::format(R"(main top {{ EQUATION: ( : P B ) }}  B {{ EQUATION: ( & slab ( ~ H ) ) }}
      slab {{ form = BLOCK width = 20 depth = 20 height = {} }}  hole {{ form = CYLINDER radius = 2 height = 16 }}  {})",
                                          sheet, rest));
  };
  const std::string dowel = file(10, "H { EQUATION: hole }  P { form = CYLINDER radius = 1.9 height = 8 }");
  CHECK(Ran({"run", "mate", dowel, "--tolerance", "0.1"}).code == 0);
  CHECK(Ran({"run", "assemble", dowel, dowel, "--first-part", "B", "--second-part", "P", "--mate",
             "cylinder-1=cylinder-1", "--tolerance", "0.1"})
            .code == 0);

  const Ran screw({"run", "mate", file(0.5, R"(H { EQUATION: hole }  P { EQUATION: ( + shank head ) }
    shank { form = CYLINDER radius = 1.7 height = 6 }  head { form = CYLINDER radius = 3 height = 2 translate_z = 4 })"),
                   "--tolerance", "0.3"});
  CHECK(screw.code == 0);
  // From either side, and where it was given, with its head off the sheet.
  CHECK(screw.fact("configurations") == 3);
  CHECK(screw.fact("as_given") == 3);

  for (const std::string pitch : {"8.001", "8.1"}) {
    const Ran pegs(
        {"run", "mate",
         file(2, R"(H { EQUATION: ( + hole;left hole;right ) }  left { translate_x = -4 }  right { translate_x = 4 }
      P { EQUATION: ( + peg peg;next bar ) }  peg { form = CYLINDER radius = 1.9 height = 3 }
      bar { form = BLOCK width = 14 depth = 5 height = 2 translate_x = 4 translate_z = 2.5 }  next { translate_x = )" +
                     pitch + " }"),
         "--tolerance", "0.1"});
    CHECK(pegs.code == 0);
    CHECK(pegs.fact("configurations") == 4);
  }
}

TEST_CASE_METHOD(Matings, "a search that finds no witness is undecided, unless the part collides all along its slide") {
  // The pin can slide, but wherever its shank touches the wall of the hole, one of its balls is in the slab.
  const auto with_balls = [&](const std::string& shift) {
    return Ran({"run", "mate",
                write("a.product", R"(
      main top { EQUATION: ( : P B ) }  P { EQUATION: ( + rod ball ball;other ) }  B { EQUATION: ( & slab ( ~ rod ) ) }
      slab { form = BLOCK width = 10 depth = 10 height = 6 }  rod { form = CYLINDER radius = 1 height = 6 }
      other { rotate_x = 180 }  ball { form = SPHERE radius = 2 translate_z = 3 translate_x = )" +
                                       shift + " }")});
  };
  CHECK(with_balls("0").result["facts"]["match"][0]["refused"] == 2);
  // Off the axis they make its spin matter too.
  const Ran ran = with_balls("0.3");
  CHECK(ran.code == 3);
  CHECK(ran.status("mate.all-decided") == "undecided");
  CHECK(ran.status("mate.fits") == "undecided");
  CHECK_THAT(ran.clause("mate.all-decided")["witnesses"][0]["message"], Contains("no placement that was tried"));
}

TEST_CASE_METHOD(Matings, "play allows a gap and no overlap, and an overlap within the tolerance is named") {
  const std::string hole = "form = CYLINDER radius = 1 height = 6";
  const std::string thick = "form = CYLINDER radius = 1.02 height = 6";
  const Ran loose = mate("form = CYLINDER radius = 0.98 height = 6", hole, {"--play", "0.05"});
  CHECK(first_of(loose)["clearance"] == Approx(0.02));
  CHECK(loose.result["notes"].empty());
  const Ran refused = mate(thick, hole, {"--play", "0.05"});
  CHECK(first_of(refused)["compound"] == "plane");
  CHECK_THAT(refused.result["notes"].dump(), Contains("an overlap of 0.02"));
  const Ran hidden = mate(thick, hole, {"--tolerance", "0.021"});
  CHECK(first_of(hidden)["clearance"] == Approx(-0.02));
  CHECK_THAT(hidden.result["notes"].dump(), Contains("--tolerance hid an overlap of 0.02"));
  CHECK_THAT(mate(thick, hole, {"--play", "50"}).error(), Contains("--play is above"));
}

TEST_CASE_METHOD(Matings, "the play of a prism is in its half width") {
  const auto peg = [&](const std::string& depth) {
    return mate("form = BLOCK height = 6 width = 3.9 depth = " + depth, "form = BLOCK height = 6 width = 4 depth = 4",
                {"--play", "0.05"});
  };
  const Ran fitting = peg("3.94");
  CHECK(fitting.fact("configurations") == 8);
  CHECK(first_of(fitting)["clearance"] == Approx(0.03));
  for (const std::string depth : {"4.02", "3.88"}) CHECK(peg(depth).result["facts"]["match"][0]["degree"] < 4);
}

TEST_CASE_METHOD(Matings, "a dovetail slides in its guideway, on its floor or clear of it") {
  const std::string profile =
      R"(EQUATION: ( & {0} side;left side;right ) }}  left {{ rotate_y = -30 }}  right {{ rotate_y = -30 rotate_z = 180 }}
    side {{ form = BLOCK width = 40 depth = 50 height = 60 translate_x = -18 }}  {0} {{ form = BLOCK width = 8 depth = 12 height = 2 translate_z = 1)";
  const std::string groove = fmt::format(fmt::runtime(profile), "way");
  for (const auto& [part, mates] :
       {std::pair("EQUATION: H", 3U), std::pair("EQUATION: ( & H slab;up ) } up { translate_z = 1.2", 2U)}) {
    const Ran ran = mate(part, groove);
    CHECK(ran.code == 0);
    CHECK(first_of(ran)["compound"] == "slide");
    CHECK(first_of(ran)["mates"].size() == mates);
    CHECK(first_of(ran)["freedom"] == "slides along (0, 1, 0)");
    CHECK(first_of(ran)["withdrawal_direction"] == json{0, 1, 0});
  }
}

TEST_CASE_METHOD(Matings, "a part can be drawn out only if nothing stands in its way") {
  const std::string peg = "form = CYLINDER radius = 2 height = 1";
  const auto behind_neck = [&](const std::string& radius) {
    return mate(peg, "EQUATION: ( + P neck ) } neck { form = CYLINDER height = 2 translate_z = 1 radius = " + radius);
  };
  const json open = first_of(behind_neck("2"));
  CHECK(open["withdrawal"] == "yes");
  CHECK(open["withdrawal_direction"] == json{0, 0, 1});
  CHECK(open["withdrawal_within"] < 1e-4);
  const Ran caged = behind_neck("1");
  CHECK(first_of(caged)["withdrawal"] == "no");
  CHECK_THAT(caged.result["notes"].dump(), Contains("cannot be drawn out"));
  // This lip is thinner than the error of the facets.
  CHECK(first_of(behind_neck("1.998"))["withdrawal"] != "yes");
  for (const auto& [height, answer] : {std::pair("1", "yes"), std::pair("0.5", "no")}) {
    const std::string ball = std::string("form = SPHERE radius = 1 translate_z = ") + height;
    CHECK(first_of(mate(ball, ball))["withdrawal"] == answer);
  }
  const std::string bolt = "form = CYLINDER radius = 1 height = 6 pitch = 0.4";
  CHECK_THAT(first_of(mate(bolt, bolt))["withdrawal_reason"], Contains("unscrewed"));
}

TEST_CASE_METHOD(Matings, "parts that touch as given are a configuration, though no match leads to it") {
  const auto ball_at = [&](const std::string& height) {
    return Ran({"run", "mate",
                write("a.product", R"(main top { EQUATION: ( : ball slab ) }
      slab { form = BLOCK width = 9 depth = 9 height = 2 }  ball { form = SPHERE radius = 1 rotate_x = 20 translate_z = )" +
                                       height + " }")});
  };
  const Ran resting = ball_at("2");
  CHECK(resting.code == 0);
  CHECK(resting.fact("as_given") == 1);
  CHECK(first_of(resting)["withdrawal"] == "yes");
  for (const std::string height : {"2.002", "1.998"}) CHECK_FALSE(ball_at(height).result["facts"].contains("as_given"));
}

TEST_CASE("parts that are given assembled are in one of the configurations") {
  const Workplace place;
  const std::string file = place.write("a.product", R"(
    main top { EQUATION: ( : P B );tilt }  P { EQUATION: ( + rod head ) }  B { EQUATION: ( & slab ( ~ rod ) ) }
    slab { form = BLOCK width = 10 depth = 10 height = 2 }  rod { form = CYLINDER radius = 1 height = 6 translate_z = -1.5 }
    head { form = CYLINDER radius = 2 height = 1 translate_z = 1.5 }  tilt { rotate_x = 20 rotate_z = 50 })");
  const Ran ran({"run", "mate", file});
  CHECK(ran.fact("configurations") == 2);
  CHECK(ran.result["facts"].contains("as_given"));
  CHECK_FALSE(Ran({"run", "mate", kit}).result["facts"].contains("as_given"));
}

}  // namespace
}  // namespace solidspec::testing
