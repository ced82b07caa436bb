#include "spec/assembly/mating_theorems.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

TEST_CASE("the readings of the printed invariants of cylinder and cone need valid circles") {
  using namespace assembly;
  const assembly::Circle<Rational> base{{0, 0, 0}, 1, {0, 0, 0}, {0, 0, 1}};
  const assembly::Circle<Rational> top{{1, 0, 1}, 2, {0, 0, 1}, {0, 0, 1}};
  const assembly::Circle<Rational> off_its_plane{{0, 0, 0}, 1, {0, 0, -1}, {0, 0, 1}};
  CHECK(cylinder_is_not_flat().holds(CylindricalSurface<Rational>{base, top}));
  CHECK_FALSE(cylinder_is_not_flat().conclusion(CylindricalSurface<Rational>{off_its_plane, top}));
  CHECK(cone_is_not_flat().holds(ConicalSurface<Rational>{base, {1, 0, 1}}));
  CHECK_FALSE(cone_is_not_flat().conclusion(ConicalSurface<Rational>{off_its_plane, {1, 0, 1}}));
}

}  // namespace
}  // namespace solidspec::testing
