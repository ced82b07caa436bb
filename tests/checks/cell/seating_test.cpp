#include "model/cell/seating.hpp"

#include <catch2/catch.hpp>

#include "checks/cell/generated/bodies.hpp"
#include "tests/support/cell_items.hpp"

namespace solidspec::testing {
namespace {

using checks::generated::plane_named;
using Mates = std::vector<std::pair<std::string, std::string>>;

const std::string within_play = "cell.place.within-play";
const std::string seated = "cell.place.seated";
const std::string mates_touch = "assembly.mates-touch";
const std::string overlaps = "cell.place.no-interference";

/// It is 40 long, and stands on the origin. With no sides it is a true cylinder.
cell::Item peg_with(unsigned sides, double half_width) {
  if (sides > 0) return checks::generated::item_of("peg", {sides, half_width, 40});
  static std::map<double, cell::Item> made;
  if (!made.contains(half_width))
    made[half_width] = product_item(
        "peg", fmt::format("main p {{ form = CYLINDER  radius = {}  height = 40  translate_z = 20 }}", half_width));
  return made[half_width];
}

cell::Item drilled_plate(double floor) {
  return product_item("plate",
                      fmt::format("main p {{ EQUATION: ( & slab ( ~ hole ) ) }}\n"
                                  "slab {{ form = BLOCK  width = 100  depth = 100  height = 30  translate_z = 15 }}\n"
                                  "hole {{ form = CYLINDER  radius = 8.05  height = 40  translate_z = {} }}\n",
                                  floor + 20));
}

/// It is 30 high, with a hole of 8.05 in half width whose floor is at 10.
cell::Item plate_with(unsigned sides) {
  static const cell::Item drilled = drilled_plate(10);
  return sides > 0 ? checks::generated::item_of("plate", {sides, 50, 30, 8.05, 20}) : drilled;
}

std::vector<vdm::Verdict> placed_at(const cell::Item& part, const collision::Frame& pose, const cell::Item& target,
                                    const Mates& mates, double play_mm) {
  std::vector<vdm::Fact> facts;
  return cell::judge_seating({{part, somewhere_else() * pose}, {target, somewhere_else()}, mates, play_mm / 1000, 1e-4},
                             facts);
}

Mates walls_of(const cell::Item& peg, unsigned peg_sides, double half_width, const cell::Item& plate,
               unsigned plate_sides) {
  return {{peg_sides == 0 ? "cylinder-1" : plane_named(peg, {0, 1, 0}, half_width),
           plate_sides == 0 ? "cylinder-1" : plane_named(plate, {0, -1, 0}, -8.05)}};
}

TEST_CASE("a peg is seated only at the bottom of a hole that fits it", "[gripping]") {
  const auto sides =
      GENERATE(table<unsigned, unsigned>({{0, 0}, {4, 4}, {6, 6}, {16, 16}, {64, 0}, {0, 48}, {40, 56}}));
  const bool is_named = GENERATE(true, false);
  CAPTURE(std::get<0>(sides), std::get<1>(sides), is_named);
  const cell::Item plate = plate_with(std::get<1>(sides));
  const auto with = [&](const collision::Frame& pose, double half_width = 8) {
    const cell::Item peg = peg_with(std::get<0>(sides), half_width);
    const Mates mates = walls_of(peg, std::get<0>(sides), half_width, plate, std::get<1>(sides));
    return objections(placed_at(peg, pose, plate, is_named ? mates : Mates(), 0.1));
  };
  CHECK(with(shifted_mm(0, 0, 10)).empty());
  CHECK(with(shifted_mm(0.03, -0.03, 10.05)).empty());
  CHECK(with(shifted_mm(0, 0, 9.95) * turned_about(0, 0.05)).empty());
  CHECK(with(shifted_mm(0, 0, 10.3)) == seated);
  CHECK(with(shifted_mm(0, 0, 20)) == seated);
  CHECK(with(shifted_mm(0, 0, 29)) == seated);
  CHECK(with(shifted_mm(0, 0, 31)) == (is_named ? mates_touch : within_play));
  CHECK(with(shifted_mm(25, 0, 30)) == (is_named ? mates_touch : within_play));
  CHECK_THAT(with(shifted_mm(0, 0, 9.5)), Catch::Contains(overlaps));
  CHECK_THAT(with(shifted_mm(0, 0, 10.3) * turned_about(0, 2)), Catch::Contains(overlaps));
  CHECK_THAT(with(shifted_mm(0, 0, 10), 7.7), Catch::Contains(within_play));
  CHECK(with(shifted_mm(0, 0, 10), 8.09) == within_play);  // It overlaps by less than the tolerance.
  CHECK_FALSE(with(shifted_mm(0, 0, 30), 9).empty());
}

TEST_CASE("the witness of a peg that is half inserted says how far it has to go", "[gripping]") {
  const std::vector<vdm::Verdict> verdicts = placed_at(peg_with(0, 8), shifted_mm(0, 0, 17), plate_with(0), {}, 0.1);
  CHECK(verdict_for(verdicts, seated).witnesses.at(0).measurement.value_or(0) == Approx(0.007));
}

TEST_CASE("in a through hole a peg must fill the wall, and a bolt must come down on its head", "[gripping]") {
  const cell::Item plate = drilled_plate(-5);
  const Mates mates{{"cylinder-1", "cylinder-1"}};
  CHECK(objections(placed_at(peg_with(0, 8), shifted_mm(0, 0, 0), plate, mates, 0.1)).empty());
  CHECK(objections(placed_at(peg_with(0, 8), shifted_mm(0, 0, -5), plate, mates, 0.1)).empty());
  CHECK(objections(placed_at(peg_with(0, 8), shifted_mm(0, 0, 15), plate, mates, 0.1)) == seated);
  const cell::Item bolt = product_item("bolt",
                                       "main b { EQUATION: ( + shank head ) }\n"
                                       "shank { form = CYLINDER  radius = 8  height = 50  translate_z = -25 }\n"
                                       "head { form = BLOCK  width = 24  depth = 24  height = 8  translate_z = 4 }\n");
  CHECK(objections(placed_at(bolt, shifted_mm(0, 0, 30), plate, mates, 0.1)).empty());
  CHECK(objections(placed_at(bolt, shifted_mm(0, 0, 35), plate, mates, 0.1)) == seated);
}

std::string block_text(std::string_view name, const Vec3& low, const Vec3& high) {
  const Vec3 size = high - low;
  const Vec3 centre = (low + high) / 2;
  return fmt::format(
      "{} {{ form = BLOCK  width = {}  depth = {}  height = {}  translate_x = {}  translate_y = {}  translate_z = {} "
      "}}\n",
      name, size[0], size[1], size[2], centre[0], centre[1], centre[2]);
}

cell::Item block_item(const Vec3& low, const Vec3& high) {
  return product_item("block", "main " + block_text("b", low, high));
}

/// 60 square and 50 high, less a block and perhaps a bore from that height up.
cell::Item milled_slab(const Vec3& low, const Vec3& high, double bore_floor = 60) {
  return product_item(
      "slab",
      "main p { EQUATION: ( & slab ( ~ ( + cut bore ) ) ) }\n" + block_text("slab", {-30, -30, 0}, {30, 30, 50}) +
          block_text("cut", low, high) +
          fmt::format("bore {{ form = CYLINDER  radius = 8.05  height = 80  translate_z = {} }}", bore_floor + 40));
}

TEST_CASE("a part in a slot must be wholly in it, sideways too", "[gripping]") {
  const cell::Item level = milled_slab({-15, -40, 19.95}, {40, 40, 25.05});
  const cell::Item card = block_item({0, -20, 20}, {60, 20, 25});
  CHECK(objections(placed_at(card, shifted_mm(-15, 0, 0), level, {}, 0.1)).empty());
  CHECK(objections(placed_at(card, shifted_mm(28, 0, 0), level, {}, 0.1)) == seated);
  const cell::Item channel = milled_slab({-5.05, -40, 30}, {5.05, 40, 60});
  const cell::Item key = block_item({-5, -20, 30}, {5, 20, 60});
  CHECK(objections(placed_at(key, shifted_mm(0, 5, 0), channel, {}, 0.1)).empty());
  CHECK(objections(placed_at(key, shifted_mm(0, 49, 0), channel, {}, 0.1)) == seated);
}

TEST_CASE("the pieces of a divided hole guide a pin together", "[gripping]") {
  const cell::Item keyed = milled_slab({-12, -1, 30}, {12, 1, 60}, 30);
  CHECK(objections(placed_at(peg_with(0, 8), shifted_mm(0, 0, 30), keyed, {}, 0.1)).empty());
  CHECK(objections(placed_at(peg_with(0, 8), shifted_mm(0, 0, 48), keyed, {{"cylinder-1", "cylinder-1"}}, 0.1)) ==
        seated);
  const cell::Item clevis = milled_slab({-15, -40, 10}, {40, 40, 40}, -10);
  const cell::Item pin = product_item("pin", "main p { form = CYLINDER  radius = 8  height = 60  translate_z = 30 }");
  CHECK(objections(placed_at(pin, shifted_mm(0, 0, -5), clevis, {}, 0.1)).empty());
  CHECK(objections(placed_at(pin, shifted_mm(0, 0, 39), clevis, {}, 0.1)) == seated);
}

TEST_CASE("parts may be thinner than the tolerance", "[gripping]") {
  const cell::Item post =
      product_item("post", "main p { EQUATION: ( + foot rod ) }\n" + block_text("foot", {-30, -30, -10}, {30, 30, 0}) +
                               "rod { form = CYLINDER  radius = 5  height = 50  translate_z = 20 }");
  const cell::Item shim = product_item("shim", "main p { EQUATION: ( & leaf ( ~ hole ) ) }\n" +
                                                   block_text("leaf", {-15, -15, 0}, {15, 15, 0.09}) +
                                                   "hole { form = CYLINDER  radius = 5.05  height = 3 }");
  CHECK(objections(placed_at(shim, shifted_mm(0, 0, 0), post, {}, 0.1)).empty());
  CHECK(objections(placed_at(shim, shifted_mm(0, 0, 40), post, {{"cylinder-1", "cylinder-1"}}, 0.1)) == seated);
  const cell::Item foil = block_item({-20, -20, 0}, {20, 20, 0.08});
  CHECK(objections(placed_at(foil, shifted_mm(1, 1, 0.08), foil, {}, 0)).empty());
}

TEST_CASE("a wall beside a part does not keep it from tipping", "[gripping]") {
  const cell::Item ledge =
      product_item("ledge", "main p { EQUATION: ( + step wall ) }\n" + block_text("step", {-10, -30, 0}, {10, 30, 20}) +
                                block_text("wall", {-20, 20, 0}, {100, 30, 60}));
  const cell::Item bar = block_item({-30, 0, 20}, {30, 20, 30});
  CHECK(objections(placed_at(bar, shifted_mm(5, 0, 0), ledge, {}, 0)).empty());
  CHECK(objections(placed_at(bar, shifted_mm(20, 0, 0), ledge, {}, 0)) == seated);
}

TEST_CASE("the hollow may be in the part", "[gripping]") {
  const auto cap_at = [](double height) { return shifted_mm(0, 0, height + 10) * turned_about(0, 180); };
  CHECK(objections(placed_at(plate_with(16), cap_at(40), peg_with(16, 8), {}, 0.1)).empty());
  CHECK(objections(placed_at(plate_with(16), cap_at(45), peg_with(16, 8), {}, 0.1)) == seated);
}

TEST_CASE("a part that is only set down must lie flat, and not tip", "[gripping]") {
  const auto with = [](const cell::Item& part, const collision::Frame& pose) {
    return objections(placed_at(part, pose, plate_with(4), {}, 0));
  };
  const cell::Item block = peg_with(4, 8);
  CHECK(with(block, shifted_mm(25, 0, 30) * turned_about(2, 20)).empty());
  CHECK(with(block, shifted_mm(46, 0, 30)).empty());
  CHECK(with(peg_with(0, 5), shifted_mm(1, 1, 10)).empty());
  CHECK(with(block, shifted_mm(54, 0, 30)) == seated);
  CHECK(with(block, shifted_mm(25, 0, 30.3)) == seated);
  CHECK(with(block, shifted_mm(58, 0, 0)) == seated);
  CHECK(with(block, shifted_mm(25, 0, 30 + 8 * std::sin(0.0873)) * turned_about(0, 5)) == seated);
  CHECK(with(peg_with(0, 8), shifted_mm(25, 20, 38) * turned_about(0, 90)) == seated);
}

TEST_CASE("mates must meet the precondition of Assembly, and touch", "[gripping]") {
  const cell::Item peg = peg_with(0, 8);
  const cell::Item plate = plate_with(0);
  const std::string foot = plane_named(peg, {0, 0, -1}, 0);
  const std::string floor = plane_named(plate, {0, 0, 1}, 10);
  const std::string face = plane_named(plate, {0, 0, 1}, 30);
  const auto with = [&](const Mates& mates) {
    return objections(placed_at(peg, shifted_mm(0, 0, 10), plate, mates, 0.1));
  };
  CHECK(with({{foot, floor}, {"peg.cylinder-1", "plate.cylinder-1"}}).empty());
  CHECK(with({{foot, face}}) == mates_touch);
  CHECK(with({{foot, floor}, {foot, face}}) == "assembly.one-to-one");
  CHECK(with({{foot, "cylinder-1"}}) == "assembly.can-mate");
  CHECK_THROWS_WITH(with({{"cylindre-1", floor}}), Catch::Contains("did you mean 'cylinder-1'"));
  CHECK_THROWS_WITH(feature_named(peg_with(16, 8), "cylinder-1"), Catch::Contains("name any facet"));
}

}  // namespace
}  // namespace solidspec::testing
