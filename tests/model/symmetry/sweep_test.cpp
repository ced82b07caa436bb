#include "model/symmetry/sweep.hpp"

#include <catch2/catch.hpp>

#include "model/symmetry/blocked_directions.hpp"
#include "model/symmetry/fits.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

/// The part P where it is, and a slab less H, whose top is at z = 0.
struct PartInSlab {
  explicit PartInSlab(const std::string& sets)
      : scene(scene_of_product(sets + R"( main top { EQUATION: ( : P B ) }  B { EQUATION: ( & slab ( ~ H ) ) }
          slab { form = BLOCK width = 40 depth = 40 height = 10 translate_z = -5 }
          bore { form = CYLINDER radius = 3 height = 8 })")),
        part(symmetry::PreparedPart::of(scene.components[0], scene.tolerance, notes)),
        base(symmetry::PreparedPart::of(scene.components[1], scene.tolerance, notes)) {}

  symmetry::Sweep::Outcome along(const Vec3& direction) const {
    return swept(part.posed(), base.posed(), direction, scene.tolerance).outcome;
  }
  std::vector<Vec3> unblocked() const {
    return unblocked_directions(part.posed(), std::vector{base.posed()}, scene.tolerance);
  }

  assembly::Scene scene;
  std::vector<std::string> notes;
  symmetry::PreparedPart part;
  symmetry::PreparedPart base;
};

TEST_CASE("a pin leaves its hole along the axis alone") {
  const PartInSlab pin("P { EQUATION: bore }  H { EQUATION: bore }");
  CHECK(pin.along({0, 0, 1}) == symmetry::Sweep::Outcome::clear);
  CHECK(pin.along({0, 0, -1}) == symmetry::Sweep::Outcome::obstructed);
  CHECK(pin.along({0.6, 0, 0.8}) == symmetry::Sweep::Outcome::obstructed);
  const std::vector<Vec3> open = pin.unblocked();
  CHECK(!open.empty());
  CHECK(std::ranges::all_of(open, [](const Vec3& each) { return each[2] > 0.9; }));
}

TEST_CASE("no sweep is clear past an overlap that is shallower than the error of the facets") {
  const std::string sets = GENERATE(
      "P { EQUATION: bore }  H { EQUATION: ( & bore flat ) }  flat { form = BLOCK width = 8 depth = 8 height = 9 "
      "translate_x = -1.002 }",
      "P { form = SPHERE radius = 3 rotate_x = 20 translate_x = 10 translate_z = 2.998 }  H { EQUATION: bore }",
      "P { form = CYLINDER radius = 3.002 height = 8 rotate_z = 10 }  H { EQUATION: bore }",
      "P { form = CYLINDER radius = 0.01 height = 2 translate_x = 3.5 }  H { EQUATION: bore }");
  CAPTURE(sets);
  CHECK(PartInSlab(sets).along({0, 0, 1}) != symmetry::Sweep::Outcome::clear);
}

}  // namespace
}  // namespace solidspec::testing
