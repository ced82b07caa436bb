#include "model/assembly/separation.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "model/assembly/interference.hpp"
#include "spec/product/membership.hpp"
#include "tests/support/property.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

const std::string machine_parts = R"(
slab { form = BLOCK width = 6 depth = 6 height = 2 }  pin { form = CYLINDER radius = 1 height = 6 }
head { form = CYLINDER radius = 2 height = 1 translate_z = 1.5 }  cube { form = BLOCK width = 2 depth = 2 height = 2 }
sink { form = CONE radius = 1 top_radius = 2 height = 1 translate_z = 0.5 }  point { form = CONE radius = 1 height = 2 }
ball { form = SPHERE radius = 1 }  corner { translate_x = 2 translate_y = 2 }  across { rotate_x = 90 }
plate { EQUATION: ( & slab ( ~ pin ) ) }  bolt { EQUATION: ( + pin head ) }  screw { EQUATION: ( + pin sink ) }
sunk { EQUATION: ( & plate ( ~ sink ) ) }  ell { EQUATION: ( & slab ( ~ cube;corner ) ) }
capped { EQUATION: ( + pin ball;top ) }  top { translate_z = 3 }  tilt { rotate_x = 25 rotate_y = 40 translate_x = 3 }
)";

bool are_shown_separate(const std::string& parts, const std::string& x) {
  const assembly::Scene scene =
      scene_of_product(fmt::format("main all {{ EQUATION: ( : {} );tilt }} X {{ {} }} {}", parts, x, machine_parts));
  return are_separate(scene.components[0], scene.components[1], scene.tolerance);
}

TEST_CASE("parts that touch are shown to be separate without the kernel, and not if they overlap by a hair") {
  const auto [parts, touching, overlapping] = GENERATE(
      table<std::string, std::string, std::string>({{"plate bolt;X", "translate_z = 0", "translate_z = -0.0001"},
                                                    {"plate pin;X", "radius = 1", "radius = 1.0001"},
                                                    {"plate capped;X", "translate_x = 0", "translate_x = 0.0001"},
                                                    {"sunk screw;X", "translate_z = 0", "translate_z = -0.0001"},
                                                    {"ell cube;corner;X", "translate_x = 0", "translate_x = -0.0001"},
                                                    {"slab pin;across;X", "translate_z = 2", "translate_z = 1.9999"},
                                                    {"slab point;X", "translate_z = -2", "translate_z = -1.999"},
                                                    {"pin pin;across;X", "translate_x = 2", "translate_x = 1.9999"},
                                                    {"slab ball;X", "translate_z = 2.1", "translate_z = 1.9999"},
                                                    {"slab cube;X", "translate_z = 2", "translate_z = 0"},
                                                    {"slab head;X", "translate_z = 0", "translate_z = -1.5"},
                                                    {"pin pin;X", "translate_z = 6", "translate_z = 0"},
                                                    {"pin slab;X", "translate_z = 4", "height = 5.99997"}}));
  CAPTURE(parts);
  CHECK(are_shown_separate(parts, touching));
  CHECK_FALSE(are_shown_separate(parts, overlapping));
}

/// On the grid of halves, turned by right angles, and now and then a little off.
assembly::Placement any_seat() {
  assembly::Placement placement;
  for (int turns = *rc::gen::inRange(0, 4); turns > 0; --turns) {
    const auto axis = static_cast<std::size_t>(*rc::gen::element(0, 1, 2));
    std::swap(placement.rotation.rows[axis], placement.rotation.rows[next(axis)]);
    placement.rotation.rows[axis] = -placement.rotation.rows[axis];
  }
  for (double& x : placement.translation.at)
    x = *rc::gen::element(0, 0, 0, 0, 1, 2, -2, 3, 4, -4) +
        *rc::gen::element(0.0, 0.0, 0.0, 0.0, 0.0, 0.5, 1e-3, -1e-3);
  return placement;
}

TEST_CASE("parts that are shown to be separate share no volume by the kernel, and no point by their equations") {
  const assembly::Scene scene = scene_of_product(
      "main all { EQUATION: ( : slab pin cube point plate bolt screw sunk ell capped ) }" + machine_parts);
  const auto any_part = [&] {
    return scene.components[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, scene.components.size()))];
  };
  int shown = 0;
  check_property(150, [&] {
    const assembly::Component a = any_part();
    const assembly::Component b = any_part().moved_to(any_seat());
    if (!are_separate(a, b, scene.tolerance)) return;
    ++shown;
    const curved::Shape common = curved::kernel().combine(solid::Operation::intersect, {a.shape(), b.shape()});
    if (common) RC_ASSERT(std::abs(common->volume()) < scene.tolerance * common->area());
    const product::Part part = a.prototype->part.value_or(product::Part());
    for (const product::Leaf& leaf : part.leaves) {
      for (const Vec3& p : points_round(leaf, 100, scene.tolerance))
        RC_ASSERT(std::min(least_depth(a, p), least_depth(b, p)) <= scene.tolerance);
    }
  });
  CHECK(shown > 20);
}

TEST_CASE("an overlap is found without a Boolean, by the edges if it is thin and by the facets if it is deep") {
  const auto has_a_point = [](const std::string& parts, const auto& search) {
    const assembly::Scene scene = scene_of_product("main all { EQUATION: ( : " + parts + machine_parts);
    const assembly::Component& a = scene.components[0];
    const assembly::Component& b = scene.components[1];
    return std::ranges::any_of(search(a, b, scene.tolerance), [&](const Vec3& p) {
      return std::min(least_depth(a, p), least_depth(b, p)) > scene.tolerance;
    });
  };
  CHECK(has_a_point("plate pin;X ) } X { radius = 1.0002 }", assembly::points_past_crossings));
  CHECK(has_a_point("pin slab;X ) } X { height = 0.2 translate_z = 1.3 }",
                    [](const auto& a, const auto& b, double /*tolerance*/) { return points_behind_facets(a, b); }));
}

}  // namespace
}  // namespace solidspec::testing
