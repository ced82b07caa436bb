#pragma once

#include "spec/robot/kinematics.hpp"

namespace solidspec::robot {

/// The reference kinematics, in doubles and Eigen's quaternions: it shares no arithmetic with the referee.
class Solver {
 public:
  static constexpr int most_attempts = 2000;
  static constexpr int starts_in_round = 100;

  Solver(const Chain& chain, Tolerance tolerance);

  Pose forward(std::span<const double> values) const;

  /// Damped least squares from the start, and then from fixed pseudo-random values, so the answer is reproducible.
  std::optional<Solution> inverse(const Goal& goal) const;

  /// The answers from `starts_in_round` starts, nearest to the goal's start first; many may be the same. Each round has
  /// other starts. Half of them lie round the goal's, so that a redundant arm has answers near it.
  std::vector<Values> answers(const Goal& goal, int round) const;

  /// As near to the pose as a descent from these values comes. No variable goes round a whole turn, nor leaves its
  /// range by more than it has already.
  Values approach(const Pose& pose, Values values) const;

 private:
  class Search;

  using Frame = RigidMotion<Eigen::Quaterniond>;

  struct Step {
    Frame mount;
    Eigen::Quaterniond half_turned;  ///< With the joint at π. Any other turn is a mixture of this and the mount's.
    Eigen::Vector3d axis;
    bool turns;
    std::size_t variable;
    double multiplier;
    double offset;
  };

  /// `visit(step, frame)` is called with each joint's frame after its motion.
  template <class Visit>
  Frame walked(std::span<const double> values, const Visit& visit) const;

  /// The same posture, with no needless whole turn from the start.
  void unwind(Values& values, const Values& start) const;

  std::vector<Step> steps_;
  Frame tool_;
  std::vector<ChainJoint> variables_;
  std::vector<Range> ranges_;
  std::vector<bool> is_periodic_;  ///< A whole turn of the variable changes nothing.
  Tolerance tolerance_;
  double size_ = 0;  ///< The length that counts as much as a radian.
};

}  // namespace solidspec::robot
