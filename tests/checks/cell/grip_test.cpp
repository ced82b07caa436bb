#include <catch2/catch.hpp>

#include "checks/cell/generated/bodies.hpp"
#include "spec/cell/fit.hpp"
#include "tests/support/cell_items.hpp"
#include "tests/support/collision_scenes.hpp"

namespace solidspec::testing {
namespace {

using collision::Frame;
using Form = collision::Primitive::Form;

const std::string grips = "cell.pick.grips";

/// Each has its face at y = 0, and lies beyond.
cell::Placed finger_of(const std::string& form) {
  if (form == "open mesh")
    return {{"", box_triangles({-0.006, 0, -0.01}, {0.006, 0.006, 0.01}).without(6, 6).flipped().shape()}, {}};
  const Frame behind = shifted_mm(0, 3, 0);
  if (form == "box") return {{"", primitive_shape(Form::box, {0.006, 0.003, 0.01})}, behind};
  if (form == "sphere") return {{"", primitive_shape(Form::sphere, {0.003, 0.003, 0})}, behind};
  return {{"", primitive_shape(form == "capsule" ? Form::capsule : Form::cylinder, {0.003, 0.003, 0.01})},
          behind * turned_about(1, 90)};
}

/// Turned about z, at this distance from it and this height.
cell::Placed finger_at(const std::string& form, double degrees, double distance, double height = 0, double aside = 0) {
  cell::Placed finger = finger_of(form);
  finger.item.name = fmt::format("finger {} {}", degrees, height);
  finger.pose = turned_about(2, degrees) * shifted_mm(aside, distance, height) * finger.pose;
  return finger;
}

std::vector<vdm::Verdict> gripped(const cell::Placed& part, std::vector<cell::Placed> fingers, bool is_rigid = false) {
  for (cell::Placed& each : fingers) each.pose = somewhere_else() * each.pose;
  std::vector<vdm::Fact> facts;
  return cell::judge_grip({{part.item, somewhere_else() * part.pose}, fingers, 1e-4, is_rigid}, facts);
}

/// 16 wide and 60 long, about the origin.
const cell::Placed& bar_of(const std::string& form) {
  static const std::map<std::string, cell::Placed> bars{
      {"block", {product_item("bar", "main b { form = BLOCK  width = 16  depth = 16  height = 60 }"), {}}},
      {"cylinder", {product_item("bar", "main b { form = CYLINDER  radius = 8  height = 60 }"), {}}},
      {"facets", {checks::generated::item_of("bar", {24, 8, 60}), shifted_mm(0, 0, -30)}}};
  return bars.at(form);
}

/// Its sole is at this height.
cell::Placed cup_at(double x, double height, double radius = 4, const std::string& name = "cup") {
  return {{name, primitive_shape(Form::cylinder, Vec3{radius, radius, 5} / 1000)}, shifted_mm(x, 0, height + 5)};
}

TEST_CASE("two fingers of any form grip a bar of any form, from opposite sides only", "[gripping]") {
  const std::string form = GENERATE("box", "cylinder", "sphere", "capsule", "open mesh");
  const std::string section = GENERATE("block", "cylinder", "facets");
  CAPTURE(form, section);
  const cell::Placed& bar = bar_of(section);
  const auto with = [&](const cell::Placed& other) { return objections(gripped(bar, {finger_at(form, 0, 8), other})); };
  CHECK(with(finger_at(form, 180, 8)).empty());
  CHECK(with(finger_at(form, 180, 8.06)).empty());
  CHECK(with(finger_at(form, 180, 7.94)).empty());
  CHECK(with(finger_at(form, 180, 8.2)) == grips);
  CHECK(with(finger_at(form, 180, 7.7)) == "cell.pick.no-interference");
  CHECK(with(finger_at(form, 0, 8, 25)) == grips);
  CHECK(with(finger_at(form, 90, 8)) == grips);
  CHECK(with(finger_at(form, 180, 8, 28)) == grips);
}

TEST_CASE("the witness of a bad grip measures what is wrong", "[gripping]") {
  const auto witness = [](const cell::Placed& other) {
    return gripped(bar_of("block"), {finger_at("box", 0, 8), other}).at(1).witnesses.at(0);
  };
  CHECK(witness(finger_at("box", 180, 10)).measurement.value_or(0) == Approx(0.002).epsilon(1e-3));
  CHECK(witness(finger_at("box", 90, 8)).measurement.value_or(0) == Approx(90));
  CHECK_THAT(witness(finger_at("box", 180, 8, 28)).message, Catch::Contains("apart sideways"));
}

TEST_CASE("three fingers grip a cylinder if they surround it", "[gripping]") {
  const auto with = [](double second, double third) {
    return objections(gripped(bar_of("cylinder"), {finger_at("sphere", 0, 8), finger_at("sphere", second, 8),
                                                   finger_at("sphere", third, 8)}));
  };
  CHECK(with(120, 240).empty());
  CHECK(with(60, 120) == grips);
}

TEST_CASE("fingers that only pass an edge, or press on a wedge, do not grip", "[gripping]") {
  CHECK(objections(gripped(bar_of("block"), {finger_at("box", 0, 8, 40), finger_at("box", 180, 8, 40)})) == grips);
  CHECK(objections(gripped(bar_of("block"), {finger_at("box", 0, 8, 38), finger_at("box", 180, 8, 38)})).empty());
  const cell::Placed hexagon{checks::generated::item_of("nut", {6, 8, 10}), shifted_mm(0, 0, -5)};
  CHECK(objections(gripped(hexagon, {finger_at("sphere", 0, 8), finger_at("sphere", 120, 8)})) == grips);
}

TEST_CASE("fingers may spread in a hole", "[gripping]") {
  const cell::Placed socket{checks::generated::item_of("socket", {32, 30, 20, 12, 15}), shifted_mm(0, 0, -15)};
  CHECK(objections(gripped(socket, {finger_at("sphere", 0, 6), finger_at("sphere", 180, 6)})).empty());
  CHECK(objections(gripped(socket, {finger_at("sphere", 0, 6), finger_at("sphere", 180, 5)})) == grips);
}

TEST_CASE("a cup grips a plane that is whole under it", "[gripping]") {
  const cell::Placed& bar = bar_of(GENERATE("block", "cylinder", "facets"));
  CHECK(objections(gripped(bar, {cup_at(0, 30)})).empty());
  CHECK(objections(gripped(bar, {cup_at(3, 30.05)})).empty());
  CHECK(objections(gripped(bar, {cup_at(0, 30, 12)})).empty());  // A magnet covers the face.
  CHECK(objections(gripped(bar, {cup_at(0, 30.3)})) == grips);
  CHECK(objections(gripped(bar, {cup_at(6, 30)})) == grips);
  CHECK(objections(gripped(bar, {cup_at(0, 29.5)})) == "cell.pick.no-interference");
  cell::Placed tilted = cup_at(0, 0);
  tilted.pose = shifted_mm(0, 0, 30 + 4 * std::sin(0.1745)) * turned_about(0, 10) * tilted.pose;
  CHECK(objections(gripped(bar, {tilted})) == grips);
}

TEST_CASE("a cup grips no curved face and no hole, and each of several must lie flat", "[gripping]") {
  for (const char* const section : {"cylinder", "facets"}) {
    const cell::Placed lying{bar_of(section).item, turned_about(0, 90) * bar_of(section).pose};
    CHECK(objections(gripped(lying, {cup_at(0, 8)})) == grips);
  }
  const cell::Placed drilled{checks::generated::item_of("plate", {4, 40, 10, 2, 5}), {}};
  CHECK(objections(gripped(drilled, {cup_at(0, 10)})) == grips);
  CHECK(objections(gripped(drilled, {cup_at(-20, 10), cup_at(20, 10, 4, "other")}, true)).empty());
  CHECK(objections(gripped(drilled, {cup_at(-20, 10), cup_at(20, 11, 4, "other")}, true)) == grips);
  CHECK(objections(gripped(drilled, {cup_at(-20, 10), cup_at(20, 10, 4, "other")}, false)) == grips);
}

TEST_CASE("a touch that facets cannot tell from a gap is undecided", "[gripping]") {
  cell::Placed bar = bar_of("block");
  const collision::Shape& exact = *bar.item.shape;
  bar.item.shape =
      Triangles{{exact.points().begin(), exact.points().end()}, {exact.triangles().begin(), exact.triangles().end()}}
          .shape(2e-5);
  CHECK(objections(gripped(bar, {finger_at("box", 0, 8), finger_at("box", 180, 8.095)})) == "?" + grips);
}

TEST_CASE("two fingers on one side of a foil do not grip it", "[gripping]") {
  const cell::Placed foil{product_item("foil", "main b { form = BLOCK  width = 80  depth = 0.08  height = 80 }"), {}};
  CHECK(objections(gripped(foil, {finger_at("box", 0, 0.04), finger_at("box", 180, 0.04)})).empty());
  CHECK(objections(gripped(foil, {finger_at("box", 0, 0.04, -15), finger_at("box", 0, 0.04, 15)})) == grips);
}

}  // namespace
}  // namespace solidspec::testing
