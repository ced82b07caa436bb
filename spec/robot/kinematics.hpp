#pragma once

#include <functional>

#include "solidspec/vdm/clause_on.hpp"
#include "solidspec/vdm/verdict.hpp"
#include "spec/robot/chain.hpp"

// The contracts of forward and inverse kinematics on a chain of doubles, within tolerances. They are our own, and speak
// of joint values; the thesis's operations are in wrist.hpp.

namespace solidspec::robot {

using Values = std::vector<double>;

/// Which joints move, and when. The kinds are those of MOVE-WRIST-T, -OR, -OTR and -OTRS.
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

class Referee;

struct KinematicClauses {
  using OnValues = vdm::ClauseOn<Referee, Values, std::string_view>;
  using OnPose = vdm::ClauseOn<Referee, Values, Pose, std::string_view>;

  OnValues forward_limits;
  OnPose matches_pose;
  OnValues valid_start;
  vdm::ClauseOn<Referee, Goal> reachable;
  OnPose reaches_pose;
  OnValues within_limits;
  vdm::ClauseOn<Referee, Goal, Values> allowed_joints;
  vdm::ClauseOn<Referee, Goal, Solution> one_at_a_time;
  vdm::ClauseOn<Referee, Values, std::span<const std::optional<double>>, std::string_view> follows_mimics;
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

  vdm::Truth moves_allowed_joints(const Goal& goal, const Values& values) const;
  vdm::Truth moves_one_at_a_time(const Goal& goal, const Solution& solution) const;

  /// False only if no values within the limits put the tip within the tolerance of the pose.
  vdm::Truth may_be_reachable(const Goal& goal) const;

  /// With the referee's tolerances, if the clause has any.
  vdm::Verdict verdict_on(const vdm::Clause& clause, const vdm::Truth& truth) const;
  vdm::Verdict judge(const auto& clause, const auto&... arguments) const {
    return verdict_on(clause, clause.answer(*this, arguments...).truth);
  }

  /// The solver is called only if the precondition holds.
  std::vector<vdm::Verdict> call_forward(const ForwardSolver& solver, const Values& values) const;
  /// If the solver gives up, the postcondition is undecided.
  std::vector<vdm::Verdict> call_inverse(const InverseSolver& solver, const Goal& goal) const;

 private:
  const Chain& chain_;
  Tolerance tolerance_;
};

}  // namespace solidspec::robot
