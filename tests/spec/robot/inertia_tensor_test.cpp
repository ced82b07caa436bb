#include "spec/robot/inertia_tensor.hpp"

#include <random>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "formats/robot/urdf.hpp"
#include "solidspec/numbers/triple.hpp"

namespace solidspec::testing {
namespace inertia_tensor {

using robot::InertiaAllowance;
using robot::Inertial;

/// Of unit masses at points that span so many dimensions: a rod, a plate or a lump.
Inertial cloud(std::mt19937_64& random, int dimensions) {
  std::uniform_real_distribution<double> coordinate(-1, 1);
  Inertial made{.mass = 1};
  for (int n = 0; n < dimensions; ++n) {
    const Vec3 p{coordinate(random), coordinate(random), coordinate(random)};
    for (std::size_t i = 0; i < 3; ++i) {
      made.moments.at(i) += dot(p, p) - p[i] * p[i];
      made.products.at(i) -= p[next(i)] * p[previous(i)];
    }
  }
  return made;
}

Inertial as_written(const Inertial& inertial, int digits) {
  const auto text = [&](double x) { return fmt::format("{:.{}g}", x, digits); };
  const auto& [m, p] = std::pair(inertial.moments, inertial.products);
  const std::string robot = fmt::format(
      "<robot><link name='a'><inertial><mass value='1'/><inertia ixx='{}' iyy='{}' izz='{}' iyz='{}' ixz='{}' "
      "ixy='{}'/></inertial></link></robot>",
      text(m[0]), text(m[1]), text(m[2]), text(p[0]), text(p[1]), text(p[2]));
  return formats::parse_urdf(robot).links[0].inertial.value_or(Inertial{.moments = {-1, -1, -1}});
}

TEST_CASE("the tensor of any rod, plate or lump passes, however it is turned and rounded") {
  std::mt19937_64 random(1);  // NOLINT(cert-msc*): the same cases each time
  for (int i = 0; i < 600; ++i) {
    const Inertial written =
        as_written(cloud(random, 1 + i % 3), std::array{3, 4, 6, 17}.at(static_cast<std::size_t>(i % 4)));
    REQUIRE(is_tensor_of_a_body(written, InertiaAllowance::for_digits(written)));
  }
}

TEST_CASE("the exact test of a tensor agrees with its principal moments") {
  std::mt19937_64 random(2);  // NOLINT(cert-msc*): the same cases each time
  std::uniform_real_distribution<double> entry(0, 1);
  int bodies = 0;
  for (int i = 0; i < 1000; ++i) {
    const Inertial any{.moments = {entry(random), entry(random), entry(random)},
                       .products = {entry(random) / 2 - 0.25, entry(random) / 2 - 0.25, entry(random) / 2 - 0.25}};
    const robot::Xyz moments = principal_moments(any);
    const bool is_body = is_tensor_of_a_body(any, {});
    REQUIRE(is_body == (moments[2] <= moments[0] + moments[1]));
    bodies += static_cast<int>(is_body);
  }
  CHECK(bodies > 100);
  CHECK(bodies < 900);
}

}  // namespace inertia_tensor
}  // namespace solidspec::testing
