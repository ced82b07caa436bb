#include "spec/clearance/simple_solid_theorems.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

TEST_CASE("the theorems on offsets of simple solids fail outside their premises") {
  using namespace clearance;
  const NearASolid<Rational> stretched{{1, 0, 0}, {0, 0, 0}, 1, 2, 0, 0};
  CHECK_FALSE(obstacle_is_revolved().conclusion(stretched));
  const NearASolid<Rational> above_the_top{{0, 0, 1}, {0, 0, 1}, 1, 1, 0, 0};
  CHECK_FALSE(ends_are_free().conclusion(above_the_top));
  CHECK_FALSE(vertex_redundancy().conclusion(above_the_top));
  const OnCyclide<Rational> off_the_surface{1, 0, 1, {5, 0, 0}, {1, 0, 0}, 1, 1, 1};
  CHECK_FALSE(of_parabolic_cyclide().conclusion(off_the_surface));
  const OnMeridian<Rational> on_the_lower_nappe{1, -1, 0, 0, 0, 0, 0, 0, 1};
  CHECK_FALSE(of_upper_nappe().conclusion(on_the_lower_nappe));
}

}  // namespace
}  // namespace solidspec::testing
