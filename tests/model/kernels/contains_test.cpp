#include <catch2/catch.hpp>

#include "model/kernels/curved/kernel.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("a solid of many faces tells its inside, its outside and its boundary") {
  const curved::Kernel& kernel = curved::kernel();
  const auto cylinder = [&](double radius, double height, const Vec3& at) {
    return kernel.primitive(
        {product::Form::cylinder, {0, 0, height, radius, radius, 0}, assembly::Placement::translation_by(at)});
  };
  std::vector<Vec3> holes;
  for (const double x : {-20, -16, -12, -8, -4, 0, 4, 8, 12, 16, 20}) {
    for (const double y : {-20, -16, -12, -8, -4, 0, 4, 8, 12, 16, 20}) holes.push_back({x, y, 0});
  }
  std::vector operands{cylinder(40, 4, {})};
  for (const Vec3& at : holes) operands.push_back(cylinder(1, 6, at));
  const curved::Shape plate = kernel.combine(solid::Operation::subtract, operands);
  REQUIRE(plate->face_count() == 124);
  double angle = 0;
  for (const Vec3& at : holes) {
    angle += 0.37;
    const Vec3 outward{std::cos(angle), std::sin(angle), 0};
    CHECK(plate->contains(at + outward * 1.001) == true);
    CHECK(plate->contains(at + outward * 0.999) == false);
    CHECK(plate->contains(at + outward * 1.5 + Vec3{0, 0, 2.001}) == false);
  }
  CHECK(plate->contains({0, 1, 0}) == std::nullopt);
}

}  // namespace
}  // namespace solidspec::testing
