#include <catch2/catch.hpp>

#include "geometry/quaternion.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("a rigid motion does the same over a matrix and over a quaternion") {
  // A quarter of a circle about z, and a third about (1, 1, 1).
  const RigidMotion<RotationMatrix<Rational>> a{{ExactPoint{0, -1, 0}, ExactPoint{1, 0, 0}, ExactPoint{0, 0, 1}},
                                                {1, 2, 3}};
  const RigidMotion<RotationMatrix<Rational>> b{{ExactPoint{0, 0, 1}, ExactPoint{1, 0, 0}, ExactPoint{0, 1, 0}},
                                                {0, 5, 0}};
  const Transformation<Rational> p{{1, {0, 0, 1}}, {1, 2, 3}};
  const Transformation<Rational> q{{1, {1, 1, 1}}, {0, 5, 0}};
  const ExactPoint x{7, 8, 9};
  CHECK(((a * b)(x) == ExactPoint{-11, 11, 11}));
  CHECK((to_triple((p * q)(to_vector(x))) == ExactPoint{-11, 11, 11}));
  CHECK((a.inverse()(x) == ExactPoint{6, -6, 6}));
  CHECK((to_triple(p.inverse()(to_vector(x))) == ExactPoint{6, -6, 6}));
  CHECK((a.apply_inverse(a(x)) == x));
}

TEST_CASE("a transformation's fields keep the names that saved cases have") {
  CHECK(vdm::show(Transformation<Rational>::translation_by({1, 0, 0})) ==
        "{turn: {w: 1, v: [0, 0, 0]}, shift: [1, 0, 0]}");
}

}  // namespace
}  // namespace solidspec::testing
