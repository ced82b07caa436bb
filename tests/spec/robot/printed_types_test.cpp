#include <catch2/catch.hpp>

#include "spec/robot/joint_invariants.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing::printed_types {
namespace {

using robot::Frame;
using robot::Prisjoint;
using robot::Revoljoint;

const Axis<Rational> z_axis{{0, 0, -7}, {0, 0, 1}};

motion::Structure block(const Point<Rational>& centre) {
  return {Frame::translation_by(centre), motion::Shape(motion::Cube{{2, 2, 2}})};
}

std::string statuses(const robot::Jointtype& joint) {
  const std::vector<vdm::Verdict> verdicts = robot::judge_joint(joint);
  const auto of = [&](std::size_t i) { return name(verdicts.at(i).status.value_or(vdm::Status::unknown)); };
  return verdicts.at(1).status != vdm::Status::blocked ? fmt::format("{}, {}", of(0), of(1)) : std::string(of(0));
}

TEST_CASE("the printed joint invariants ask for a common point of the axis, exactly") {
  const motion::Structure first = block({0, 0, 0});
  CHECK(statuses(Prisjoint{first, block({0, 0, 2}), z_axis, 0, 1}) == "holds, holds");
  CHECK(statuses(Revoljoint{first, block({0, 0, 2}), z_axis, 0, 1}) == "holds, holds");
  CHECK(faults(robot::judge_joint(Prisjoint{first, block({0, 0, Rational(2) + 0x1p-80}), z_axis, 0, 1})) ==
        Faults{{"arm.inv-prisjoint.connected", 1}});
  CHECK(faults(robot::judge_joint(Revoljoint{first, block({1.5, 0, 0}), z_axis, 0, 1})) ==
        Faults{{"arm.inv-revoljoint.connected", 1}});

  const motion::Structure bore{Frame::translation_by({0, 0, -1}), motion::Shape(motion::Cylinder{0.5, 2})};
  const motion::Structure ring{Frame::identity(),
                               motion::Shape(motion::Composite{solid::Operation::subtract, first, bore})};
  CHECK(statuses(Revoljoint{ring, bore, z_axis, 0, 1}) == "violated");
  CHECK(statuses(Revoljoint{first, first, {{0, 0, 0}, {0, 0, 0}}, 0, 1}) == "violated");
  // The line enters the cylinder at an irrational point.
  CHECK(statuses(Prisjoint{bore, block({9, 0, 0}), {{0, 0.25, 0}, {1, 0, 0}}, 0, 1}) == "undecided");
}

TEST_CASE("their second halves fail only where no points can do, and a fruitless search is undecided") {
  const motion::Structure first = block({0, 0, 0});
  const motion::Structure second = block({0, 0, 1});
  CHECK(statuses(Prisjoint{first, second, z_axis, 1, 2}) == "holds, holds");
  CHECK(statuses(Prisjoint{first, second, z_axis, 2, 1}) == "holds, violated");
  CHECK(statuses(Prisjoint{first, second, z_axis, -1, 1}) == "holds, violated");
  CHECK(statuses(Prisjoint{first, second, z_axis, 5, 6}) == "holds, undecided");
  CHECK(statuses(Revoljoint{first, second, z_axis, 1, 2}) == "holds, holds");
  CHECK(statuses(Revoljoint{first, second, z_axis, -2, -1}) == "holds, violated");
  CHECK(statuses(Revoljoint{first, second, z_axis, Rational(333) / 106, 4}) == "holds, holds");
  CHECK(statuses(Revoljoint{first, second, z_axis, Rational(355) / 113, 4}) == "holds, violated");
}

TEST_CASE("each conjunct of inv-Manipulator catches its own fault") {
  const auto joint = [](int from, int to) { return Revoljoint{block({0, 0, from}), block({0, 0, to}), z_axis, 0, 1}; };
  const auto link = [](int id) { return robot::Link{id, block({0, 0, id})}; };
  const robot::PrintedManipulator right{
      {link(0), link(1)}, {joint(0, 1), joint(1, 2)}, {link(2)}, {{{link(3)}, joint(2, 3)}, {{link(4)}, joint(2, 4)}}};
  CHECK(outcome(judge_printed_invariants(right)) == vdm::Outcome::holds);
  const auto is_caught = [&](const std::string& name, const std::function<void(robot::PrintedManipulator&)>& spoil) {
    robot::PrintedManipulator arm = right;
    spoil(arm);
    return faults(judge_printed_invariants(arm)).contains("arm.inv-manipulator." + name);
  };
  CHECK(is_caught("rigid", [](auto& arm) { arm.finger_grip_joints[0].first.geometry.frame = {}; }));
  CHECK(is_caught("link-ids", [](auto& arm) { arm.links[1].id = 0; }));
  CHECK(is_caught("finger-ids", [](auto& arm) { arm.finger_grip_joints[1].first.id = 3; }));
  CHECK_FALSE(is_caught("finger-ids", [](auto& arm) { arm.finger_grip_joints[1].first.id = 0; }));
  CHECK(is_caught("joint-count", [](auto& arm) { arm.joints.pop_back(); }));
  CHECK(is_caught("two-joints", [&](auto& arm) { arm.joints[1] = joint(0, 2); }));
  CHECK(is_caught("two-links", [&](auto& arm) { arm.joints[0] = joint(0, 0); }));
  CHECK(is_caught("two-links", [&](auto& arm) { arm.joints[1] = joint(1, 0); }));
}

}  // namespace
}  // namespace solidspec::testing::printed_types
