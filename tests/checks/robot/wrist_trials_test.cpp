#include "checks/robot/wrist_trials.hpp"

#include <catch2/catch.hpp>

#include "checks/robot/suite.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing::wrist_moves {
namespace {

using robot::Frame;
using robot::Motion;
using robot::Robot;
using robot::WristCommand;

constexpr std::array operations{"arm.move-wrist-t.", "arm.move-wrist-or.", "arm.move-wrist-otr.",
                                "arm.move-wrist-otrs."};

/// A campaign of nothing but exact moves of the wrist.
vdm::Result campaign_on(const robot::WristMover& mover, std::uint64_t cases = 24) {
  checks::Suite suite = checks::robots_suite({.move_wrist = mover});
  suite.generator = [of_index = suite.generator](std::size_t index) { return of_index(1 + index % 4); };
  return run_campaign(suite, {.cases = cases, .shrink_budget = 0});
}

bool is_falsified(const vdm::Result& result, const std::string& id) {
  return verdict_on(result, id).status == vdm::Status::falsified;
}

TEST_CASE("the reference moves of the wrist meet every clause, on commands that meet the printed preconditions") {
  const vdm::Result result = campaign_on(robot::move_wrist, 200);
  for (const vdm::Verdict& verdict : result.verdicts) {
    INFO(verdict.clause.id);
    if (verdict.clause.id.starts_with("arm.move-wrist") || verdict.clause.id.starts_with("arm.inv-")) {
      CHECK(verdict.status == vdm::Status::passed);
      CHECK(verdict.cases >= 25);
    }
  }
}

TEST_CASE("each faulty move of the wrist is caught by the clause that it breaks") {
  const vdm::Result idle = campaign_on([](Robot&, const WristCommand&) {});
  const vdm::Result torn_off = campaign_on(
      [](Robot& robot, const WristCommand& command) { robot.arm.gripper.wrist.geometry.frame = command.destination; });
  const vdm::Result astray = campaign_on([](Robot& robot, const WristCommand& /*command*/) {
    robot.arm.gripper.wrist.geometry.frame.translation.x() += 100;
    robot.arm.links[1].geometry.frame.translation.y() += 100;
  });
  for (const std::string id : operations) {
    INFO(id);
    CHECK(is_falsified(idle, id + "moved"));
    CHECK(is_falsified(torn_off, id + "moved"));
    CHECK_FALSE(is_falsified(torn_off, id + "arrives"));
    // Both sides of the printed equivalence are false.
    CHECK_FALSE(is_falsified(astray, id + "moved"));
    CHECK(is_falsified(astray, id + "arrives"));
  }
  CHECK(is_falsified(astray, "arm.inv-prisjoint.connected"));
  CHECK(is_falsified(astray, "arm.inv-revoljoint.connected"));
}

const Angle<Rational> none{1, 0};
const Angle<Rational> quarter{1, 1};
const robot::Amount<Rational> quarter_turn{Rational(11) / 7, quarter};

/// Joints at one point, whose limits are 0 and 2; a slide along z comes first.
Robot arm_turning_about(const std::vector<Vector<Rational>>& directions) {
  checks::ArmPlan plan{{{false, {Frame::identity(), {0, 0, 1}, 0, 2}}}, {}, {}};
  for (const Vector<Rational>& each : directions) plan.joints.push_back({true, {Frame::identity(), each, 0, 2}});
  return plan.built();
}

/// The last part of the id of each violated clause.
std::string refusal(Motion motion, Robot robot, const WristCommand& command,
                    const robot::WristMover& mover = robot::move_wrist) {
  std::string names;
  for (const auto& [id, count] : faults(call_move_wrist(motion, mover, robot, command)))
    names += id.substr(id.rfind('.') + 1);
  return names;
}

TEST_CASE("MOVE-WRIST-T refuses a command by the conjunct that it fails") {
  Robot robot = arm_turning_about({{0, 0, 1}});
  const auto slide = [&](const Vector<Rational>& to, const std::vector<robot::JointSlide>& slides) {
    return refusal(Motion::translation, robot, {Frame::translation_by(to), {}, {{slides, {}}}});
  };
  CHECK(slide({0, 0, 2}, {{0, {0, 0, 2}}}).empty());
  CHECK(refusal(Motion::translation, robot, {Frame::identity(), {}, {}}) == "well-formed");
  CHECK(refusal(Motion::translation, robot, {{{1, {0, 0, 1}}, {0, 0, 0}}, {}, {{}}}) == "same-orientation");
  CHECK(slide({0, 0, 1}, {{1, {0, 0, 1}}}) == "joints");
  CHECK(slide({0, 0, 1}, {{7, {0, 0, 1}}}) == "joints");
  CHECK(slide({0, 0, 2}, {{0, {0, 0, 1}}, {0, {0, 0, 1}}}) == "joints");
  CHECK(slide({0, 0, 3}, {{0, {0, 0, 3}}}) == "max-displ");
  CHECK(slide({1, 0, 0}, {{0, {1, 0, 0}}}) == "parallel");
  CHECK(slide({0, 0, 2}, {{0, {0, 0, 1}}}) == "vector-sum");
  robot::move_link(robot, {1, false, {2, none}});
  CHECK(slide({0, 0, 3}, {{0, {0, 0, 1}}}) == "within-limits");
}

TEST_CASE("a translation that arrives by turning two joints against each other is not MOVE-WRIST-T") {
  const WristCommand up{Frame::translation_by({0, 0, 1}), {}, {{{{0, {0, 0, 1}}}, {}}}};
  CHECK(refusal(Motion::translation, arm_turning_about({{0, 0, 1}, {0, 0, -1}}), up,
                [](Robot& robot, const WristCommand& command) {
                  robot::move_wrist(robot, command);
                  for (const int link : {2, 3}) robot::move_link(robot, {link, true, quarter_turn});
                }) == "moved");
}

TEST_CASE("MOVE-WRIST-OR and -OTRS refuse a command by the conjunct that it fails") {
  const Motion motion = GENERATE(Motion::rotation, Motion::concurrent);
  const Quaternion<Rational> x{1, {1, 0, 0}};
  const Quaternion<Rational> y{1, {0, 1, 0}};
  const auto turn = [&](const Robot& robot, const Frame& to, const std::vector<robot::JointTurn>& turns) {
    const std::vector<Frame> path{Frame::identity(), to};
    return refusal(motion, robot, {to, motion == Motion::rotation ? std::vector<Frame>() : path, {{{}, turns}}});
  };
  const Robot y_then_x = arm_turning_about({{0, 1, 0}, {1, 0, 0}});
  const Frame both{y * x, {0, 0, 0}};
  const robot::JointTurn about_y{1, quarter_turn, {none, quarter, none}};
  const robot::JointTurn about_x{2, quarter_turn, {quarter, none, none}};
  CHECK(turn(y_then_x, both, {about_y, about_x}).empty());
  CHECK(turn(y_then_x, {}, {about_y}) == "well-formed");
  CHECK(turn(y_then_x, both, {about_y, about_x, about_x}) == "joints");
  CHECK(turn(y_then_x, both, {{1, {3, {1, 14}}, about_y.components}}) == "max-rotation");
  CHECK(turn(y_then_x, both, {{1, quarter_turn, about_x.components}}) == "components");
  CHECK(turn(y_then_x, both, {about_y}) == "orientation-sum");
  CHECK(turn(y_then_x, {y, {1, 0, 0}}, {about_y}) == "vector-sum");
  CHECK(turn(y_then_x, {y.conjugate(), {0, 0, 0}}, {{1, {-quarter_turn.size, -quarter}, {none, -quarter, none}}}) ==
        "within-limits");
  // The same sums meet every printed conjunct on an arm whose joints stand in the other order, and which ends
  // elsewhere.
  CHECK(turn(arm_turning_about({{1, 0, 0}, {0, 1, 0}}), both,
             {{2, quarter_turn, about_y.components}, {1, quarter_turn, about_x.components}}) == "reachable");
}

TEST_CASE("MOVE-WRIST-OTR and -OTRS refuse a path by the conjunct that it fails") {
  const Robot robot = arm_turning_about({{0, 0, 1}});
  const Frame start = Frame::identity();
  const auto up = [](int z) { return Frame::translation_by({0, 0, z}); };
  const auto slide = [](int z) { return robot::WristStep{{{0, {0, 0, z}}}, {}}; };
  const Frame turned{{1, {0, 0, 1}}, {0, 0, 1}};
  const robot::WristStep turn{{}, {{1, quarter_turn, {none, none, quarter}}}};
  const WristCommand right{turned, {start, up(1), turned}, {slide(1), turn}};
  const WristCommand together{turned, {start, turned}, {{slide(1).slides, turn.turns}}};
  for (const Motion motion : {Motion::interleaved, Motion::concurrent}) {
    CHECK(refusal(motion, robot, right).empty());
    CHECK(refusal(motion, robot, {turned, {}, {}}) == "well-formed");
    CHECK(refusal(motion, robot, {turned, {start, up(1)}, {slide(1)}}) == "path");
    CHECK(refusal(motion, robot, {up(-1), {start, up(-1)}, {slide(-1)}}) == "within-limits");
  }
  CHECK(refusal(Motion::concurrent, robot, together).empty());
  CHECK(refusal(Motion::concurrent, robot, {up(3), {start, up(3)}, {slide(3)}}) == "max-displ");
  CHECK(refusal(Motion::interleaved, robot, together) == "joints");
  const Frame aside = Frame::translation_by({1, 0, 0});
  CHECK(refusal(Motion::interleaved, robot, {aside, {start, aside}, {slide(1)}}) == "slide-step");
  CHECK(refusal(Motion::interleaved, arm_turning_about({{0, 0, 1}, {0, 0, 2}}), right) == "turn-step");
  CHECK(refusal(Motion::interleaved, robot, {up(2), {start, up(2)}, {slide(1)}}) == "reachable");
}

TEST_CASE("a move of the wrist is saved and replayed, and a damaged one is refused by place") {
  const checks::WristCase given{"translation",
                                Frame::identity(),
                                {{{false, {Frame::identity(), {0, 0, 1}, 0, 2}}}, {}, {}},
                                {Frame::translation_by({0, 0, 1}), {}, {{{{0, {0, 0, 1}}}, {}}}}};
  formats::Json data = checks::wrist_trial(given, robot::move_wrist).save().data;
  CHECK(outcome(checks::robots_suite({}).replay(data, {}).verdicts) == vdm::Outcome::holds);
  const checks::Suite idle = checks::robots_suite({.move_wrist = [](Robot&, const WristCommand&) {}});
  CHECK(faults(idle.replay(data, {}).verdicts).contains("arm.move-wrist-t.arrives"));
  data["wrist"]["arm"]["joints"].clear();
  CHECK_THROWS_WITH(idle.replay(data, {}), Catch::Contains("case.wrist.arm: expected a joint"));
}

}  // namespace
}  // namespace solidspec::testing::wrist_moves
