#include "spec/robot/kinematics.hpp"

#include <algorithm>
#include <numbers>

#include "solidspec/vdm/logic.hpp"

namespace solidspec::robot {
namespace {

using vdm::Truth;
using vdm::Witness;

constexpr std::array motion_names{"translation", "rotation", "interleaved", "concurrent"};

Truth fault(Witness witness) {
  return vdm::or_else(false, [&] { return std::move(witness); });
}

std::vector<vdm::Verdict> with_blocked(std::vector<vdm::Verdict> preconditions, const std::vector<vdm::Clause>& rest) {
  std::vector<std::string> failed;
  for (const vdm::Verdict& each : preconditions) {
    if (each.status != vdm::Status::holds) failed.push_back(each.clause.id);
  }
  for (const vdm::Clause& clause : rest) preconditions.push_back(vdm::blocked(clause, failed));
  return preconditions;
}

}  // namespace

std::string_view name(Motion motion) { return motion_names.at(static_cast<std::size_t>(motion)); }

std::optional<Motion> motion_named(std::string_view name) {
  const auto* const found = std::ranges::find(motion_names, name);
  return found == motion_names.end() ? std::nullopt : std::optional(static_cast<Motion>(found - motion_names.begin()));
}

const KinematicClauses& kinematic_clauses() {
  const std::string limits = "∀ j ∈ joints · min(j) − ε ≤ value(j) ≤ max(j) + ε";
  const std::string pose = "|position(tip) − p| ≤ ε ∧ angle(orientation(tip), q) ≤ δ";
  static const KinematicClauses clauses{
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"forward.within-limits", "the given joint values are within their limits", limits}),
                &Referee::is_within_limits),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"forward.matches-pose", "the pose is the one in which the joint values put the tip", pose}),
                &Referee::has_pose),
      vdm::rule(with_basis(vdm::Basis::toleranced, {"inverse.valid-start", "the arm starts within its limits", limits}),
                &Referee::is_within_limits),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"inverse.reachable", "no bound on the arm's reach rules the pose out",
                            "¬(∀ values within the limits · tip(values) misses the pose, by a bound)"}),
                &Referee::may_be_reachable),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"inverse.reaches-pose", "the joint values put the tip in the wanted pose", pose}),
                &Referee::has_pose),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"inverse.within-limits", "every joint of the answer is within its limits", limits}),
                &Referee::is_within_limits),
      vdm::rule({"inverse.moves-allowed-joints",
                 "a translation moves only prismatic joints, and a rotation only revolute ones",
                 "∀ j ∉ allowed(motion) · value′(j) = value(j)"},
                &Referee::moves_allowed_joints),
      vdm::rule(
          with_basis(
              vdm::Basis::toleranced,
              {"inverse.one-joint-at-a-time",
               "the path leads from the start to the answer within the limits, one joint at a time",
               "last(path) = answer ∧ ∀ i · card {j | path(i)(j) ≠ path(i − 1)(j)} = 1 ∧ within-limits(path(i))"}),
          &Referee::moves_one_at_a_time),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"joints.follow-mimics",
                            "a value that is stated for a mimic joint is the one that its driver gives it",
                            "|value(m) − (multiplier · value(driver) + offset)| ≤ ε"}),
                &Referee::follows_mimics)};
  return clauses;
}

Truth Referee::has_pose(const Values& values, const Pose& pose, std::string_view subject) const {
  if (values.size() != chain_.variables)
    return fault({fmt::format("{} has {} joint values, not {}", subject, values.size(), chain_.variables)});
  const RealFrame tip = tip_of(chain_, values);
  const Gap gap = gap_between(tip, frame_of(pose));
  if (gap.is_within(tolerance_)) return true;
  if (!std::isfinite(gap.distance + gap.angle))
    return fault({fmt::format("{} has a value that is no finite number, or a quaternion of zero", subject)});
  const bool is_far = gap.distance > tolerance_.position;
  return fault({.message = fmt::format("{}: the joints put the tip {:.3g} m and {:.3g} rad from the pose", subject,
                                       gap.distance, gap.angle),
                .points = {pose.position, place_of(tip.translation)},
                .measurement = is_far ? gap.distance : gap.angle,
                .tolerance = tolerance_.of_joint(!is_far)});
}

Truth Referee::is_within_limits(const Values& values, std::string_view subject) const {
  if (values.size() != chain_.variables) return Truth::vacuous();
  for (const ChainJoint& joint : chain_.joints) {
    const double value = joint.value(values);
    if (!std::isfinite(value)) return fault({fmt::format("{}: {} is no finite number", subject, joint.name)});
    const double excess = std::max(joint.low - value, value - joint.high);
    const double tolerance = tolerance_.of_joint(joint.turns);
    if (!joint.is_limited || excess <= tolerance) continue;
    constexpr double full_circle = 2 * std::numbers::pi;
    const bool wraps = joint.turns && value + full_circle * std::ceil((joint.low - value) / full_circle) <= joint.high;
    return fault(
        {.message = fmt::format("{}: {} is {}, outside its limits of {} to {}{}", subject, joint.name, value, joint.low,
                                joint.high, wraps ? ", although whole turns would bring it within" : ""),
         .measurement = excess,
         .tolerance = tolerance});
  }
  return true;
}

Truth Referee::follows_mimics(const Values& values, std::span<const std::optional<double>> stated,
                              std::string_view subject) const {
  for (std::size_t j = chain_.variables; j < chain_.joints.size(); ++j) {
    const ChainJoint& joint = chain_.joints[j];
    const double given = stated[j].value_or(joint.value(values));
    const double error = std::abs(given - joint.value(values));
    if (!stated[j] || error <= tolerance_.of_joint(joint.turns)) continue;
    return fault({.message = fmt::format("{}: {} is {}, but it mimics {} and so must be {}", subject, joint.name, given,
                                         chain_.joints[joint.variable].name, joint.value(values)),
                  .measurement = error,
                  .tolerance = tolerance_.of_joint(joint.turns)});
  }
  return true;
}

Truth Referee::moves_allowed_joints(const Goal& goal, const Values& values) const {
  if (values.size() != chain_.variables) return Truth::vacuous();
  for (std::size_t v = 0; v < chain_.variables; ++v) {
    if (may_move(goal.motion, chain_.joints[v]) || values[v] == goal.start[v]) continue;
    return fault({fmt::format("a {} has moved {} from {} to {}", name(goal.motion), chain_.joints[v].name,
                              goal.start[v], values[v])});
  }
  return true;
}

Truth Referee::moves_one_at_a_time(const Goal& goal, const Solution& solution) const {
  const Values* before = &goal.start;
  for (const Values& after : solution.path) {
    const std::string step = fmt::format("step {}", &after - solution.path.data() + 1);
    std::size_t moved = 0;
    for (std::size_t v = 0; v < std::min(after.size(), before->size()); ++v)
      moved += static_cast<std::size_t>(after[v] != (*before)[v]);
    if (after.size() != before->size() || moved != 1) return fault({fmt::format("{} moves {} joints", step, moved)});
    if (Truth truth = is_within_limits(after, step); !truth) return truth;
    before = &after;
  }
  return vdm::or_else(*before == solution.values, [] { return Witness{"the path does not end at the answer"}; });
}

vdm::Verdict Referee::verdict_on(const vdm::Clause& clause, const Truth& truth) const {
  return verdict_from(clause,
                      clause.basis == vdm::Basis::exact ? vdm::Answer(truth) : vdm::Answer(truth, tolerance_.listed()));
}

std::vector<vdm::Verdict> Referee::call_forward(const ForwardSolver& solver, const Values& values) const {
  const KinematicClauses& clauses = kinematic_clauses();
  std::vector verdicts{judge(clauses.forward_limits, values, "the input")};
  if (outcome(verdicts) != vdm::Outcome::holds) return with_blocked(verdicts, {clauses.matches_pose});
  verdicts.push_back(judge(clauses.matches_pose, values, solver(values), "the answer"));
  return verdicts;
}

std::vector<vdm::Verdict> Referee::call_inverse(const InverseSolver& solver, const Goal& goal) const {
  const KinematicClauses& clauses = kinematic_clauses();
  std::vector verdicts{judge(clauses.valid_start, goal.start, "the start"), judge(clauses.reachable, goal)};
  const bool is_interleaved = goal.motion == Motion::interleaved;
  const bool keeps_some_joints = !is_interleaved && goal.motion != Motion::concurrent;
  std::vector<vdm::Clause> post{clauses.reaches_pose, clauses.within_limits};
  if (is_interleaved) post.push_back(clauses.one_at_a_time);
  if (keeps_some_joints) post.push_back(clauses.allowed_joints);
  if (outcome(verdicts) != vdm::Outcome::holds) return with_blocked(verdicts, post);

  const std::optional<Solution> solution = solver(goal);
  if (!solution) {
    for (const vdm::Clause& clause : post) verdicts.push_back(vdm::undecided(clause));
    return verdicts;
  }
  verdicts.push_back(judge(clauses.reaches_pose, solution->values, goal.pose, "the answer"));
  verdicts.push_back(judge(clauses.within_limits, solution->values, "the answer"));
  if (is_interleaved) verdicts.push_back(judge(clauses.one_at_a_time, goal, *solution));
  if (keeps_some_joints) verdicts.push_back(judge(clauses.allowed_joints, goal, solution->values));
  return verdicts;
}

}  // namespace solidspec::robot
