#include "formats/scene/node_transforms.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

bool is_exact_rotation(const AffineMap& map) {
  const auto& [x, y, z] = map.rows;
  return dot(x, x) == 1 && dot(y, y) == 1 && dot(x, y) == 0 && cross(x, y) == z;
}

TEST_CASE("a node's rotation is exactly rigid, and a quarter turn is exact", "[gltf][collada]") {
  CHECK(is_exact_rotation(formats::quaternion_rotation({0.1, -0.7, 0.3}, 0.64).value_or(formats::scaling_by({}))));
  const AffineMap oblique = formats::rotation_in_degrees({1, 2, 3}, 37).value_or(formats::scaling_by({}));
  CHECK(is_exact_rotation(oblique));
  CHECK(oblique({1, 2, 3}) == ExactPoint{1, 2, 3});
  CHECK((oblique.rows[0][0] + oblique.rows[1][1] + oblique.rows[2][2]).nearest() == Approx(1 + 2 * 0.79863551));

  const auto turned = [](double degrees) {
    return formats::rotation_in_degrees({0, 0, 0.3}, degrees).value_or(formats::scaling_by({}))({1, 0, 0});
  };
  CHECK(turned(90) == ExactPoint{0, 1, 0});
  CHECK(turned(-270) == ExactPoint{0, 1, 0});
  CHECK(turned(630) == ExactPoint{0, -1, 0});
  CHECK(turned(180) == ExactPoint{-1, 0, 0});
  CHECK(turned(360) == ExactPoint{1, 0, 0});
  CHECK_FALSE(formats::rotation_in_degrees({0, 0, 0}, 10));
  CHECK_FALSE(formats::quaternion_rotation({0, 0, 0}, 0));
}

TEST_CASE("a skew turns its first axis by the angle, and an inverse undoes it", "[collada]") {
  const AffineMap skew = formats::skew_in_degrees(15, {1, 1, 0}, {2, 0, 0}).value_or(AffineMap());
  const Vec3 image = nearest(skew({1, 1, 0}));
  CHECK(image[0] == Approx(std::sqrt(3)));
  CHECK(image[1] == 1);
  CHECK(skew.determinant() == 1);
  CHECK_FALSE(formats::skew_in_degrees(45, {1, 1, 0}, {1, 0, 0}));

  const AffineMap moved = formats::translation_by({1, 2, 3}) * skew;
  CHECK(formats::are_equal(formats::inverse_of(moved).value_or(moved) * moved, AffineMap()));
  CHECK_FALSE(formats::inverse_of(formats::scaling_by({1, 0, 1})));
}

}  // namespace
}  // namespace solidspec::testing
