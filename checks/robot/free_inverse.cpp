#include "checks/robot/free_inverse.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "model/trajectory/free_answer.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"
#include "solidspec/support/words.hpp"
#include "spec/trajectory/contract.hpp"

namespace solidspec::checks {
namespace {

using trajectory::FreeAnswer;

std::string why_none_is_free(const FreeAnswer& search) {
  using enum FreeAnswer::Ending;
  if (search.ending == start_collides) return "the start collides, so no path from it is free; give another by --from";
  if (search.ending == always_collides)
    return "no answer is given, for bodies collide that the chain cannot move apart";
  const std::string answers = counted(search.answers, "answer", "different answers");
  if (search.ending == answers_collide) {
    return fmt::format("the search found {} but none that is free, although one may exist; the first is shown",
                       answers);
  }
  return fmt::format(
      "the search found {} but no free path that moves each joint once; --motion concurrent asks for an answer alone",
      answers);
}

/// The pose is not to blame for what our own attempt runs into.
void withdraw_attempt(vdm::Result& judged) {
  for (vdm::Verdict& verdict : judged.verdicts) {
    std::vector<vdm::Tolerance> tolerances = std::move(verdict.tolerances);
    verdict = vdm::undecided(verdict.clause, std::move(verdict.witnesses));
    verdict.tolerances = std::move(tolerances);
  }
  std::erase_if(judged.facts, [](const vdm::Fact& fact) { return fact.name != "margin"; });
}

}  // namespace

FreeInverse::FreeInverse(const ChainRequest& request, const LoadedChain& loaded, NamedValues& start)
    : request_(*request.surroundings), loaded_(loaded) {
  request_.robot.urdf = request_.table = request.path;
  request_.tolerance = request.tolerance;
  request_.draws = request.draws;
  // Only the scene knows the parts of a compound joint, such as "base/x".
  const auto is_elsewhere = [&](const NamedValues::value_type& each) {
    return std::ranges::count(loaded.chain.joints, each.first, &robot::ChainJoint::name) == 0 &&
           (std::ranges::count(loaded.joint_names, each.first) > 0 || each.first.find('/') != std::string::npos);
  };
  std::ranges::copy_if(start, std::back_inserter(elsewhere_), is_elsewhere);
  std::erase_if(start, is_elsewhere);
}

collision::Configuration FreeInverse::rest_in(const trajectory::PlanningScene& planning) {
  collision::Configuration rest = planning.home();
  std::vector<std::string> ignored;
  for (const auto& [name, value] : elsewhere_) {
    if (const std::optional<std::size_t> variable = planning.variable_named(name)) {
      const robot::ChainJoint& joint = planning.joints[*variable];
      if (joint.is_limited &&
          std::max(joint.low - value, value - joint.high) > request_.tolerance.of_joint(joint.turns)) {
        throw formats::InputError(
            fmt::format("--from: {} is {}, outside its limits of {} to {}", name, value, joint.low, joint.high));
      }
      rest[*variable] = value;
    } else if (std::ranges::count(loaded_.joint_names, name) > 0) {
      ignored.push_back(name);
    } else {
      std::vector<std::string> known(planning.variables);
      for (std::size_t v = 0; v < known.size(); ++v) known[v] = planning.joints[v].name;
      throw formats::InputError(
          fmt::format("--from: there is no joint {}{}", formats::quoted(name), suggestion_for(name, known)));
    }
  }
  if (!ignored.empty()) {
    own_.notes.push_back(
        fmt::format("these take no value of their own, and are ignored: {}", fmt::join(ignored, ", ")));
  }
  vdm::Fact::Record resting;
  for (std::size_t v = 0; v < planning.variables; ++v) {
    const std::string& name = planning.joints[v].name;
    if (std::ranges::count(loaded_.chain.joints, name, &robot::ChainJoint::name) == 0)
      resting.fields.push_back({name, rest[v]});
  }
  if (!resting.fields.empty()) own_.facts.push_back({"resting_joints", std::move(resting)});
  return rest;
}

void FreeInverse::note_frames(const trajectory::PlanningScene& planning, const collision::Configuration& rest) {
  const std::optional<std::size_t> base = planning.link_named(loaded_.base);
  if (!base || request_.obstacles.empty()) return;
  const collision::Frame frame = link_frames(planning.scene, rest)[*base];
  if (frame.translation == Vec3{} && frame.rotation.rows == collision::Frame().rotation.rows) return;
  own_.notes.push_back(
      fmt::format("the pose is in the frame of '{}', but obstacles are in the world's, which differs", loaded_.base));
}

std::optional<robot::Solution> FreeInverse::solve(const robot::Goal& goal) {
  const bool is_path = goal.motion == robot::Motion::interleaved;
  FreeAnswer found{FreeAnswer::Ending::no_answer};
  TrajectoryRequest request = request_;
  request.plan = [&](const trajectory::PlanningScene& planning, std::span<const collision::Pair> outer,
                     std::span<const collision::Pair> inner) {
    std::vector pairs(outer.begin(), outer.end());
    pairs.insert(pairs.end(), inner.begin(), inner.end());
    const collision::Configuration rest = rest_in(planning);
    note_frames(planning, rest);
    found = free_answer(planning, pairs, rest, loaded_.chain, goal, request.tolerance, request.interrupted);
    const bool is_single = found.waypoints.size() == 1;
    return trajectory::Path{.waypoints = found.waypoints,
                            .place = !is_single ? ""
                                     : is_path  ? "at the start"
                                                : "in the answer"};
  };
  vdm::Result judged = verify_trajectory(request);
  if (judged.error) throw formats::InputError(*judged.error);
  has_reached_ = found.ending != FreeAnswer::Ending::no_answer;
  if (!has_reached_) return std::nullopt;
  // The chain's limits have a clause of their own, and the rest of the robot does not move.
  std::erase_if(judged.verdicts, [](const vdm::Verdict& each) {
    return each.clause.id == trajectory::trajectory_clauses().within_limits.id;
  });
  std::erase_if(judged.facts, [](const vdm::Fact& fact) { return fact.name == "waypoints"; });
  if (found.ending != FreeAnswer::Ending::found || outcome(judged.verdicts) == vdm::Outcome::violated) {
    withdraw_attempt(judged);
    own_.notes.push_back(why_none_is_free(found));
    found.solution.reset();
  } else if (!is_path) {
    own_.skipped.push_back(
        {"the motion from the start", "only the answer is judged for collisions; verify trajectory judges a motion"});
  }
  judged_ = std::move(judged);
  return std::move(found.solution);
}

void FreeInverse::report(vdm::Result& result) const {
  if (!judged_) {
    const trajectory::TrajectoryClauses& clauses = trajectory::trajectory_clauses();
    std::vector<std::string> needed = ids_of_violated(result.verdicts);
    if (needed.empty()) needed = {robot::kinematic_clauses().reaches_pose.id};
    if (!request_.obstacles.empty()) result.verdicts.push_back(vdm::blocked(clauses.collision_free, needed));
    result.verdicts.push_back(vdm::blocked(clauses.no_self_collision, needed));
    return;
  }
  for (const vdm::Result* part : {&*judged_, &own_}) {
    std::ranges::copy(part->verdicts, std::back_inserter(result.verdicts));
    std::ranges::copy(part->facts, std::back_inserter(result.facts));
    std::ranges::copy(part->skipped, std::back_inserter(result.skipped));
    // The chain and the scene are read from one file, with the same remarks.
    std::ranges::copy_if(part->notes, std::back_inserter(result.notes),
                         [&](const std::string& note) { return std::ranges::count(loaded_.notes, note) == 0; });
  }
  result.is_incomplete = judged_->is_incomplete;
  if (judged_->figure) result.figure = judged_->figure;
}

}  // namespace solidspec::checks
