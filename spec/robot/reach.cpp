#include <algorithm>

#include "spec/robot/kinematics.hpp"

// Bounds on where a chain can put its tip. Each holds for all joint values, so a pose beyond one is out of reach.

namespace solidspec::robot {
namespace {

using Direction = Vector<Real>;

/// A joint that can move, with the arm at its start.
struct Mover {
  bool turns;
  Point<Real> point;
  Direction axis;
  Real back;  ///< How far it may go each way; not positive.
  Real forth;
};

class Reach {
 public:
  Reach(const Chain& chain, const Goal& goal, const Tolerance& tolerance)
      : wanted_(frame_of(goal.pose)), tolerance_(tolerance) {
    const std::vector<RealFrame> frames = frames_along(chain, goal.start);
    tip_ = frames.back();
    for (std::size_t i = 0; i < chain.steps.size(); ++i) {
      const ChainJoint& joint = chain.joints[chain.steps[i].joint];
      const ChainJoint& variable = chain.joints[joint.variable];
      if (!may_move(goal.motion, variable) || joint.multiplier == 0) continue;
      const auto& [x, y, z] = chain.steps[i].axis;
      const Direction axis = frames[i].rotation({x, y, z});
      const Real value = joint.value(goal.start);
      const Real slack = tolerance.of_joint(joint.turns);
      movers_.push_back({joint.turns, frames[i].translation, axis, std::min<Real>(0, joint.low - value) - slack,
                         std::max<Real>(0, joint.high - value) + slack});
      size_ += frames[i].translation.norm() + (joint.turns ? 0 : movers_.back().forth - movers_.back().back);
    }
    size_ += tip_.translation.norm();
    std::ranges::copy_if(movers_, std::back_inserter(revolute_joints_), &Mover::turns);
  }

  std::optional<vdm::Witness> excess() const {
    if (revolute_joints_.empty()) return of_slides();
    if (auto found = of_distance()) return found;
    return of_parallel_rotations();
  }

 private:
  Real margin() const { return Tolerance::reach_margin * size_; }

  std::optional<vdm::Witness> beyond(Real amount, Real allowed, std::string_view unit, std::string_view why) const {
    if (!(amount > allowed)) return std::nullopt;
    return vdm::Witness{.message = fmt::format("the pose is at least {:.3g} {} out of reach: {}",
                                               static_cast<double>(amount), unit, why),
                        .points = {place_of(wanted_.translation)},
                        .measurement = static_cast<double>(amount),
                        .tolerance = static_cast<double>(allowed)};
  }

  /// How far the goal lies outside what the prismatic joints can give, along a direction that the others leave alone.
  Real overshoot(const Direction& direction, bool are_slides_turned) const {
    Real least = 0;
    Real most = 0;
    for (const Mover& mover : movers_) {
      if (mover.turns) continue;
      const Real rate = mover.axis.dot(direction);
      least += std::min(rate * mover.back, rate * mover.forth);
      most += std::max(rate * mover.back, rate * mover.forth);
    }
    const Real advance = (wanted_.translation - tip_.translation).dot(direction);
    return std::max(least - advance, advance - most) - (are_slides_turned ? 4 * tilt() * size_ : 0);
  }

  /// The slides reach a zonotope, which a plane through one of its faces parts from any point outside.
  std::optional<vdm::Witness> of_slides() const {
    if (auto found = beyond(gap_between(tip_, wanted_).angle, tolerance_.angle + Tolerance::reach_margin, "rad",
                            "no joint that may move turns the tip"))
      return found;
    const Direction gap = wanted_.translation - tip_.translation;
    Real worst = 0;
    const auto try_along = [&](const Direction& direction) {
      if (direction.norm() > 0) worst = std::max(worst, overshoot(direction.normalized(), false));
    };
    try_along(gap);
    const auto few = std::span(movers_).first(std::min<std::size_t>(movers_.size(), 30));
    for (const Mover& a : few) {
      try_along(a.axis);
      try_along(a.axis.cross(a.axis.cross(gap)));
      for (const Mover& b : few) {
        try_along(a.axis.cross(b.axis));
        try_along(a.axis.cross(a.axis.cross(b.axis)));
      }
    }
    return beyond(worst, tolerance_.position + margin(), "m",
                  "the joints that may move cannot slide the tip so far that way");
  }

  /// The first turning joint's centre moves only by the slides before it, and the last one's is fixed to the tip but
  /// for the slides after it. The triangle inequality bounds how far apart they are.
  std::optional<vdm::Witness> of_distance() const {
    Real sum = 0;
    Real longest = 0;
    for (std::size_t i = 1; i < revolute_joints_.size(); ++i) {
      const Real length = (revolute_joints_[i].point - revolute_joints_[i - 1].point).norm();
      sum += length;
      longest = std::max(longest, length);
    }
    for (const Mover& mover : movers_) sum += mover.turns ? 0 : std::max(-mover.back, mover.forth);
    const Point<Real> in_tip = tip_.inverse()(revolute_joints_.back().point);
    const Real distance = (wanted_(in_tip) - revolute_joints_.front().point).norm();
    const Real allowed = tolerance_.position + tolerance_.angle * in_tip.norm() + margin();
    if (auto found = beyond(distance - sum, allowed, "m", "the links are too short, even stretched out")) return found;
    return beyond(2 * longest - sum - distance, allowed, "m", "the arm cannot fold up so far");
  }

  /// A bound on the angle by which the revolute joints can move the first one's axis: 0 if all are parallel.
  Real tilt() const {
    Real sum = 0;
    for (const Mover& mover : revolute_joints_) sum += 4 * mover.axis.cross(revolute_joints_[0].axis).norm();
    return sum;
  }

  std::optional<vdm::Witness> of_parallel_rotations() const {
    const Direction axis = revolute_joints_[0].axis;
    const Direction carried = (wanted_.rotation * tip_.rotation.conjugate())(axis);
    const Real angle = std::atan2(axis.cross(carried).norm(), axis.dot(carried));
    if (auto found = beyond(angle - tilt(), tolerance_.angle + Tolerance::reach_margin, "rad",
                            "the joints that turn are parallel, and cannot tilt the tip"))
      return found;
    return beyond(overshoot(axis, true), tolerance_.position + margin(), "m",
                  "the joints that turn are parallel, and no slide goes so far along them");
  }

  RealFrame wanted_;
  RealFrame tip_;
  Tolerance tolerance_;
  std::vector<Mover> movers_;
  std::vector<Mover> revolute_joints_;
  Real size_ = 0;  ///< At least half of any distance within the arm, in any posture.
};

}  // namespace

vdm::Truth Referee::may_be_reachable(const Goal& goal) const {
  const std::optional<vdm::Witness> excess = Reach(chain_, goal, tolerance_).excess();
  return vdm::or_else(!excess, [&] { return excess.value_or(vdm::Witness{}); });
}

}  // namespace solidspec::robot
