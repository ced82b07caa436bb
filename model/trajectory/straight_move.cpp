#include "model/trajectory/straight_move.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include <Eigen/Geometry>
#include <fmt/format.h>

#include "geometry/collision/motion_bound.hpp"
#include "model/robot/solver.hpp"

namespace solidspec::trajectory {
namespace {

using robot::Real;
using robot::RealFrame;
using robot::Values;

robot::Pose pose_of_frame(const collision::Frame& frame) {
  const auto& [x, y, z] = frame.rotation.rows;
  const Eigen::Quaterniond q(Eigen::Matrix3d{{x[0], x[1], x[2]}, {y[0], y[1], y[2]}, {z[0], z[1], z[2]}});
  return {frame.translation.at, {q.x(), q.y(), q.z(), q.w()}};
}

/// It has all the robot's variables, so that its values are configurations.
robot::Chain chain_to(const PlanningScene& planning, std::size_t link, const collision::Frame& tool) {
  std::vector<const collision::Link*> way;
  for (; link != 0; link = planning.scene.links[link].parent) way.push_back(&planning.scene.links[link]);
  std::ranges::reverse(way);
  robot::Chain chain{planning.variables, planning.joints, {}, {}};
  for (robot::ChainJoint& joint : chain.joints) {
    if (joint.is_limited) continue;
    // The bounds on the reach read the limits of every slide.
    joint.low = -robot::no_limit;
    joint.high = robot::no_limit;
  }
  collision::Frame pending;
  for (const collision::Link* each : way) {
    pending = pending * each->mount;
    if (each->joint == collision::JointKind::fixed) continue;
    const bool turns = each->joint == collision::JointKind::turns;
    const auto joint = std::ranges::find_if(chain.joints, [&](const robot::ChainJoint& j) {
      return j.turns == turns && j.variable == each->variable && j.multiplier == each->multiplier &&
             j.offset == each->offset;
    });
    chain.steps.push_back({pose_of_frame(std::exchange(pending, {})), each->axis.at,
                           static_cast<std::size_t>(joint - chain.joints.begin())});
    if (joint != chain.joints.end()) continue;
    chain.joints.push_back(
        {each->name, turns, false, -robot::no_limit, robot::no_limit, each->variable, each->multiplier, each->offset});
  }
  chain.tool = pose_of_frame(pending * tool);
  return chain;
}

/// The motion that the tool is to follow.
struct StraightLine {
  RealFrame from;
  Vector<Real> shift;
  Vector<Real> axis;  ///< In the world.
  Real angle;

  static StraightLine between(const RealFrame& from, const RealFrame& to) {
    Quaternion<Real> turn = to.rotation * from.rotation.conjugate();
    if (turn.w < 0) turn = turn.scaled(-1);
    return {from, to.translation - from.translation, turn.v.normalized(), 2 * std::atan2(turn.v.norm(), turn.w)};
  }

  StraightLine the_other_way_round() const { return {from, shift, -axis, 2 * std::numbers::pi_v<Real> - angle}; }

  RealFrame at(double share) const {
    const Real half = angle * share / 2;
    return {Quaternion<Real>{std::cos(half), axis * std::sin(half)} * from.rotation,
            from.translation + shift * Real(share)};
  }
};

class LineFollower {
 public:
  LineFollower(const robot::Chain& chain, StraightLine line, const robot::Tolerance& tolerance)
      : chain_(chain),
        line_(std::move(line)),
        // What is kept back covers rounding, and an angle's excess over twice the distance of its quaternions.
        tolerance_{0.99 * tolerance.position, 0.99 * std::min(tolerance.angle, 0.1)},
        solver_(chain, tolerance),
        one_tolerance_(1 / std::max(1.0, in_tolerances({static_cast<double>(line_.shift.norm()),
                                                        static_cast<double>(line_.angle)}))) {}

  StraightMove from(const Values& start) const {
    // A step that carries the tool by less than this share of the tolerance makes no headway.
    constexpr double least_step = 1e-3;
    const std::size_t most_tries = 1'200'000 / std::max<std::size_t>(6, chain_.joints.size());
    StraightMove move{{start}, 0};
    double last_miss = 0;
    double step = 1;
    for (std::size_t tries = 0; move.reached < 1; ++tries) {
      const Values& here = move.waypoints.back();
      if (step < least_step * one_tolerance_ || tries == most_tries) {
        move.reason = tries < most_tries ? obstruction(here, move.reached)
                                         : fmt::format("{} steps are too few to keep within the tolerance", tries);
        break;
      }
      const double share = std::min(1.0, move.reached + step);
      step = share - move.reached;
      Values next = solver_.approach(robot::pose_of(line_.at(share)), here);
      const double miss = miss_at(next, share);
      const double room = 1 - std::max(miss, last_miss);
      const double sag = in_tolerances(sag_between(here, next, step));
      // The sag goes with the square of the step.
      step *= miss <= most_miss ? std::clamp(0.95 * std::sqrt(room / sag), 0.1, 2.0) : 0.25;
      if (!(miss <= most_miss && sag <= room)) continue;
      move.waypoints.push_back(std::move(next));
      move.reached = share;
      last_miss = miss;
    }
    return move;
  }

 private:
  /// The share of the tolerance that a waypoint may use up itself, where the joints cannot do better.
  static constexpr double most_miss = 0.9;

  double in_tolerances(const robot::Gap& gap) const {
    return std::max(gap.distance / tolerance_.position, gap.angle / tolerance_.angle);
  }

  double miss_at(const Values& values, double share) const {
    return in_tolerances(robot::gap_between(robot::tip_of(chain_, values), line_.at(share)));
  }

  /// How much farther from the line the tool can be between two waypoints than at the worse of them. Its position
  /// keeps near its chord. So does the difference of its unit quaternion and the line's, whose second derivatives are
  /// at most a quarter of the squared sums of their rates of turning.
  robot::Gap sag_between(const Values& from, const Values& to, double step) const {
    const auto length = [](const robot::Pose& pose) { return Eigen::Vector3d(pose.position.data()).norm(); };
    collision::MotionBound<double> bound{length(chain_.tool), 0, 0};
    double turning = 0;
    for (const auto& each : std::views::reverse(chain_.steps)) {
      const robot::ChainJoint& joint = chain_.joints[each.joint];
      const double rate = std::abs(joint.value(to) - joint.value(from));
      const double reach = std::max(std::abs(joint.value(from)), std::abs(joint.value(to)));
      bound = (joint.turns ? bound.turned(rate) : bound.shifted(reach, rate)).shifted(length(each.mount), 0);
      turning += joint.turns ? rate : 0;
    }
    const double wanted = static_cast<double>(line_.angle) * step;
    return {collision::sag_of(bound.acceleration, 1.0),
            2 * collision::sag_of((turning * turning + wanted * wanted) / 4, 1.0)};
  }

  /// A limit is to blame only if the tool could go on without it.
  std::string obstruction(const Values& here, double share) const {
    robot::Chain unlimited = chain_;
    for (robot::ChainJoint& joint : unlimited.joints) joint.is_limited = false;
    const double ahead = std::min(1.0, share + 4 * one_tolerance_);
    const Values next = robot::Solver(unlimited, tolerance_).approach(robot::pose_of(line_.at(ahead)), here);
    const bool goes_on = miss_at(next, ahead) <= most_miss / 2;
    for (const robot::ChainJoint& joint : chain_.joints) {
      const double value = joint.value(next);
      const double limit = value > joint.value(here) ? joint.high : joint.low;
      const double left = (limit - joint.value(here)) * std::copysign(1.0, value - joint.value(here));
      if (goes_on && joint.is_limited && value != joint.value(here) && left <= tolerance_.of_joint(joint.turns))
        return fmt::format("the joint '{}' is at its limit of {}", joint.name, limit);
    }
    std::set<std::size_t> moving;
    for (const robot::ChainStep& step : chain_.steps) moving.insert(chain_.joints[step.joint].variable);
    if (moving.empty()) return "no joint moves the tool";
    if (moving.size() >= 6) return "the arm is at a singularity: it is stretched out or folded, or its axes line up";
    return fmt::format("with {} free joint{}, the arm cannot move the tool that way from there", moving.size(),
                       moving.size() == 1 ? "" : "s");
  }

  const robot::Chain& chain_;
  StraightLine line_;
  robot::Tolerance tolerance_;
  robot::Solver solver_;
  double one_tolerance_;  ///< The share of the line over which the tool moves by the tolerance.
};

}  // namespace

StraightMove straight_move(const PlanningScene& planning, std::size_t link, const collision::Frame& tool,
                           const collision::Configuration& start, const collision::Frame& goal,
                           const robot::Tolerance& tolerance) {
  const robot::Chain chain = chain_to(planning, link, tool);
  const robot::Pose pose = pose_of_frame(goal);
  StraightLine line = StraightLine::between(robot::tip_of(chain, start), robot::frame_of(pose));
  const bool is_half_turn = std::numbers::pi - line.angle <= std::min(tolerance.angle, 0.1);
  // Rounding is not to choose the way round.
  if (is_half_turn && line.axis.maxCoeff() < -line.axis.minCoeff()) line = line.the_other_way_round();
  StraightMove move = LineFollower(chain, line, tolerance).from(start);
  if (move.reached < 1 && is_half_turn) {
    StraightMove other = LineFollower(chain, line.the_other_way_round(), tolerance).from(start);
    if (other.reached > move.reached) move = std::move(other);
  }
  if (move.reached == 1) return move;
  if (const vdm::Truth reachable = robot::Referee(chain, tolerance).may_be_reachable({pose, start}); !reachable) {
    move.out_of_reach = reachable.witnesses().front();
    move.reason = move.out_of_reach->message;
  }
  return move;
}

}  // namespace solidspec::trajectory
