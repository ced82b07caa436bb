#include "spec/robot/kinematics.hpp"

#include <catch2/catch.hpp>

#include "tests/support/chains.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using robot::Goal;
using robot::Motion;
using robot::Solution;
using robot::Values;

Faults faults_of_answer(const Goal& goal, const Solution& answer) {
  const robot::Chain arm = polar_arm();
  return faults(
      robot::Referee(arm, robot::Tolerance::standard()).call_inverse([&](const Goal&) { return answer; }, goal));
}

TEST_CASE("forward kinematics is judged within the tolerance, and only within the limits") {
  const robot::Chain arm = polar_arm();
  const auto judged = [&](const Values& values, const robot::Pose& answer) {
    return robot::Referee(arm, {1e-3, 1e-3}).call_forward([&](const Values&) { return answer; }, values);
  };
  CHECK(faults(judged({1, 0.5}, polar_pose(1, 1.5009))).empty());
  CHECK(faults(judged({1, 0.5}, polar_pose(1, 1.5011))) == Faults{{"forward.matches-pose", 1}});
  const auto outside = judged({2.1, 0.5}, polar_pose(2.1, 1.5));
  CHECK(faults(outside) == Faults{{"forward.within-limits", 1}});
  CHECK(verdict_on(outside, "forward.matches-pose").status == vdm::Status::blocked);
}

TEST_CASE("each clause of inverse kinematics has an answer that breaks it alone") {
  const robot::Pose pose = polar_pose(1, 1.5);
  const Solution right{{1, 0.5}, {}};
  CHECK(faults_of_answer({pose, {0, 0}}, right).empty());
  CHECK(faults_of_answer({pose, {0, 2}}, right) == Faults{{"inverse.valid-start", 1}});
  CHECK(faults_of_answer({polar_pose(1, 2.5), {0, 0}}, right) == Faults{{"inverse.reachable", 1}});
  CHECK(faults_of_answer({pose, {0, 0}}, {{1, 0.6}, {}}) == Faults{{"inverse.reaches-pose", 1}});
  CHECK(faults_of_answer({pose, {0, 0}}, {{1 + 2 * std::numbers::pi, 0.5}, {}}) ==
        Faults{{"inverse.within-limits", 1}});
  CHECK(faults_of_answer({pose, {0, 0}, Motion::interleaved}, {{1, 0.5}, {{1, 0}, {1, 0.5}}}).empty());
  CHECK(faults_of_answer({pose, {0, 0}, Motion::interleaved}, {{1, 0.5}, {{1, 0.5}}}) ==
        Faults{{"inverse.one-joint-at-a-time", 1}});
  CHECK(faults_of_answer({polar_pose(0, 1.5), {0, 0}, Motion::translation}, {{1, 0.5}, {}})
            .contains("inverse.moves-allowed-joints"));
}

TEST_CASE("a solver that gives up leaves the postcondition undecided") {
  const robot::Chain arm = polar_arm();
  const auto verdicts = robot::Referee(arm, robot::Tolerance::standard())
                            .call_inverse([](const Goal&) { return std::nullopt; }, {polar_pose(1, 1.5), {0, 0}});
  CHECK(outcome(verdicts) == vdm::Outcome::undecided);
}

}  // namespace
}  // namespace solidspec::testing
