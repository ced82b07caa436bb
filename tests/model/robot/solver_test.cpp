#include "model/robot/solver.hpp"

#include <catch2/catch.hpp>

#include "tests/support/chains.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("the reference kinematics agrees with the polar arm's formula, both ways") {
  const robot::Solver solver(polar_arm(), {1e-9, 1e-9});
  const auto [angle, reach] = GENERATE(table<double, double>({{0, 0}, {1, 0.5}, {-1.9, 1}, {2, 0.25}}));
  const robot::Pose pose = polar_pose(angle, 1 + reach);
  CHECK(robot::gap_between(robot::frame_of(solver.forward(std::vector{angle, reach})), robot::frame_of(pose))
            .is_within({1e-12, 1e-12}));
  const robot::Values found = solver.inverse({pose, {0, 0}}).value_or(robot::Solution()).values;
  CHECK_THAT(found, Catch::Approx(std::vector{angle, reach}).margin(1e-8));
}

TEST_CASE("the reference kinematics gives no answer that needs a joint past its limit, or one that may not move") {
  const robot::Solver solver(polar_arm(), robot::Tolerance::standard());
  CHECK(!solver.inverse({polar_pose(3, 1.5), {0, 0}}));
  CHECK(!solver.inverse({polar_pose(1, 1.5), {0, 0}, robot::Motion::rotation}));
  CHECK(solver.inverse({polar_pose(1, 1.5), {0, 0.5}, robot::Motion::rotation}));
}

}  // namespace
}  // namespace solidspec::testing
