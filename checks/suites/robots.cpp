#include "solidspec/checks/suites/robots.hpp"

#include "solidspec/checks/generators/arms.hpp"
#include "solidspec/checks/robot/drawing.hpp"
#include "solidspec/checks/robot/loaded_chain.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;
using formats::InputError;
using Verdicts = std::vector<vdm::Verdict>;

/// One forward and one inverse question, with what the subject answered. There is no solution where it gave up.
struct Exchange {
  BOOST_HANA_DEFINE_STRUCT(Exchange, (std::string, motion), (Values, start), (Values, target), (Pose, forward),
                           (std::vector<Solution>, solution));
};

struct RobotCase {
  BOOST_HANA_DEFINE_STRUCT(RobotCase, (ArmPlan, arm), (Chain, chain), (std::vector<Exchange>, exchanges),
                           (std::string, on_limits));
};

Goal goal_of(const Chain& chain, const Exchange& exchange) {
  return {pose_of(tip_of(chain, exchange.target)), exchange.start,
          motion_named(exchange.motion).value_or(Motion::concurrent)};
}

/// Each move starts where the one before it ended, so long as the answers are right.
std::vector<Exchange> asked(const KinematicSubject& subject, const Chain& chain, const std::vector<WristMove>& moves) {
  const Solvers solvers = subject.solvers_for(chain, Tolerance::standard());
  const Referee referee(chain, Tolerance::standard());
  std::vector<Exchange> exchanges;
  Values start = chain.home();
  for (const WristMove& move : moves) {
    const Values target = move.target(chain, start);
    Exchange& exchange =
        exchanges.emplace_back(Exchange{std::string(name(move.motion)), start, target, solvers.forward(target), {}});
    const std::optional<Solution> solution = solvers.inverse(goal_of(chain, exchange));
    if (!solution) continue;
    exchange.solution = {*solution};
    if (solution->values.size() != start.size() || !referee.is_within_limits(solution->values, "")) break;
    start = solution->values;
  }
  return exchanges;
}

Verdicts judged(const RobotCase& given, const Exchange& exchange) {
  const Referee referee(given.chain, Tolerance::standard());
  Verdicts all = referee.call_forward([&](const Values& /*values*/) { return exchange.forward; }, exchange.target);
  const auto answer = [&](const Goal& /*goal*/) {
    return exchange.solution.empty() ? std::nullopt : std::optional(exchange.solution[0]);
  };
  for (vdm::Verdict& verdict : referee.call_inverse(answer, goal_of(given.chain, exchange))) {
    if (verdict.status == vdm::Status::undecided) continue;  // To give up is no wrong answer.
    if (verdict.clause.id == kinematic_clauses().within_limits.id && !given.on_limits.empty()) {
      for (vdm::Witness& witness : verdict.witnesses) witness.message.append("; ").append(given.on_limits);
    }
    all.push_back(std::move(verdict));
  }
  return all;
}

Verdicts commanded(const ArmPlan& plan, const RobotsSetting& setting) {
  if (plan.joints.empty()) return {};
  Robot robot = plan.built();
  Verdicts all = judge_invariants(robot);
  for (const LinkCommand& command : plan.commands) {
    if (outcome(all) != vdm::Outcome::holds) break;  // Later commands were chosen for another state.
    for (vdm::Verdict& verdict : call_move_link(setting.move_link, robot, command)) {
      for (vdm::Witness& witness : verdict.witnesses) witness.message += fmt::format(", at {}", vdm::show(command));
      all.push_back(std::move(verdict));
    }
  }
  return all;
}

/// The first exchange that breaks the clause.
vdm::Figure drawn(const RobotCase& given, vdm::Verdict& verdict) {
  for (const Exchange& exchange : given.exchanges) {
    const auto breaks_it = [&](const vdm::Verdict& each) {
      return each.clause.id == verdict.clause.id && each.status == vdm::Status::violated;
    };
    if (std::ranges::none_of(judged(given, exchange), breaks_it)) continue;
    const bool has_answer = verdict.clause.id.starts_with("inverse.") && !exchange.solution.empty() &&
                            exchange.solution[0].values.size() == given.chain.variables;
    const Values& values = has_answer ? exchange.solution[0].values : exchange.target;
    const Pose wanted =
        verdict.clause.id.starts_with("inverse.") ? goal_of(given.chain, exchange).pose : exchange.forward;
    outline(verdict.witnesses, given.chain, values, wanted);
    return figure_of(given.chain, values, wanted);
  }
  return figure_of(given.chain, std::nullopt, std::nullopt);
}

Trial tried(const RobotCase& given, const RobotsSetting& setting) {
  Verdicts all = commanded(given.arm, setting);
  for (const Exchange& exchange : given.exchanges) std::ranges::move(judged(given, exchange), std::back_inserter(all));
  return {std::move(all), [=] { return SavedCase{formats::to_json(given), {}}; },
          [=](vdm::Verdict& verdict) { return drawn(given, verdict); }};
}

RobotCase loaded(const formats::Json& data) {
  constexpr std::size_t most = 50;
  auto given = formats::from_json<RobotCase>(data, "case");
  const auto require = [](bool holds, std::string_view otherwise) {
    if (!holds) throw InputError(fmt::format("case.{}", otherwise));
  };
  const auto& [arm, chain, exchanges, on_limits] = given;
  require(arm.joints.size() + arm.fingers.size() <= most && arm.commands.size() <= most,
          "arm: past the limit of 50 joints, or of 50 commands");
  for (const auto* plans : {&arm.joints, &arm.fingers}) {
    for (const JointPlan& plan : *plans)
      require(static_cast<bool>(vdm::is_valid(plan)), "arm: a mount or a direction is zero");
  }
  require(chain.variables <= chain.joints.size(), "chain.variables: more than there are joints");
  for (const ChainJoint& joint : chain.joints)
    require(joint.variable < chain.variables, "chain.joints: there is no such variable");
  for (const ChainStep& step : chain.steps)
    require(step.joint < chain.joints.size(), "chain.steps: there is no such joint");
  const auto is_pose = [](const Pose& pose) {
    return std::isfinite(gap_between(frame_of(pose), RealFrame::identity()).distance + frame_of(pose).turn.w);
  };
  require(is_pose(chain.tool), "chain.tool: expected a finite pose whose quaternion is not zero");
  for (const ChainStep& step : chain.steps) {
    require(is_pose(step.mount) && std::abs(length(Vec3{step.axis}) - 1) < 1e-12,
            "chain.steps: expected a finite mount and a unit axis");
  }
  require(!exchanges.empty(), "exchanges: expected at least one");
  for (const Exchange& each : exchanges) {
    require(each.start.size() == chain.variables && each.target.size() == chain.variables,
            "exchanges: expected a value for each variable");
    require(motion_named(each.motion).has_value(), "exchanges: there is no such motion");
  }
  return given;
}

}  // namespace

Suite robots_suite(const RobotsSetting& setting) {
  const KinematicClauses& k = kinematic_clauses();
  std::vector clauses{k.forward_limits, k.matches_pose, k.valid_start, k.reachable, k.reaches_pose, k.within_limits};
  const bool has_all_motions = setting.subject.is_complete && !setting.chain;
  const bool has_commands = setting.move_link && !setting.chain;
  if (has_all_motions) clauses.insert(clauses.end(), {k.allowed_joints, k.one_at_a_time});
  if (has_commands) std::ranges::move(link_clauses(), std::back_inserter(clauses));

  const auto experiment = [=](const GeneratedArm& arm) -> Experiment {
    return [=] {
      return tried({has_commands ? arm.plan : ArmPlan{}, arm.chain, asked(setting.subject, arm.chain, arm.moves),
                    setting.subject.on_limits},
                   setting);
    };
  };
  const auto generator = [=](std::size_t /*index*/) {
    if (!setting.chain) return rc::gen::map(any_arm(!has_all_motions), experiment);
    return rc::gen::map(any_move(setting.chain->variables),
                        [=, chain = *setting.chain](const WristMove& move) { return experiment({{}, chain, {move}}); });
  };
  return {"robots", clauses, generator, [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
            return tried(loaded(data), setting);
          }};
}

vdm::Result run_campaign(const RobotCampaign& campaign, const CampaignOptions& options) {
  RobotsSetting setting;
  if (campaign.subject == "kdl" || campaign.subject == "kdl-nr-jl") {
    setting = {
        kdl_kinematics(campaign.subject == "kdl" ? KdlSolver::levenberg_marquardt : KdlSolver::newton_with_limits),
        nullptr};
  } else if (campaign.subject != "reference") {
    throw InputError("--subject: expected reference, kdl or kdl-nr-jl, but found " + formats::quoted(campaign.subject));
  }
  std::vector<vdm::Fact> facts{{"subject", campaign.subject}};
  if (!campaign.chain.path.empty()) {
    const LoadedChain robot = load_chain(campaign.chain);
    setting.subject.solvers_for(robot.chain, Tolerance::standard());  // It refuses a chain that it cannot take.
    if (!Referee(robot.chain, Tolerance::standard()).is_within_limits(robot.chain.home(), ""))
      throw InputError(campaign.chain.path +
                       ": no joint values are within the limits of every mimic; see 'solidspec check'");
    setting.chain = robot.chain;
    facts.push_back({"robot", campaign.chain.path});
    std::ranges::copy(robot.facts, std::back_inserter(facts));
  }
  vdm::Result result = run_campaign(robots_suite(setting), options);
  const auto verdict_on = [&](const vdm::Clause& clause) {
    return *std::ranges::find(result.verdicts, clause.id, [](const vdm::Verdict& v) { return v.clause.id; });
  };
  const KinematicClauses& k = kinematic_clauses();
  facts.push_back({"gave_up", verdict_on(k.reachable).cases - verdict_on(k.reaches_pose).cases});
  if (verdict_on(k.within_limits).count > 0 && !setting.subject.on_limits.empty())
    result.notes.push_back(setting.subject.on_limits);
  std::ranges::move(facts, std::back_inserter(result.facts));
  return result;
}

}  // namespace solidspec::checks
