#include "spec/symmetry/contract.hpp"

#include <catch2/catch.hpp>

#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using symmetry::CanonicalGroup;
using symmetry::Shape;

constexpr symmetry::Slack slack{1e-7, 4};

TEST_CASE("a surface's group has the motions that keep it, and no others") {
  const assembly::Placement spin = assembly::about_z(0.1);
  const assembly::Placement screw = assembly::about_z(0.25, 0.5);
  const auto keeps = [](const symmetry::Surface& surface, const assembly::Placement& motion) {
    const bool is_member = group_of(surface).contains(motion, slack);
    CHECK(coincide(surface, surface.placed(motion), slack) == is_member);
    return is_member;
  };
  CHECK(keeps({Shape::plane}, spin));
  CHECK(!keeps({Shape::plane}, screw));
  CHECK(keeps({Shape::cylinder, {}, 1}, screw));
  CHECK(!keeps({Shape::cylinder, {}, 1}, {.translation = {0.1, 0, 0}}));
  CHECK(keeps({.shape = Shape::screw, .radius = 1, .pitch = 2}, screw));
  CHECK(!keeps({.shape = Shape::screw, .radius = 1, .pitch = 2}, spin));
}

TEST_CASE("a fit needs complementary surfaces, which its freedom keeps together") {
  const symmetry::Surface pin{Shape::cylinder, {}, 1};
  const auto judged = [&](const symmetry::Surface& fixed, CanonicalGroup freedom) {
    return faults(judge_fit(std::vector<symmetry::SurfacePair>{{"pin=hole", fixed, pin}}, {{freedom}}, slack));
  };
  CHECK(judged(pin.complement(), CanonicalGroup::directed_cylinder).empty());
  CHECK(judged(pin.complement(), CanonicalGroup::plane) == Faults{{"mate.freedom", 1}});
  CHECK(judged(pin, CanonicalGroup::so2).contains("mate.necessary"));
  CHECK(judged(symmetry::Surface{Shape::cylinder, {}, 2}.complement(), CanonicalGroup::so2).contains("mate.necessary"));
}

TEST_CASE("play lets a solid feature be thinner than its hollow, and never thicker") {
  const symmetry::Surface groove{.shape = Shape::torus, .radius = 1, .is_concave = true, .major = 5};
  const auto judged = [&](double radius, double major) {
    const symmetry::Surface ring{.shape = Shape::torus, .radius = radius, .major = major};
    return faults(judge_fit(std::vector<symmetry::SurfacePair>{{"ring=groove", groove, ring}}, {{CanonicalGroup::so2}},
                            {1e-7, 4, 0.05}));
  };
  CHECK(judged(0.96, 5.03).empty());
  CHECK(judged(0.94, 5).contains("mate.necessary"));
  CHECK(judged(1.01, 5).contains("mate.necessary"));
  CHECK(judged(0.99, 5.03).contains("mate.necessary"));
  CHECK(clearance_between(groove, {.shape = Shape::torus, .radius = 0.96, .major = 5.03}) == Approx(0.01));
}

}  // namespace
}  // namespace solidspec::testing
