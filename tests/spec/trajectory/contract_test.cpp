#include "spec/trajectory/contract.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing::motion_limits {
namespace {

using Catch::Contains;

/// A joint within ±1 at up to 2 rad/s, a mimic of twice that within -2 and 1.5 at any speed, and an unlimited joint.
std::vector<vdm::Verdict> judged(const trajectory::Path& path) {
  return trajectory::judge_limits({.scene = {},
                                   .variables = 2,
                                   .joints = {{"j", true, true, -1, 1, 0, 1, 0},
                                              {"w", true, false, 0, 0, 1, 1, 0},
                                              {"m", true, true, -2, 1.5, 0, 2, 0}},
                                   .velocities = {2, std::nullopt, std::nullopt}},
                                  path);
}

TEST_CASE("a stretch outside a joint's limits is one fault, at its worst waypoint", "[trajectory]") {
  CHECK(judged({{{-1.000001, 100}, {0.75, -100}}}).at(0).holds());
  const vdm::Verdict verdict = judged({{{0.8, 0}, {0.95, 0}, {0.9, 0}, {0, 0}, {0.8, 0}}, {}, {2, 3, 4, 5, 6}}).at(0);
  REQUIRE(verdict.count == 2);
  CHECK(verdict.witnesses[0].message ==
        "joint 'm', which mimics 'j', is 1.9 at waypoint 2, outside its limits of -2 to 1.5; it is outside from "
        "waypoint 1 to 3");
  CHECK(verdict.witnesses[0].lines == std::vector<std::uint64_t>{3});
  CHECK(verdict.witnesses[0].measurement.value_or(0) == Approx(0.4));
  CHECK(judged({{{-1.1, 0}}}).at(0).count == 2);
}

TEST_CASE("velocities are judged where there are times", "[trajectory]") {
  CHECK(judged({{{-1, 0}, {0.5, 0}}}).size() == 1);
  CHECK(judged({{{-1, 0}, {0.5, 1000}, {0.5, 1000}}, {0, 0.75, 0.75}}).at(1).holds());
  const vdm::Verdict fast = judged({{{0, 0}, {0.3, 0}, {-0.2, 0}, {-0.2, 0}}, {0, 0.1, 0.2, 0.3}}).at(1);
  REQUIRE(fast.count == 1);
  CHECK_THAT(fast.witnesses[0].message,
             Contains("'j' moves at 5 rad/s in segment 2") && Contains("too fast from waypoint 1 to 3"));
  CHECK_THAT(judged({{{0, 0}, {0, 1}}, {1, 1}}).at(1).witnesses.at(0).message, Contains("'w' jumps by 1 rad"));
}

TEST_CASE("rounded rows are not too fast, and many small excesses are", "[trajectory]") {
  const auto at_speed = [](double speed) {
    trajectory::Path path;
    for (int i = 0; i < 2000; ++i) {
      path.times.push_back(i / 7000.0);
      path.waypoints.push_back({std::round(speed * path.times.back() * 1e6) / 1e6, 0});
    }
    return judged(path).at(1);
  };
  CHECK(at_speed(2).holds());
  CHECK(at_speed(2.01).status == vdm::Status::violated);
}

TEST_CASE("a mimic's column must follow its driver", "[trajectory]") {
  CHECK(judged({.waypoints = {{0.25, 0}}, .mimics = {{2, {0.5}}}}).at(1).holds());
  const vdm::Verdict astray = judged({.waypoints = {{0.25, 0}, {0.5, 0}}, .mimics = {{2, {0.5, 0.5}}}}).at(1);
  CHECK(astray.clause.id == "joints.follow-mimics");
  CHECK(astray.count == 1);
}

}  // namespace
}  // namespace solidspec::testing::motion_limits
