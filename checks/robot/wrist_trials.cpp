#include "checks/robot/wrist_trials.hpp"

#include "spec/robot/printed_types.hpp"

namespace solidspec::checks {
namespace {

constexpr std::size_t most_saved = 50;

void require_of_case(bool holds, const std::string& place, std::string_view otherwise) {
  if (!holds) throw formats::InputError(fmt::format("{}: {}", place, otherwise));
}

}  // namespace

Trial wrist_trial(const WristCase& given, const robot::WristMover& implementation) {
  robot::Robot robot = given.built();
  std::vector<vdm::Verdict> all;
  const auto add = [&](std::vector<vdm::Verdict> verdicts) {
    const bool do_hold = outcome(verdicts) == vdm::Outcome::holds;
    std::ranges::move(verdicts, std::back_inserter(all));
    return do_hold;
  };
  if (add(judge_invariants(robot))) {
    const robot::Motion motion = robot::motion_named(given.motion).value_or(robot::Motion::concurrent);
    add(call_move_wrist(motion, implementation, robot, given.command));
    add(judge_invariants(robot));
    add(judge_printed_invariants(printed_form_of(robot.arm)));
  }
  return {std::move(all), [given] {
            formats::Json data = formats::Json::object();
            formats::set_field(data, "wrist", formats::to_json(given));
            return SavedCase{data};
          }};
}

std::optional<WristCase> saved_wrist_case(const formats::Json& data) {
  if (!data.contains("wrist")) return std::nullopt;
  auto given = formats::field_of<WristCase>(data, "wrist");
  require_of_case(robot::motion_named(given.motion).has_value(), "case.wrist.motion", "there is no such motion");
  require_of_case(vdm::is_valid(given.base), "case.wrist.base", "the quaternion is zero");
  require_buildable(given.arm, "case.wrist.arm");
  require_of_case(!given.arm.joints.empty() && vdm::is_valid(given.arm.commands), "case.wrist.arm",
                  "expected a joint, and commands whose angles are not zero in both run and rise");
  std::size_t moves = given.command.steps.size();
  for (const robot::WristStep& step : given.command.steps) moves += step.slides.size() + step.turns.size();
  require_of_case(moves <= most_saved, "case.wrist.command", "past the limit of 50 steps and moves of joints");
  return given;
}

void require_buildable(const ArmPlan& arm, const std::string& place) {
  require_of_case(arm.joints.size() + arm.fingers.size() <= most_saved && arm.commands.size() <= most_saved, place,
                  "past the limit of 50 joints, or of 50 commands");
  require_of_case(vdm::is_valid(arm.joints) && vdm::is_valid(arm.fingers), place, "a mount or a direction is zero");
}

}  // namespace solidspec::checks
