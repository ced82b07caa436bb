#include "spec/assembly/direction_theorems.hpp"

#include <catch2/catch.hpp>

#include "spec/assembly/mating_theorems.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("the theorems on normals and holes fail outside their premises") {
  using namespace assembly;
  const OnCylinder<Rational> stepping_inwards{1, {1, 0, 0}, {0, 0, 0}, {0, 1, 0}, -1};
  CHECK_FALSE(normal_from_axis().conclusion(stepping_inwards));
  const OnCylinder<Rational> along_the_axis{1, {1, 0, 0}, {0, 0, 0}, {0, 0, 1}, 2};
  CHECK_FALSE(shapes_by_one_normal().conclusion(along_the_axis));
  const AtAnEdge<Rational> falling_away{0, -1, 1, 1, 1, 1};
  CHECK_FALSE(concave_edge().conclusion(falling_away));
  CHECK_FALSE(convex_edge().conclusion(falling_away));
}

/// Its shape operator is a quarter turn about z, and then a step.
struct WithWrongShape : assembly::TwoTangents<Rational> {
  static Triple<Rational> shape(const Triple<Rational>& v) { return {-v[1], v[0], 1}; }
};

TEST_CASE("a shape operator that is not linear or not symmetric breaks its theorems") {
  const assembly::TwoTangents<Rational> on_a_plane{{0, 0, 1, 0, 1, {0, 0, 0}, {1, 0, 0}, 1}, {0, 1, 0}, 2, 3};
  CHECK(assembly::two_tangents().conclusion(on_a_plane));
  CHECK(assembly::shape_is_symmetric().conclusion(on_a_plane));
  CHECK_FALSE(assembly::two_tangents().conclusion(WithWrongShape{on_a_plane}));
  CHECK_FALSE(assembly::shape_is_symmetric().conclusion(WithWrongShape{on_a_plane}));
}

}  // namespace
}  // namespace solidspec::testing
