#include "checks/cell/judge_cell.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "checks/cell/cell_log.hpp"
#include "checks/cell/programme.hpp"
#include "formats/trajectory/waypoint_table.hpp"
#include "model/cell/seating.hpp"
#include "model/trajectory/straight_move.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/words.hpp"
#include "spec/cell/bookkeeping.hpp"
#include "spec/cell/wording.hpp"
#include "spec/trajectory/contract.hpp"
#include "spec/trajectory/kinematic_tree.hpp"

namespace solidspec::checks {
namespace {

std::vector<cell::Item> fixtures_and_parts(const LoadedCell& loaded) {
  std::vector<cell::Item> all = loaded.fixtures;
  all.insert(all.end(), loaded.parts.begin(), loaded.parts.end());
  return all;
}

double loosest_pick_of(const cell::Description& description) {
  double loosest = cell::usual_tolerance;
  for (const cell::Step& step : description.steps) {
    if (const auto* const pick = std::get_if<cell::Pick>(&step.action)) loosest = std::max(loosest, pick->tolerance);
  }
  return loosest;
}

/// Bodies that collide lose their margin first, but it is the collision that their author must hear of.
collision::Sweep worst_encounters(const trajectory::PlanningScene& planning, std::span<const collision::Pair> pairs,
                                  const trajectory::Path& path, const std::atomic<bool>* interrupted) {
  collision::Sweep found = encounters_along(planning, pairs, path, interrupted);
  for (collision::Encounter& fault : found.faults) {
    if (fault.kind != collision::Encounter::Kind::too_near) continue;
    const std::array bare{collision::Pair{pairs[fault.pair].first, pairs[fault.pair].second}};
    collision::Sweep closer = encounters_along(planning, bare, path, interrupted);
    if (closer.faults.empty()) continue;
    closer.faults[0].pair = fault.pair;
    fault = std::move(closer.faults[0]);
  }
  return found;
}

/// Follows a programme. The state says what is held and where each part is, and only its operations change that.
class CellRun {
 public:
  CellRun(const LoadedCell& loaded, const CellOptions& options, vdm::Result& result)
      : loaded_(loaded),
        options_(options),
        result_(result),
        layout_(loaded.description, loaded.robot, loaded.tool, fixtures_and_parts(loaded)),
        log_(layout_, options, result),
        state_(initial_state(layout_)),
        values_(with_joint_values(loaded.robot, loaded.robot.home(), loaded.description.robot.start,
                                  loaded.description.robot.line)) {
    require_meaningful_steps(layout_);
    if (const std::vector<std::string>& fingers = loaded.description.tool.fingers;
        std::set(fingers.begin(), fingers.end()).size() == 1)
      result.notes.emplace_back("[tool] lists only one finger, so it is taken for a cup or a magnet");
    for (std::size_t i = 0; i < layout_.items(); ++i) spots_.push_back(layout_.scene().bodies[layout_.body_of(i)].pose);
  }

  void run() {
    const std::vector<cell::Step>& steps = loaded_.description.steps;
    start();
    while (step_ < steps.size() && impasse_.empty() && log_.failures().empty() && !is_interrupted()) {
      log_.begin(step_);
      formats::from_file(cell::label_of(steps[step_], step_),
                         [&] { std::visit([&](const auto& action) { perform(action); }, steps[step_].action); });
      if (!is_cut_short_) ++step_;
    }
    const std::vector<std::string> failures = log_.failures();
    log_.leave_unjudged(step_, impasse_.empty() ? failures : impasse_);
    result_.is_incomplete = result_.is_incomplete || is_interrupted();
    log_.finish();
    if (!state_.held || step_ < steps.size()) return;
    const std::string& name = layout_.item(cell::item_of(*state_.held)).name;
    result_.facts.push_back({"held", name});
    result_.notes.push_back(fmt::format("the programme ends with '{}' still in the tool", name));
  }

 private:
  bool is_interrupted() const { return options_.interrupted != nullptr && *options_.interrupted; }
  std::uint64_t line() const { return loaded_.description.steps[step_].line; }

  collision::Frame pose_of(std::size_t item) const {
    const auto spot = state_.spots.find(cell::thing_of(item));
    return spots_[spot == state_.spots.end() ? item : spot->second.number];
  }

  collision::Frame tool_frame() const { return link_frames(layout_.scene(), values_)[layout_.tool_link()]; }

  void start() {
    const trajectory::Path path{.waypoints = {values_}, .place = "before any move"};
    log_.show(path);
    log_.add(clauses_.start_limits.judge(layout_, path));
    sweep(path, layout_.pairs_at_start(), {}, {&clauses_.start_free});
    std::vector<std::string> unsupported;
    for (const cell::ItemEntry& part : loaded_.description.parts) {
      if (!part.on) unsupported.push_back(part.name);
    }
    if (unsupported.size() < loaded_.parts.size()) log_.add(clauses_.start_supported.judge(layout_, values_));
    if (unsupported.empty()) return;
    result_.skipped.push_back(
        {clauses_.start_supported.id,
         fmt::format("{} no 'on', so what is under {} is not known: '{}'{}",
                     counted(unsupported.size(), "part has", "parts have"), unsupported.size() == 1 ? "it" : "them",
                     unsupported[0], unsupported.size() == 1 ? "" : " is the first")});
  }

  /// The pairs that interfere, but for those that may be excused.
  std::set<cell::Clash> sweep(const trajectory::Path& path, const cell::Pairs& pairs, std::span<const double> shares,
                              const std::vector<const vdm::ClauseOn<cell::Swept>*>& clauses) try {
    const collision::Sweep found = worst_encounters(layout_.planning(), pairs.all, path, options_.interrupted);
    const cell::Swept swept{layout_, path, pairs, found, clauses[0] == &clauses_.start_free, shares};
    log_.add(swept);
    for (const auto* const clause : clauses) log_.add(clause->judge(swept));
    std::set<cell::Clash> clashes;
    for (const collision::Encounter& fault : found.faults) {
      if (!options_.may_be_excused((fault.pair < pairs.of_robot ? clauses.back() : clauses.front())->id))
        clashes.insert({static_cast<std::uint32_t>(fault.pair)});
    }
    return clashes;
  } catch (const Undecided& error) {
    for (const auto* const clause : clauses) log_.add(vdm::undecided(*clause, {{error.what()}}));
    log_.forget_distance();
    return {};
  }

  /// Whenever empty fingers are closed on a part, they must open before the arm leaves.
  void judge_fingers_on_parts(const trajectory::Path& path) {
    if (!closed_on_) closed_on_ = next_closing(layout_, path, 0, loosest_pick_);
    while (closed_on_) {
      const bool is_open = log_.add(clauses_.opens_first.judge(layout_, path, *closed_on_));
      const std::optional<std::size_t> left = departure_from(layout_, path, *closed_on_);
      closed_on_->since = 0;
      if (!left) return;
      closed_on_ = is_open ? next_closing(layout_, path, *left, loosest_pick_) : std::nullopt;
    }
  }

  /// The path must have been shown.
  void move(const trajectory::Path& path, std::span<const double> shares = {}) {
    log_.add(clauses_.within_limits.judge(layout_, path));
    if (picked_) log_.add(clauses_.keeps_grip.judge(layout_, path, *picked_));
    if (!picked_) judge_fingers_on_parts(path);
    const cell::Passage passage{{static_cast<std::uint32_t>(spots_.size())},
                                sweep(path, layout_.pairs_in(step_, path.waypoints), shares,
                                      {&clauses_.collision_free, &clauses_.no_self_collision})};
    if (!call_move(state_, passage)) return;
    values_ = path.waypoints.back();
    if (state_.held)
      spots_.push_back(tool_frame() * layout_.scene().bodies[layout_.body_of(cell::item_of(*state_.held))].pose);
  }

  void perform(const cell::JointMove& action) {
    trajectory::Path path{{values_}};
    for (const cell::JointValues& each : action.waypoints)
      path.waypoints.push_back(with_joint_values(layout_.planning(), path.waypoints.back(), each, line()));
    log_.show(path);
    move(path);
  }

  formats::WaypointTable table_of(const cell::TableMove& action) try {
    const std::string file = (loaded_.folder / action.file).string();
    formats::WaypointTable table =
        formats::from_file(file, [&] { return formats::read_waypoints(file, layout_.planning(), values_); });
    if (!tables_.insert(file).second) return table;
    for (const std::string& note : table.notes) result_.notes.push_back(fmt::format("{}: {}", action.file, note));
    if (table.unread_clock) {
      result_.skipped.push_back({clauses_.within_velocities.id,
                                 fmt::format("in {}, the column {} is not read; times must be in seconds, under 'time'",
                                             action.file, formats::quoted(*table.unread_clock))});
    }
    for (std::size_t v = 0; v < layout_.planning().variables && !table.path.times.empty(); ++v) {
      if (!table.has_column[v] || layout_.planning().velocities[v] || !unlimited_.insert(v).second) continue;
      result_.skipped.push_back(
          {clauses_.within_velocities.id,
           fmt::format("for {}: the robot states no velocity limit above 0", layout_.planning().joints[v].name)});
    }
    return table;
  } catch (const formats::InputError& error) {
    throw formats::InputError::at_line(line(), error.what());
  }

  void perform(const cell::TableMove& action) {
    const trajectory::Path path = table_of(action).path;
    const trajectory::Path lead_in{.waypoints = {values_, path.waypoints.front()},
                                   .place = "on the way to the first row"};
    vdm::Verdict continuous = clauses_.continuous.judge(layout_, path, values_);
    const bool is_jump = !continuous.holds() && !options_.may_be_excused(continuous.clause.id);
    // However short the way to the first row is, something may be in it.
    if (!is_jump && lead_in.waypoints[0] != lead_in.waypoints[1]) {
      log_.show(lead_in);
      move(lead_in);
      log_.hide_if_faultless();
    }
    log_.show(path);
    log_.add(std::move(continuous));
    if (!path.times.empty()) log_.add(clauses_.within_velocities.judge(layout_, path));
    if (!path.mimics.empty()) log_.add(judge_limits(layout_.planning(), path).back());
    move(path);
  }

  collision::Frame goal_of(const cell::LineMove& action) const {
    collision::Frame goal = centre_at(layout_, values_);
    collision::Frame frame;
    if (action.frame) frame = action.frame == cell::tool_name ? goal : pose_of(layout_.item_named(*action.frame));
    if (action.position) goal.translation = frame(Vec3{*action.position});
    if (action.offset) goal.translation = goal.translation + frame.rotation(Vec3{*action.offset});
    if (action.xyzw) goal.rotation = frame.rotation * trajectory::matrix_frame_of({{}, *action.xyzw}).rotation;
    return goal;
  }

  void perform(const cell::LineMove& action) {
    const collision::Frame goal = goal_of(action);
    trajectory::StraightMove found = straight_move(layout_.planning(), layout_.tool_link(),
                                                   trajectory::matrix_frame_of(loaded_.description.tool.centre),
                                                   values_, goal, robot::Tolerance::standard());
    if (found.waypoints.empty()) found.waypoints = {values_};
    const cell::Line way{goal, found.waypoints, found.reached, found.reason, found.out_of_reach};
    const trajectory::Path path{std::move(found.waypoints)};
    vdm::Verdict follows = clauses_.follows_line.judge(layout_, way);
    if (!follows.holds()) impasse_ = {follows.clause.id};
    is_cut_short_ = !follows.holds();
    log_.show(path);
    log_.add(std::move(follows));
    move(path, shares_along(layout_, way));
  }

  /// Whether the operation was done.
  bool called(const std::vector<vdm::Verdict>& preconditions) {
    log_.show({{values_}});
    for (const vdm::Verdict& each : preconditions) log_.add(each);
    impasse_ = ids_of_violated(preconditions);
    is_cut_short_ = !impasse_.empty();
    return impasse_.empty();
  }

  void perform(const cell::Pick& action) {
    const std::size_t item = layout_.item_named(action.part);
    if (!called(call_pick(state_, cell::thing_of(item), layout_))) return;
    picked_ = {item, values_, action.tolerance};
    const cell::Grip grip = grip_of(layout_, *picked_);
    is_squeezed_ = !grip.is_rigid;
    closed_on_.reset();
    std::vector<vdm::Fact> facts{{"part", action.part}};
    if (has_unknown_finger(layout_)) {
      for (const vdm::Clause& clause : cell::fit_clauses()) {
        if (clause.id.starts_with("cell.pick."))
          log_.add(vdm::undecided(clause, {{"the shape of a finger is not known"}}));
      }
    } else {
      for (vdm::Verdict& each : judge_grip(grip, facts)) log_.add(std::move(each));
    }
    log_.add_row("pick", std::move(facts));
    layout_.attach(item, layout_.tool_link(), tool_frame().inverse() * pose_of(item));
  }

  void perform(const cell::Place& action) try {
    const std::size_t item = layout_.item_named(action.part);
    const std::size_t target = layout_.item_named(action.on);
    if (!called(call_place(state_, {cell::thing_of(item), cell::thing_of(target)}, layout_))) return;
    const cell::Seating seating{{layout_.item(item), pose_of(item)},
                                {layout_.item(target), pose_of(target)},
                                action.mates,
                                action.play,
                                action.tolerance};
    std::vector<vdm::Fact> facts{{"part", action.part}, {"on", action.on}};
    for (vdm::Verdict& each : judge_seating(seating, facts)) log_.add(std::move(each));
    log_.add_row("place", std::move(facts));
    layout_.attach(item, 0, pose_of(item));
    if (is_squeezed_ && picked_) closed_on_ = {item, values_, picked_->tolerance};
    picked_.reset();
  } catch (const formats::InputError& error) {
    throw formats::InputError::at_line(line(), error.what());
  }

  const cell::MotionClauses& clauses_ = cell::motion_clauses();
  const LoadedCell& loaded_;
  const CellOptions& options_;
  vdm::Result& result_;
  cell::Layout layout_;
  CellLog log_;
  cell::CellState state_;
  std::vector<collision::Frame> spots_;  ///< What the state's tokens stand for. The items' first poses come first.
  collision::Configuration values_;
  std::size_t step_ = 0;
  std::optional<cell::Hold> picked_;
  bool is_squeezed_ = false;
  std::optional<cell::Hold> closed_on_;  ///< Until the arm leaves a part that its fingers do not hold.
  double loosest_pick_ = loosest_pick_of(loaded_.description);
  std::vector<std::string> impasse_;  ///< Clauses without which no later step means anything.
  bool is_cut_short_ = false;         ///< The step at which that happened is not judged in full either.
  std::set<std::string> tables_;      ///< Those of which the notes have been given.
  std::set<std::size_t> unlimited_;   ///< Likewise the variables without a velocity limit.
};

}  // namespace

void judge_cell(const LoadedCell& cell, const CellOptions& options, vdm::Result& result) {
  CellRun(cell, options, result).run();
}

}  // namespace solidspec::checks
