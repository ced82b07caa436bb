#include "model/trajectory/straight_move.hpp"

#include <Eigen/Geometry>
#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

using collision::Configuration;
using collision::Frame;
using collision::JointKind;
using trajectory::StraightMove;

Frame turned_about(const Vec3& axis, double angle) {
  return collision::frame_in_parent({"", 0, {}, JointKind::turns, axis}, std::vector{angle});
}

/// A serial arm, with its tool 0.1 along the last link's x.
struct SerialArm {
  trajectory::PlanningScene planning;
  Frame tool = Frame::translation_by({0.1, 0, 0});

  SerialArm& joint(JointKind kind, const Vec3& offset, const Vec3& axis, double limit = 3) {
    const std::size_t v = planning.variables++;
    planning.scene.links.push_back({"link", v, Frame::translation_by(offset), kind, axis, v});
    planning.joints.push_back({"j" + std::to_string(v), kind == JointKind::turns, true, -limit, limit, v, 1, 0});
    return *this;
  }
  SerialArm& hinge(const Vec3& offset, const Vec3& axis) { return joint(JointKind::turns, offset, axis); }

  Frame tool_at(const Configuration& values) const { return link_frames(planning.scene, values).back() * tool; }

  StraightMove move(const Configuration& start, const Frame& goal, double tolerance = 1e-5) const {
    return straight_move(planning, planning.scene.links.size() - 1, tool, start, goal, {tolerance, tolerance});
  }
  StraightMove shift(const Configuration& start, const Vec3& by) const {
    return move(start, Frame::translation_by(by) * tool_at(start));
  }
};

SerialArm scara_arm() {
  return SerialArm()
      .hinge({0, 0, 0.5}, {0, 0, 1})
      .hinge({0.4, 0, 0}, {0, 0, 1})
      .joint(JointKind::slides, {0.3, 0, 0}, {0, 0, 1}, 0.2)
      .hinge({0, 0, 0}, {0, 0, 1});
}

SerialArm elbow_arm() {
  return SerialArm()
      .hinge({0, 0, 0.3}, {0, 0, 1})
      .hinge({0, 0, 0}, {0, 1, 0})
      .hinge({0.4, 0, 0}, {0, 1, 0})
      .hinge({0.4, 0, 0}, {1, 0, 0})
      .hinge({0, 0, 0}, {0, 1, 0})
      .hinge({0, 0, 0}, {1, 0, 0});
}

Eigen::Quaterniond quaternion_in(const Frame& frame) {
  const auto& [x, y, z] = frame.rotation.rows;
  return Eigen::Quaterniond(Eigen::Matrix3d{{x[0], x[1], x[2]}, {y[0], y[1], y[2]}, {z[0], z[1], z[2]}});
}

/// At the waypoints and half way between them, where the tool strays most.
void check_straight(const SerialArm& arm, const Configuration& start, const Frame& goal) {
  const StraightMove move = arm.move(start, goal, 1e-3);
  REQUIRE(move.reason.empty());
  const Frame from = arm.tool_at(start);
  const Vec3 way = goal.translation - from.translation;
  double worst = 0;
  for (std::size_t i = 2; i < 2 * move.waypoints.size(); ++i) {
    const Frame at = arm.tool_at(collision::between(move.waypoints[i / 2 - 1], move.waypoints[i / 2], i % 2 ? 1 : 0.5));
    const double share = dot(at.translation - from.translation, way) / dot(way, way);
    const Vec3 off = at.translation - from.translation - way * share;
    worst = std::max({worst, std::sqrt(dot(off, off)),
                      quaternion_in(at).angularDistance(quaternion_in(from).slerp(share, quaternion_in(goal)))});
  }
  CHECK(worst <= 1e-3);
  const Frame end = arm.tool_at(move.waypoints.back());
  CHECK(dot(end.translation - goal.translation, end.translation - goal.translation) < 1e-22);
  CHECK(quaternion_in(end).angularDistance(quaternion_in(goal)) < 1e-11);
}

TEST_CASE("a straight move keeps to its line between waypoints, with four, six or seven joints") {
  check_straight(scara_arm(), {0, 1, 0, 0}, scara_arm().tool_at({0.5, 1.8, -0.1, -1}));
  const Frame goal = elbow_arm().tool_at({0.8, -0.4, 1.6, 0.3, 0.9, -0.5});
  check_straight(elbow_arm(), {0, -0.8, 1.2, 0, 0.6, 0}, goal);
  check_straight(elbow_arm().hinge({0.05, 0, 0}, {0, 0, 1}), {0, -0.8, 1.2, 0, 0.6, 0, 0}, goal);
}

TEST_CASE("a straight move of a gantry, or of no length, has two waypoints") {
  const SerialArm gantry =
      SerialArm().joint(JointKind::slides, {0, 0, 1}, {1, 0, 0}).joint(JointKind::slides, {0, 0, 0}, {0, 1, 0});
  const StraightMove move = gantry.shift({0, 0}, {1, -2, 0});
  REQUIRE(move.waypoints.size() == 2);
  CHECK_THAT(move.waypoints[1], Catch::Approx(Configuration{1, -2}).margin(1e-12));
  const Configuration bent{0, -0.8, 1.2, 0, 0.6, 0};
  CHECK(elbow_arm().shift(bent, {0, 0, 0}).waypoints == std::vector{bent, bent});
}

TEST_CASE("a straight move makes a half turn on the spot, the way round that the limits allow") {
  const double roll = GENERATE(-1.0, 1.0);
  const Configuration start{0, -0.8, 1.2, 0, 0.6, roll};
  const StraightMove move = elbow_arm().move(start, elbow_arm().tool_at(start) * turned_about({1, 0, 0}, M_PI));
  CHECK(move.reached == 1);
  CHECK_THAT(move.waypoints.back(),
             Catch::Approx(Configuration{0, -0.8, 1.2, 0, 0.6, roll - roll * M_PI}).margin(1e-9));
}

TEST_CASE("a straight move stops at the limit of a joint or its mimic, and does not go round") {
  SerialArm arm = elbow_arm();
  const Configuration start{0, -0.8, 1.2, 0, 0.6, 2.5};
  const Frame goal = arm.tool_at(start) * turned_about({1, 0, 0}, 1);
  StraightMove move = arm.move(start, goal);
  CHECK(move.reached == Approx(0.5).margin(1e-3));
  CHECK(move.reason == "the joint 'j5' is at its limit of 3");
  CHECK(move.waypoints.back()[5] == 3);
  CHECK(!move.out_of_reach);
  arm.planning.joints.push_back({"follower", true, true, -5.5, 0, 5, -2, 0});
  move = arm.move(start, goal);
  CHECK(move.reached == Approx(0.25).margin(1e-3));
  CHECK(move.reason == "the joint 'follower' is at its limit of -5.5");
}

TEST_CASE("a straight move tells a goal that is out of reach from a way that is not found") {
  const StraightMove far = elbow_arm().shift({0, -0.8, 1.2, 0, 0.6, 0}, {1, 0, 0});
  CHECK(far.out_of_reach);
  CHECK((far.reached > 0.05 && far.reached < 0.3));
  const Configuration bent{0, 1, 0, 0};
  CHECK(scara_arm().move(bent, scara_arm().tool_at(bent) * turned_about({1, 0, 0}, 0.1)).out_of_reach);
  const StraightMove sideways = elbow_arm().shift({0, -0.8, 0.8, 0, 0, 0}, {0, 0.1, 0});
  CHECK(!sideways.out_of_reach);
  CHECK(sideways.reached < 0.01);
  CHECK_THAT(sideways.reason, Catch::Contains("singularity"));
}

TEST_CASE("a slide without limits puts no goal along it out of reach") {
  SerialArm arm = SerialArm().joint(JointKind::slides, {0, 0, 0}, {1, 0, 0}, 0).hinge({0, 0, 0}, {0, 0, 1});
  arm.planning.joints[0].is_limited = false;
  const StraightMove move = arm.move({0, 0}, arm.tool_at({5, 1}));
  CHECK(move.reached < 1);
  CHECK(!move.out_of_reach);
  CHECK(arm.shift({0, 0}, {5, 0, 0}).reached == 1);
}

}  // namespace
}  // namespace solidspec::testing
