#include "checks/robot/suite.hpp"

#include "checks/generators/arms.hpp"
#include "checks/robot/drawing.hpp"
#include "checks/robot/loaded_chain.hpp"
#include "checks/robot/wrist_trials.hpp"
#include "solidspec/support/digest.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/robot/printed_types.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;
using formats::InputError;
using Verdicts = std::vector<vdm::Verdict>;

/// One forward and one inverse question, with what the subject answered: one pose and one solution at most.
struct Exchange {
  BOOST_HANA_DEFINE_STRUCT(Exchange, (std::string, motion), (Values, start), (Values, target),
                           (std::vector<Pose>, forward), (std::vector<Solution>, solution),
                           (std::vector<Silence>, silences));
};

struct RobotCase {
  BOOST_HANA_DEFINE_STRUCT(RobotCase, (ArmPlan, arm), (Chain, chain), (std::vector<Exchange>, exchanges),
                           (std::string, on_limits), (Tolerance, tolerance));
};

Goal goal_of(const Chain& chain, const Exchange& exchange) {
  return {pose_of(tip_of(chain, exchange.target)), exchange.start,
          motion_named(exchange.motion).value_or(Motion::concurrent)};
}

void ask(const KinematicSubject& subject, const Solvers& solvers, const Chain& chain, Exchange& exchange) {
  exchange = {exchange.motion, exchange.start, exchange.target, {}, {}, {}};
  const auto put = [&](std::string_view question, const auto& call) {
    try {
      call();
      if (subject.is_external) exchange.silences.emplace_back();
    } catch (const NoAnswer& none) {
      exchange.silences.push_back({none.silence().kind, fmt::format("{}: {}", question, none.what())});
    }
  };
  if (subject.has_forward) put("forward", [&] { exchange.forward = {solvers.forward(exchange.target)}; });
  if (!subject.has_inverse) return;
  put("inverse", [&] {
    const std::optional<Solution> solution = solvers.inverse(goal_of(chain, exchange));
    if (!solution) throw NoAnswer("declined", "the solver gave up");
    exchange.solution = {*solution};
  });
}

/// Each move starts where the one before it ended, so long as the answers are right.
std::vector<Exchange> asked(const RobotsSetting& setting, const Chain& chain, const std::vector<WristMove>& moves) {
  const Solvers solvers = setting.subject.solvers_for(chain, setting.tolerance);
  const Referee referee(chain, setting.tolerance);
  std::vector<Exchange> exchanges;
  Values start = chain.home();
  for (const WristMove& move : moves) {
    Exchange& exchange =
        exchanges.emplace_back(Exchange{std::string(name(move.motion)), start, move.target(chain, start), {}, {}, {}});
    ask(setting.subject, solvers, chain, exchange);
    if (exchange.solution.empty()) continue;
    const Values& values = exchange.solution[0].values;
    if (values.size() != start.size() || !referee.is_within_limits(values, "")) break;
    start = values;
  }
  return exchanges;
}

Verdicts judged(const RobotCase& given, const Exchange& exchange) {
  const Referee referee(given.chain, given.tolerance);
  Verdicts all;
  if (!exchange.forward.empty())
    all = referee.call_forward([&](const Values& /*values*/) { return exchange.forward[0]; }, exchange.target);
  std::ranges::transform(exchange.silences, std::back_inserter(all), judge_answering);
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
    const Pose wanted = verdict.clause.id.starts_with("inverse.") || exchange.forward.empty()
                            ? goal_of(given.chain, exchange).pose
                            : exchange.forward[0];
    outline(verdict.witnesses, given.chain, values, wanted);
    return figure_of(given.chain, values, wanted);
  }
  return figure_of(given.chain, std::nullopt, std::nullopt);
}

Trial tried(const RobotCase& given, const RobotsSetting& setting) {
  Verdicts all = commanded(given.arm, setting);
  for (const Exchange& exchange : given.exchanges) std::ranges::move(judged(given, exchange), std::back_inserter(all));
  const auto save = [given, is_external = setting.subject.is_external] {
    const formats::Json data = formats::to_json(given);
    constexpr std::string_view about = "The chain, and the questions with their answers; `target` reaches the pose";
    const std::string shown = data.dump(-1, ' ', false, formats::Json::error_handler_t::replace);
    return SavedCase{data, {}, is_external ? fmt::format("{}:\n\n    {}\n", about, shown) : ""};
  };
  Trial trial{std::move(all), save, [=](vdm::Verdict& verdict) { return drawn(given, verdict); }};
  for (const Exchange& exchange : given.exchanges) {
    for (const Silence& silence : exchange.silences) {
      trial.cost = std::max(trial.cost, silence.cost());
      if (silence.is_declining())
        trial.counted.push_back({silence.message.starts_with("inverse") ? "gave_up" : "declined", silence.message});
    }
  }
  return trial;
}

RobotCase loaded(const formats::Json& data) {
  auto given = formats::from_json<RobotCase>(data, "case");
  const auto require = [](bool holds, std::string_view otherwise) {
    if (!holds) throw InputError(fmt::format("case.{}", otherwise));
  };
  const auto& [arm, chain, exchanges, on_limits, tolerance] = given;
  require(tolerance.position > 0 && tolerance.angle > 0, "tolerance: expected numbers above 0");
  require_buildable(arm, "case.arm");
  require(chain.variables <= chain.joints.size(), "chain.variables: more than there are joints");
  for (const ChainJoint& joint : chain.joints)
    require(joint.variable < chain.variables, "chain.joints: there is no such variable");
  for (const ChainStep& step : chain.steps)
    require(step.joint < chain.joints.size(), "chain.steps: there is no such joint");
  const auto is_pose = [](const Pose& pose) {
    return std::isfinite(gap_between(frame_of(pose), RealFrame::identity()).distance + frame_of(pose).rotation.w);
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

Suite robots_replay(const LoadedCase& /*loaded*/, const std::shared_ptr<Subject>& program) {
  Suite suite = robots_suite(program ? RobotsSetting{external_kinematics(program), nullptr} : RobotsSetting{});
  suite.clauses.push_back(solid::answers_clause());
  return suite;
}

vdm::Result run_on_robot(const CampaignSubject& campaign, const CampaignOptions& options) {
  RobotsSetting setting;
  if (campaign.program) {
    setting = {external_kinematics(campaign.program), nullptr};
  } else if (campaign.solver == "kdl" || campaign.solver == "kdl-nr-jl") {
    setting = {
        kdl_kinematics(campaign.solver == "kdl" ? KdlSolver::levenberg_marquardt : KdlSolver::newton_with_limits),
        nullptr};
  } else if (campaign.solver != "reference") {
    throw InputError("--subject: expected reference, kdl or kdl-nr-jl, but found " + formats::quoted(campaign.solver));
  }
  setting.tolerance = campaign.chain.tolerance;
  std::vector<vdm::Fact> facts{{"subject", campaign.program ? campaign.program->name : campaign.solver},
                               {"position_tolerance", setting.tolerance.position},
                               {"angle_tolerance", setting.tolerance.angle}};
  std::vector<std::string> notes;
  if (!campaign.chain.path.empty()) {
    const LoadedChain robot = load_chain(campaign.chain);
    setting.subject.solvers_for(robot.chain, setting.tolerance);  // It refuses a chain that it cannot take.
    if (!Referee(robot.chain, setting.tolerance).is_within_limits(robot.chain.home(), ""))
      throw InputError(campaign.chain.path +
                       ": no joint values are within the limits of every mimic; see 'solidspec check'");
    setting.chain = robot.chain;
    notes = robot.notes;
    facts.push_back({"robot", campaign.chain.path});
    facts.push_back({"chain_digest", fmt::format("{:08x}", digest_of(vdm::show(robot.chain)))});
    std::ranges::copy(robot.facts, std::back_inserter(facts));
  }
  vdm::Result result = run_campaign(robots_suite(setting), options);
  const auto is_outside_limits = [](const vdm::Verdict& verdict) {
    return verdict.clause.id == kinematic_clauses().within_limits.id && verdict.count > 0;
  };
  if (!setting.subject.on_limits.empty() && std::ranges::any_of(result.verdicts, is_outside_limits))
    result.notes.push_back(setting.subject.on_limits);
  std::ranges::move(facts, std::back_inserter(result.facts));
  std::ranges::move(notes, std::back_inserter(result.notes));
  return result;
}

}  // namespace

Suite robots_suite(const RobotsSetting& setting) {
  const KinematicClauses& k = kinematic_clauses();
  std::vector<vdm::Clause> clauses;
  if (setting.subject.is_external) clauses.push_back(solid::answers_clause());
  if (setting.subject.has_forward) clauses.insert(clauses.end(), {k.forward_limits, k.matches_pose});
  clauses.insert(clauses.end(), {k.valid_start, k.reachable});
  if (setting.subject.has_inverse) clauses.insert(clauses.end(), {k.reaches_pose, k.within_limits});
  const bool has_all_motions = setting.subject.is_complete && !setting.chain;
  const bool has_commands = setting.move_link && !setting.chain;
  if (has_all_motions) clauses.insert(clauses.end(), {k.allowed_joints, k.one_at_a_time});
  if (has_commands) {
    for (const auto& more : {link_clauses(), printed_invariant_clauses(), wrist_clauses()})
      clauses.insert(clauses.end(), more.begin(), more.end());
  }

  const auto attempt = [=](const GeneratedArm& arm) {
    return tried({has_commands ? arm.plan : ArmPlan{}, arm.chain, asked(setting, arm.chain, arm.moves),
                  setting.subject.on_limits, setting.tolerance},
                 setting);
  };
  const auto generator = [=](std::size_t index) {
    // Four cases in thirty-two are exact moves of the wrist, one of each kind.
    if (const std::size_t place = index % 32; has_commands && place >= 1 && place <= 4) {
      return experiments_on_wrists(static_cast<Motion>(place - 1),
                                   [=](const WristCase& given) { return wrist_trial(given, setting.move_wrist); });
    }
    return setting.chain ? experiments_on_chain(*setting.chain, attempt)
                         : experiments_on_arms(!has_all_motions, attempt);
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    if (const std::optional<WristCase> wrist = saved_wrist_case(data)) {
      if (setting.subject.is_external) throw InputError("an exact move of the wrist cannot be put to another program");
      return wrist_trial(*wrist, setting.move_wrist);
    }
    RobotCase given = loaded(data);
    if (setting.subject.is_external) {
      given.arm = {};
      given.on_limits.clear();
      const Solvers solvers = setting.subject.solvers_for(given.chain, given.tolerance);
      // What it was asked before, it must answer or be seen to decline.
      KinematicSubject subject = setting.subject;
      for (const Silence& silence : given.exchanges[0].silences) {
        subject.has_forward |= silence.message.starts_with("forward");
        subject.has_inverse |= silence.message.starts_with("inverse");
      }
      for (Exchange& exchange : given.exchanges) {
        exchange.motion = name(Motion::concurrent);  // The protocol has no other.
        ask(subject, solvers, given.chain, exchange);
      }
    }
    return tried(given, setting);
  };
  Suite suite{"robots", clauses, generator, replay, {"gave_up"}};
  if (setting.subject.is_external) suite.counters.emplace_back("declined");
  return suite;
}

SuiteEntry robot_suite_entry() {
  return {.name = "robots",
          .of_reference = [] { return robots_suite({}); },
          .operations = {"forward", "inverse"},
          .run_on_robot = run_on_robot,
          .for_replay = robots_replay};
}

}  // namespace solidspec::checks
