#include "checks/trajectory/verify_trajectory.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "checks/guarded.hpp"
#include "checks/trajectory/allowed_contacts.hpp"
#include "checks/trajectory/given_motion.hpp"
#include "checks/trajectory/gltf_readings.hpp"
#include "checks/trajectory/motion_figure.hpp"
#include "checks/trajectory/motion_record.hpp"
#include "solidspec/support/words.hpp"
#include "solidspec/vdm/fault_record.hpp"
#include "spec/trajectory/contract.hpp"

namespace solidspec::checks {
namespace {

/// The pairs of one of the two clauses on collisions, and what became of them.
struct PairsOnTrial {
  std::vector<collision::Pair> pairs = {};
  collision::Sweep found = {};
  bool is_swept = false;
};

/// Judges the motion on one reading of the files.
class TrajectoryJudge {
 public:
  TrajectoryJudge(const TrajectoryRequest& request, const GltfReading& of_robot, const GltfReading& of_obstacles,
                  std::optional<GivenMotion>& motion, vdm::Result& result)
      : request_(request),
        result_(result),
        planning_(robot_of(request, of_robot, result)),
        motion_(motion ? *motion : motion.emplace(read_motion(request, planning_))),
        path_(motion_.table.path) {
    for (const std::string& note : motion_.table.notes)
      result.notes.push_back(fmt::format("{}: {}", request.table, note));
    choose_pairs(of_obstacles);
  }

  void judge() {
    const trajectory::TrajectoryClauses& clauses = trajectory::trajectory_clauses();
    if (is_wanted(clauses.no_self_collision)) drop_decorations();
    if (request_.plan && path_.waypoints.empty())
      motion_.table.path = request_.plan(planning_, outer_.pairs, inner_.pairs);
    result_.verdicts = judge_limits(planning_, path_, request_.tolerance);
    name_unjudged_velocities(clauses.within_velocity_limits.id);
    if (request_.obstacles.empty() || (outer_.pairs.empty() && has_allowed_outer_pair_)) {
      result_.skipped.push_back({clauses.collision_free.id,
                                 request_.obstacles.empty() ? "no --obstacle is given" : "--allow exempts every pair"});
    } else {
      result_.verdicts.push_back(verdict_on(clauses.collision_free, outer_));
    }
    if (planning_.robot_bodies == 0 && planning_.unknown_shapes.empty()) {
      result_.skipped.push_back({clauses.no_self_collision.id, "no link of the robot has a shape"});
    } else {
      result_.verdicts.push_back(verdict_on(clauses.no_self_collision, inner_));
    }
    if (!request_.robot.srdf && !inner_.found.faults.empty() && inner_.found.faults[0].moment == collision::Moment{}) {
      result_.notes.emplace_back(
          "the robot collides with itself from the start; many have links that always overlap, and an SRDF file that "
          "exempts them, which --srdf takes");
    }
    result_.facts = {{"waypoints", std::uint64_t{path_.waypoints.size()}}};
    if (!path_.times.empty()) result_.facts.push_back({"duration", path_.times.back() - path_.times.front()});
    if (outer_.is_swept) add_clearance();
    add_first_fault();
    add_settings();
    if (request_.interrupted != nullptr && *request_.interrupted) result_.is_incomplete = true;
    if (request_.draws) add_figure();
  }

 private:
  static trajectory::PlanningScene robot_of(const TrajectoryRequest& request, const GltfReading& gltf,
                                            vdm::Result& result) {
    RobotFiles files = request.robot;
    files.gltf = gltf;
    return load_planning_scene(files, result);
  }

  void choose_pairs(const GltfReading& gltf) {
    ObstacleOptions options = request_.obstacle_options;
    options.gltf = gltf;
    AllowedContacts contacts(planning_);
    std::set<std::string> seen;
    for (const std::string& path : request_.obstacles) {
      if (!seen.insert(path).second) continue;
      options.filling = request_.rooms.contains(path) ? collision::Filling::none : collision::Filling::solid;
      const std::size_t first = planning_.scene.bodies.size();
      for (const collision::Pair& pair : add_obstacle(planning_, path, result_, options))
        outer_.pairs.push_back({pair.first, pair.second, request_.margin});
      contacts.name_obstacle(path, first);
    }
    inner_.pairs = planning_.self_pairs;
    for (const std::string& text : request_.allowed) {
      contacts.allow(text);
      const auto is_allowed = [&](const collision::Pair& pair) { return contacts.allows(pair); };
      const std::size_t outer = std::erase_if(outer_.pairs, is_allowed);
      has_allowed_outer_pair_ = has_allowed_outer_pair_ || outer > 0;
      if (outer + std::erase_if(inner_.pairs, is_allowed) > 0) {
        result_.skipped.push_back({text, fmt::format("{}--allow", vdm::left_out)});
      } else {
        result_.notes.push_back(fmt::format("--allow {} exempts nothing that would be tested", text));
      }
    }
  }

  bool is_wanted(const vdm::Clause& clause) const {
    const auto names_it = [&](const std::string& each) { return names_clause(each, clause.id); };
    return std::ranges::none_of(request_.known.skip, names_it) &&
           (request_.known.only.empty() || std::ranges::any_of(request_.known.only, names_it));
  }

  /// No SRDF exempts a link that a planner does not see, so visuals that overlap even at home are taken as meant to.
  void drop_decorations() try {
    std::vector<collision::Pair> suspects;
    std::ranges::copy_if(inner_.pairs, std::back_inserter(suspects),
                         [&](const collision::Pair& pair) { return planning_.has_stand_in(pair); });
    const auto links_of = [&](const collision::Pair& pair) {
      return std::pair(planning_.scene.bodies[pair.first].link, planning_.scene.bodies[pair.second].link);
    };
    std::set<std::pair<std::size_t, std::size_t>> overlapping;
    std::vector<std::string> names;
    for (const collision::Encounter& each :
         encounters_along(planning_, suspects, {{planning_.home()}}, request_.interrupted).doubts) {
      if (each.kind == collision::Encounter::Kind::unsettled) continue;
      const auto [first, second] = *overlapping.insert(links_of(suspects[each.pair])).first;
      names.push_back(fmt::format("{}={}", planning_.scene.links[first].name, planning_.scene.links[second].name));
    }
    std::erase_if(inner_.pairs, [&](const collision::Pair& pair) { return overlapping.contains(links_of(pair)); });
    if (!names.empty()) {
      result_.skipped.push_back({fmt::format("{}", fmt::join(names, ", ")),
                                 "one link of each pair has only visuals, and they meet even with the joints at zero"});
    }
  } catch (const Undecided&) {
    return;  // The sweep of the whole motion says why.
  }

  vdm::Verdict verdict_on(const trajectory::TrajectoryClauses::OnPairs& clause, PairsOnTrial& trial) try {
    if (!is_wanted(clause)) return vdm::undecided(clause);
    trial.found = encounters_along(planning_, trial.pairs, path_, request_.interrupted);
    trial.is_swept = true;
    vdm::Verdict verdict = clause.judge(planning_, trial.pairs, path_, trial.found);
    // Where there are doubts too, a baseline must not turn the verdict into a pass.
    if (verdict.status == vdm::Status::violated && !verdict.count_is_lower_bound &&
        vdm::Truth::witness_limit() > vdm::Truth::max_witnesses) {
      verdict.faults = std::make_shared<const vdm::FaultRecord>(
          vdm::FaultRecord{.input_digest = digest_of_motion(planning_.scene, trial.pairs, path_)});
    }
    return verdict;
  } catch (const Undecided& error) {
    return vdm::undecided(clause, {{error.what()}});
  }

  void name_unjudged_velocities(const std::string& id) {
    if (const auto& clock = motion_.table.unread_clock) {
      result_.skipped.push_back({id, fmt::format("the column {} is not read; call it 'time', or as in 'time (ms)'",
                                                 formats::quoted(*clock))});
    }
    std::vector<std::string> unlimited;
    for (std::size_t j = 0; j < planning_.joints.size() && !path_.times.empty(); ++j) {
      const robot::ChainJoint& joint = planning_.joints[j];
      const auto has_moved = [&](const collision::Configuration& values) {
        return joint.value(values) != joint.value(path_.waypoints[0]);
      };
      if (!planning_.velocities[j] && std::ranges::any_of(path_.waypoints, has_moved)) unlimited.push_back(joint.name);
    }
    if (!unlimited.empty()) {
      result_.skipped.push_back(
          {id, fmt::format("for {}: the robot states no velocity limit above 0", fmt::join(unlimited, ", "))});
    }
  }

  /// `distance` is a lower bound, so there is none while anything may be nearer than was measured.
  void add_clearance() try {
    using Kind = collision::Encounter::Kind;
    const auto overlaps = [](const collision::Encounter& each) { return each.kind != Kind::too_near; };
    if (std::ranges::any_of(outer_.found.faults, overlaps)) return result_.facts.push_back({"distance", 0.0});
    if (!planning_.unknown_shapes.empty() || !planning_.unknown_obstacles.empty()) return;
    constexpr double accuracy = 0.05;
    const std::optional<collision::Clearance> least =
        least_clearance(planning_.scene, outer_.pairs, path_.waypoints, accuracy, request_.interrupted);
    if (!least) return;
    const bool may_be_inside =
        std::ranges::count(outer_.found.doubts, Kind::half_enclosed, &collision::Encounter::kind) > 0;
    result_.facts.push_back({"distance", may_be_inside ? 0 : least->at_least});
    std::vector<vdm::Fact> fields =
        facts_of_encounter(planning_, outer_.pairs[least->nearest.pair], path_, least->nearest);
    fields.push_back({"distance", least->nearest.measure});
    result_.facts.push_back({"nearest", vdm::Fact::Record{std::move(fields)}});
    if (!least->is_accurate)
      result_.notes.emplace_back(
          "the search for the least distance ended early, so its lower bound may be far too low");
  } catch (const Undecided& error) {
    result_.notes.push_back(fmt::format("the distance is not known: {}", error.what()));
  }

  void add_first_fault() {
    const collision::Encounter* first = nullptr;
    const collision::Pair* pair = nullptr;
    std::optional<collision::Moment> free_until;
    for (const PairsOnTrial* trial : {&outer_, &inner_}) {
      for (const auto* list : {&trial->found.faults, &trial->found.doubts}) {
        if (!list->empty())
          free_until = std::min(free_until.value_or(list->front().free_until), list->front().free_until);
      }
      for (const collision::Encounter& each : trial->found.faults) {
        if (first != nullptr && each.moment >= first->moment) continue;
        first = &each;
        pair = &trial->pairs[each.pair];
      }
    }
    const bool is_all_known = planning_.unknown_shapes.empty() && planning_.unknown_obstacles.empty() &&
                              inner_.is_swept && (outer_.is_swept || outer_.pairs.empty());
    if (free_until && is_all_known)
      result_.facts.push_back({"free_until", vdm::Fact::Record{facts_of_moment(path_, *free_until)}});
    if (first != nullptr)
      result_.facts.push_back(
          {"first_collision", vdm::Fact::Record{facts_of_encounter(planning_, *pair, path_, *first)}});
  }

  void add_settings() {
    if (request_.margin > 0) result_.facts.push_back({"margin", request_.margin});
    vdm::Fact::Record resting;
    for (std::size_t v = 0; v < planning_.variables; ++v) {
      if (!motion_.table.has_column[v]) resting.fields.push_back({planning_.joints[v].name, motion_.rest[v]});
    }
    if (resting.fields.empty()) return;
    result_.notes.push_back(fmt::format("{} no column, and {} as under resting_joints; --joints gives other values",
                                        counted(resting.fields.size(), "joint has", "joints have"),
                                        resting.fields.size() == 1 ? "stays" : "stay"));
    result_.facts.push_back({"resting_joints", std::move(resting)});
  }

  /// The plot is of the distance to the obstacles, or if there are none of that between the links.
  void add_figure() try {
    Episode episode{.caption = request_.table,
                    .scene = planning_.scene,
                    .waypoints = path_.waypoints,
                    .times = path_.times,
                    .unplotted = outer_.pairs.empty() ? 0 : inner_.pairs.size(),
                    .lines = path_.lines};
    for (const PairsOnTrial* trial : {&inner_, &outer_}) {
      for (const auto* list : {&trial->found.faults, &trial->found.doubts}) {
        for (const collision::Encounter& each : *list) episode.faults.emplace_back(each).pair += episode.pairs.size();
      }
      episode.pairs.insert(episode.pairs.end(), trial->pairs.begin(), trial->pairs.end());
    }
    const trajectory::TrajectoryClauses& clauses = trajectory::trajectory_clauses();
    for (const vdm::Verdict& verdict : result_.verdicts) {
      const std::string& id = verdict.clause.id;
      if (id == clauses.collision_free.id || id == clauses.no_self_collision.id || !is_wanted(verdict.clause)) continue;
      episode.witnesses.insert(episode.witnesses.end(), verdict.witnesses.begin(), verdict.witnesses.end());
    }
    std::vector<std::string> names(planning_.variables);
    for (std::size_t v = 0; v < names.size(); ++v) names[v] = planning_.joints[v].name;
    result_.figure = motion_figure({&episode, 1}, planning_.robot_bodies, names, figure_budget, request_.interrupted);
  } catch (const Undecided& error) {
    result_.notes.push_back(fmt::format("the motion is not drawn: {}", error.what()));
  }

  const TrajectoryRequest& request_;
  vdm::Result& result_;
  trajectory::PlanningScene planning_;
  GivenMotion& motion_;
  const trajectory::Path& path_;
  PairsOnTrial outer_;  ///< Links against obstacles.
  PairsOnTrial inner_;  ///< Links against each other.
  bool has_allowed_outer_pair_ = false;
};

}  // namespace

vdm::Result verify_trajectory(const TrajectoryRequest& request) {
  return guarded(request.table, [&](vdm::Result& result) {
    std::optional<GivenMotion> motion;
    const auto judge = [&](const GltfReading& of_robot, const GltfReading& of_obstacles, vdm::Result& into) {
      TrajectoryJudge(request, of_robot, of_obstacles, motion, into).judge();
    };
    judge_each_gltf_reading(request.is_gltf_y_up, judge, result);
  });
}

}  // namespace solidspec::checks
