#include <catch2/catch.hpp>

#include "checks/generators/arms.hpp"
#include "checks/robot/suite.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "spec/robot/wrist_theorems.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using namespace robot;
using checks::Solvers;

void check_caught(const std::vector<std::string>& ids, const checks::RobotsSetting& setting,
                  vdm::Status status = vdm::Status::falsified) {
  const vdm::Result result = run_campaign(checks::robots_suite(setting), {.cases = 150, .shrink_budget = 0});
  for (const std::string& id : ids) {
    INFO(id);
    CHECK(verdict_on(result, id).status == status);
  }
}

/// Right solvers for a wrong idea of the chain.
checks::RobotsSetting misreading(const std::function<void(Chain&)>& spoil) {
  const auto solvers_for = [=](Chain chain, Tolerance tolerance) {
    spoil(chain);
    return checks::reference_kinematics().solvers_for(chain, tolerance);
  };
  return {{solvers_for}, nullptr};
}

checks::RobotsSetting answering(
    const std::function<std::optional<Solution>(const InverseSolver& right, const Goal&)>& answer) {
  const auto solvers_for = [=](const Chain& chain, Tolerance tolerance) {
    const Solvers right = checks::reference_kinematics().solvers_for(chain, tolerance);
    return Solvers{right.forward, [=](const Goal& goal) { return answer(right.inverse, goal); }};
  };
  return {{solvers_for}, nullptr};
}

checks::RobotsSetting spoiling(const std::function<void(Solution&)>& spoil) {
  return answering([=](const InverseSolver& right, const Goal& goal) {
    std::optional<Solution> solution = right(goal);
    if (solution) spoil(*solution);
    return solution;
  });
}

TEST_CASE("each faulty solver is caught by the clause that it breaks") {
  const std::vector<std::string> both{"forward.matches-pose", "inverse.reaches-pose"};
  check_caught(both, misreading([](Chain& chain) { chain.tool.position[0] += 3e-5; }));
  check_caught(both, misreading([](Chain& chain) { chain.joints.back().offset = 0; }));
  check_caught({"forward.matches-pose"},
               misreading([](Chain& chain) { std::ranges::rotate(chain.tool.xyzw, chain.tool.xyzw.begin() + 1); }));
  check_caught({"inverse.within-limits"}, misreading([](Chain& chain) {
                 for (ChainJoint& joint : chain.joints) joint.is_limited = !joint.turns;
               }));
  check_caught({"inverse.reaches-pose"},
               spoiling([](Solution& s) { s.values[0] = std::round(s.values[0] * 1e4) / 1e4; }));
  check_caught({"inverse.reaches-pose"}, spoiling([](Solution& s) { s.values.pop_back(); }));
  check_caught({"inverse.reaches-pose", "inverse.within-limits"},
               spoiling([](Solution& s) { s.values[0] = std::nan(""); }));
  check_caught({"inverse.one-joint-at-a-time"}, spoiling([](Solution& s) { s.path = {s.values}; }));
  check_caught({"inverse.one-joint-at-a-time"}, spoiling([](Solution& s) { s.path.clear(); }));
  check_caught({"inverse.moves-allowed-joints"},
               answering([](const InverseSolver& right, const Goal& goal) { return right({goal.pose, goal.start}); }));
  check_caught({"inverse.reaches-pose"}, answering([](const InverseSolver&, const Goal&) { return std::nullopt; }),
               vdm::Status::vacuous);
}

TEST_CASE("each faulty move of a link is caught by the clause that it breaks") {
  const auto moving = [](const std::function<void(Robot&, const LinkCommand&)>& move) {
    return checks::RobotsSetting{checks::reference_kinematics(), move};
  };
  check_caught({"arm.translate-link.driven", "arm.rotate-link.driven"}, moving([](Robot&, const LinkCommand&) {}));
  check_caught({"arm.translate-link.others-static", "arm.rotate-link.others-static", "arm.theorem-10", "arm.theorem-11",
                "arm.prismatic-joint", "arm.revolute-joint"},
               moving([](Robot& robot, const LinkCommand& command) {
                 const Gripper::Fingers left_behind = robot.arm.gripper.fingers;
                 move_link(robot, command);
                 robot.arm.gripper.fingers = left_behind;
               }));
  check_caught({"arm.manipulator"}, moving([](Robot& robot, const LinkCommand&) { robot.arm.joints.pop_back(); }));
}

TEST_CASE("a command on a link is refused outside its precondition") {
  Robot robot = checks::ArmPlan{
      {{false, {Frame::identity(), {1, 0, 0}, 0, 1}}, {true, {Frame::identity(), {1, 0, 0}, 0, 1}}},
      {},
      {}}.built();
  const auto refusal = [&](int link, bool turns, int size) {
    return faults(call_move_link(move_link, robot, {link, turns, {size, {1, 1}}}));
  };
  CHECK(refusal(2, false, 1) == Faults{{"arm.translate-link.known-link", 1}});
  CHECK(refusal(7, true, 1) == Faults{{"arm.rotate-link.known-link", 1}});
  CHECK(refusal(2, true, -1) == Faults{{"arm.rotate-link.within-limits", 1}});
  CHECK(refusal(1, false, 1).empty());
  CHECK(refusal(1, false, 1) == Faults{{"arm.translate-link.within-limits", 1}});
}

/// Claims that both turns are made, but makes only the first.
struct HalfDone : TwoRotations<Rational> {
  Frame after_both() const { return first * wrist; }
};

/// Makes only the slide of the second joint.
struct OneSlide : TwoSlides<Rational> {
  Frame after_both() const { return after_second(); }
};

/// Turns about an axis beside the joint's, and twice as far.
struct Misdriven : TurnedLink<Rational> {
  Drive<Rational> drive() const {
    const Drive<Rational> right = TurnedLink::drive();
    return {Frame::translation_by({1, 0, 0}) * right.seat, right.step * right.step};
  }
};

TEST_CASE("the theorems on pairs of links have conclusions that can fail") {
  const Frame origin = Frame::identity();
  const Frame aside = Frame::translation_by({1, 0, 0});
  const Carried<Rational> left_behind{{origin, aside}, {origin, origin}, {aside, origin}, origin, origin};
  CHECK_FALSE(induction_step.conclusion(left_behind));
  CHECK_FALSE(static_joint_is_kept.conclusion(left_behind));
  CHECK_FALSE(static_joints_chain.conclusion(ThreeLinks<Rational>{left_behind.old, left_behind.now, origin, origin}));
  CHECK_FALSE(slides_add_up.conclusion(OneSlide{{origin, {1, 0, 0}, origin, {0, 1, 0}, origin}}));
  const Misdriven misdriven{{origin, {0, 0, 1}, {1, 1}, origin, aside, 0}};
  CHECK_FALSE(rotate_link_stays_connected.conclusion(misdriven));
  CHECK_FALSE(turn_has_a_lever.conclusion(misdriven));
  CHECK_FALSE(move_wrist_or.conclusion(HalfDone{{aside, {origin, aside}, origin}}));
}

}  // namespace
}  // namespace solidspec::testing
