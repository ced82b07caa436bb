#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "geometry/digits.hpp"
#include "spec/boolean/point_set.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace {

Soup printed(const Soup& soup, const std::string& format) {
  return mapped(soup, [&](Vec3 p) {
    for (double& x : p.at) x = std::stod(fmt::format(fmt::runtime(format), x));
    return p;
  });
}

Soup as_floats(const Soup& soup) {
  return mapped(soup, [](Vec3 p) {
    for (double& x : p.at) x = std::ldexp(std::round(std::ldexp(x, 23 - std::ilogb(x))), std::ilogb(x) - 23);
    return p;
  });
}

Soup askew_block(double origin) {
  return moved(mapped(fanned(box({0, 0, 0}, {20, 21, 22})), tilted), Vec3{1, 1, 1} * (origin + std::sqrt(0.5)));
}

solid::PointSetVerdict judged_as_copy(const Soup& operand, const Soup& result, std::optional<double> tolerance = {}) {
  const std::vector<solid::Polyhedron> operands{solid::Solid(to_mesh(operand)), solid::Solid()};
  return judge_boolean(solid::Operation::unite, operands, solid::Solid(to_mesh(result)), {.tolerance = tolerance});
}

double advised_tolerance(const solid::PointSetVerdict& judged) {
  const std::string& note = judged.notes.back();
  return std::stod(note.substr(note.find("--tolerance ") + 12));
}

TEST_CASE("rounded coordinates show their digits, and typed ones do not") {
  const auto rounding = [](const Soup& soup) { return decimal_rounding(to_mesh(soup).vertices); };
  CHECK(rounding(printed(askew_block(150), "{:g}")).digits == 6);
  CHECK(rounding(printed(askew_block(150), "{:g}")).error == Approx(std::sqrt(3) * 5e-4));
  CHECK(rounding(as_floats(printed(askew_block(150), "{:g}"))).digits == 6);
  CHECK(rounding(printed(askew_block(50), "{:.3f}")).error == Approx(std::sqrt(3) * 5e-4));
  CHECK(rounding(box({0, 0, 0}, {1000, 1, 0.333333})).error == Approx(5e-7));
  for (const Soup& exact : {askew_block(150), as_floats(askew_block(150)), box({0, 0.1, 2.54}, {12.345, 25.4, 100}),
                            box({0, 0, 0}, {123456, 1.015625, 1000.25}), Soup()})
    CHECK(rounding(exact).error == 0);
}

TEST_CASE("the default tolerance covers six digits, and no more than that") {
  const Soup block = askew_block(150);
  for (const Soup& operand : {block, printed(block, "{:g}")}) {
    const auto judged = judged_as_copy(operand, printed(moved(block, {1e-5, 0, 0}), "{:g}"));
    CHECK(judged.verdict.holds());
    CHECK_THAT(judged.notes.at(0), Catch::Contains("6 digits"));
    CHECK(judged_as_copy(operand, printed(moved(block, {0.005, 0, 0}), "{:g}")).verdict.status ==
          vdm::Status::violated);
  }
  CHECK(judged_as_copy(block, moved(block, {5e-4, 0, 0})).verdict.status == vdm::Status::violated);
  CHECK(judged_as_copy(box({0, 0, 0}, {10, 10, 10}), box({0, 0, 0}, {10.0001, 10.0001, 10.0001})).verdict.status ==
        vdm::Status::violated);
}

TEST_CASE("polygons of six digits are planar away from the origin too, but not one with a typed corner") {
  const Soup cube = box({0, 0, 0}, {20, 20, 20});
  const Vec3 far{1000, 1000, 1000};
  const Soup askew = mapped(box({0, 0, 0}, {20.17, 23.41, 29.33}), tilted);
  const solid::Mesh rounded = to_mesh(printed(moved(askew, {1100.123, 1200.456, 1300.789}), "{:g}"));
  CHECK(solid::Solid(rounded).is_valid());
  CHECK(!solid::Solid(rounded, {.planarity = 1e-5 * length(rounded.vertices.bounds().size())}).is_valid());
  const auto lifted = [](const Vec3& p) { return p == Vec3{1020, 1020, 1020} ? Vec3{1020, 1020, 1020.01} : p; };
  CHECK(!solid::Solid(to_mesh(mapped(moved(cube, far), lifted))).is_valid());
}

TEST_CASE("a result that does not need the tolerance of its digits is not left undecided by it") {
  const Soup block = printed(askew_block(1500), "{:g}");
  const auto judged = judged_as_copy(block, moved(block, {0.003, 0, 0}));
  CHECK(judged.verdict.holds());
  CHECK(judged.tolerance < 0.008);
}

TEST_CASE("a result cannot excuse itself by having very few digits") {
  const Soup block = askew_block(150);
  const auto judged = judged_as_copy(block, printed(block, "{:.1f}"));
  CHECK(judged.verdict.status == vdm::Status::violated);
  CHECK_THAT(judged.notes.at(0), Catch::Contains("too coarse"));
}

TEST_CASE("a part far from the origin is told a tolerance that decides it") {
  const Soup block = askew_block(30'000);
  for (const Soup& result : {as_floats(block), printed(block, "{:g}"), printed(block, "{:.12g}")}) {
    const auto judged = judged_as_copy(block, result);
    REQUIRE(judged.verdict.status == vdm::Status::undecided);
    CHECK(judged_as_copy(block, result, advised_tolerance(judged)).verdict.holds());
  }
  const Soup wrong = moved(block, {0.01, 0, 0});
  const auto judged = judged_as_copy(block, wrong);
  REQUIRE(judged.verdict.status == vdm::Status::undecided);
  CHECK(judged_as_copy(block, wrong, advised_tolerance(judged)).verdict.status == vdm::Status::violated);
}

}  // namespace
}  // namespace solidspec::testing
