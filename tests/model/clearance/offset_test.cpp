#include "model/clearance/offset.hpp"

#include <numbers>

#include <catch2/catch.hpp>

#include "formats/clearance/polynomial_text.hpp"
#include "model/clearance/implicit.hpp"
#include "spec/clearance/clauses.hpp"
#include "tests/support/soup.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("the offset of a cube has a patch for each face, edge and vertex, and Steiner's volume") {
  const clearance::Faceted cube = clearance::Faceted::of_polyhedron(solid::Solid(to_mesh(unit_cube())));
  const clearance::Offset made = offset_by(cube, 0.5, {0.02, 4e-4});
  CHECK(made.convolution.patches.size() == 6 + 12 + 8);
  const solid::Solid obstacle = made.obstacle.value_or(solid::Solid());
  CHECK(obstacle.is_valid());
  CHECK(obstacle.examination().volume.value_or(0).nearest() ==
        Approx(4 + (3.0 / 4 + 1.0 / 6) * std::numbers::pi).epsilon(1e-3));
}

TEST_CASE("the offset of a sphere is the larger sphere, and no other equation passes") {
  const auto parsed = [](std::string_view text) { return formats::parse_quotients(text).at(0).above; };
  const clearance::ImplicitOffset made = offset_of_surface(parsed("x^2 + y^2 + z^2 = 4"), 1);
  const auto& clause = clearance::clearance_clauses().equation;
  CHECK(made.equation.text() == "x^2 + y^2 + z^2 - 9");
  CHECK(clause.judge(made.equation, made.samples).holds());
  CHECK(clause.judge(made.equation + clearance::Polynomial::constant(1), made.samples).status == vdm::Status::violated);
}

}  // namespace
}  // namespace solidspec::testing
