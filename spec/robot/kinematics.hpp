#pragma once

#include <functional>

#include "solidspec/spec/robot/chain.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

// The contracts of forward kinematics, and of the four MOVE-WRIST operations of Periyasamy, section 4.3.4, as repaired:
// they speak of joint values, which the limits bound and from which the wrist's pose follows.

namespace solidspec::robot {

using Values = std::vector<double>;

/// MOVE-WRIST-T, -OR, -OTR and -OTRS.
enum class Motion : std::uint8_t { translation, rotation, interleaved, concurrent };

std::string_view name(Motion motion);
std::optional<Motion> motion_named(std::string_view name);

/// Whether the motion leaves a variable free to change.
inline bool may_move(Motion motion, const ChainJoint& variable) {
  return motion != (variable.turns ? Motion::translation : Motion::rotation);
}

struct Goal {
  Pose pose;
  Values start;
  Motion motion = Motion::concurrent;
};

struct Solution {
  /// An interleaved motion's path has the values after each step.
  BOOST_HANA_DEFINE_STRUCT(Solution, (Values, values), (std::vector<Values>, path));
};

/// None if it gives up.
using InverseSolver = std::function<std::optional<Solution>(const Goal&)>;
using ForwardSolver = std::function<Pose(const Values&)>;

struct KinematicClauses {
  vdm::Clause forward_limits;
  vdm::Clause matches_pose;
  vdm::Clause valid_start;
  vdm::Clause reachable;
  vdm::Clause reaches_pose;
  vdm::Clause within_limits;
  vdm::Clause allowed_joints;
  vdm::Clause one_at_a_time;
  vdm::Clause follows_mimics;
};

const KinematicClauses& kinematic_clauses();

/// The clauses on one chain. Each gives at most one fault, and starts its message with `subject`, as in "the answer".
class Referee {
 public:
  /// The chain must outlive the referee.
  Referee(const Chain& chain, Tolerance tolerance) : chain_(chain), tolerance_(tolerance) {}

  vdm::Truth has_pose(const Values& values, const Pose& pose, std::string_view subject) const;
  vdm::Truth is_within_limits(const Values& values, std::string_view subject) const;
  /// `stated` has a value, or none, for each joint of the chain.
  vdm::Truth follows_mimics(const Values& values, std::span<const std::optional<double>> stated,
                            std::string_view subject) const;

  /// False only if no values within the limits put the tip within the tolerance of the pose.
  vdm::Truth may_be_reachable(const Goal& goal) const;

  /// The solver is called only if the precondition holds.
  std::vector<vdm::Verdict> call_forward(const ForwardSolver& solver, const Values& values) const;
  /// If the solver gives up, the postcondition is undecided.
  std::vector<vdm::Verdict> call_inverse(const InverseSolver& solver, const Goal& goal) const;

 private:
  vdm::Truth moves_allowed_joints(const Goal& goal, const Values& values) const;
  vdm::Truth moves_one_at_a_time(const Goal& goal, const Solution& solution) const;

  const Chain& chain_;
  Tolerance tolerance_;
};

}  // namespace solidspec::robot
