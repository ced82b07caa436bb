#pragma once

#include "checks/generators/choices.hpp"
#include "spec/robot/kinematics.hpp"
#include "spec/robot/robot.hpp"

namespace solidspec::checks {

/// A joint of an exact arm as plain data, with its displacement at zero.
struct JointPlan {
  BOOST_HANA_DEFINE_STRUCT(JointPlan, (bool, turns), (robot::Bearing<Rational>, bearing));
};

/// Links have the ids 0, 1, 2 and so on, then the wrist, then the fingers.
struct ArmPlan {
  BOOST_HANA_DEFINE_STRUCT(ArmPlan, (std::vector<JointPlan>, joints), (std::vector<JointPlan>, fingers),
                           (std::vector<robot::LinkCommand>, commands));

  /// There must be a joint, and every bearing must be valid.
  robot::Robot built() const;
};

/// One command on a chain: the pose to reach is that of `target`, so it can be reached.
struct WristMove {
  robot::Motion motion;
  std::vector<double> shares;  ///< Of each variable's range.

  robot::Values target(const robot::Chain& chain, const robot::Values& start) const;
};

struct GeneratedArm {
  ArmPlan plan;        ///< Its commands keep within their preconditions.
  robot::Chain chain;  ///< The same arm with unit axes, in doubles.
  std::vector<WristMove> moves;
};

/// Up to seven joints, in any direction, with narrow and wide limits. Unless `is_plain`, a joint may mimic another and
/// the moves are of all four kinds.
rc::Gen<Experiment> experiments_on_arms(bool is_plain, const std::function<Trial(const GeneratedArm&)>& attempt);

/// One concurrent move of this chain. One variable in sixteen is at a limit or in the middle.
rc::Gen<Experiment> experiments_on_chain(const robot::Chain& chain,
                                         const std::function<Trial(const GeneratedArm&)>& attempt);

}  // namespace solidspec::checks
