#include "checks/cell/cell_log.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "checks/gate/fault_places.hpp"
#include "checks/trajectory/motion_record.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/vdm/exact_facts.hpp"
#include "solidspec/vdm/fault_record.hpp"
#include "spec/cell/bookkeeping.hpp"
#include "spec/cell/wording.hpp"

namespace solidspec::checks {
namespace {

/// Bodies and pairs, over all the episodes that are kept for a figure. It bounds their memory.
constexpr std::size_t most_episode_entries = 2'000'000;

std::size_t entries_of(const Episode& episode) { return episode.scene.bodies.size() + episode.pairs.size(); }

std::string action_in_words(const cell::Step& step) {
  if (const auto* const pick = std::get_if<cell::Pick>(&step.action)) return "pick " + pick->part;
  if (const auto* const place = std::get_if<cell::Place>(&step.action))
    return fmt::format("place {} on {}", place->part, place->on);
  if (const auto* const table = std::get_if<cell::TableMove>(&step.action)) return "move along " + table->file;
  return std::holds_alternative<cell::LineMove>(step.action) ? "move straight" : "move the joints";
}

/// Those that the steps from `first` on would be held to.
std::vector<vdm::Clause> clauses_of_steps(const std::vector<cell::Step>& steps, std::size_t first,
                                          std::span<const vdm::Verdict> so_far) {
  const auto last_of = [&]<class Action>(const Action& /*kind*/) {
    const auto is_one = [](const cell::Step& step) { return std::holds_alternative<Action>(step.action); };
    return static_cast<std::size_t>(std::find_if(steps.rbegin(), steps.rend(), is_one).base() - steps.begin());
  };
  const std::size_t table = last_of(cell::TableMove());
  const std::size_t line = last_of(cell::LineMove());
  const bool moves = std::max({table, line, last_of(cell::JointMove())}) > first;
  const bool picks = last_of(cell::Pick()) > first;
  const bool places = last_of(cell::Place()) > first;
  const cell::MotionClauses& it = cell::motion_clauses();
  std::vector<vdm::Clause> all;
  if (table > first) all.push_back(it.continuous);
  if (line > first) all.push_back(it.follows_line);
  if (moves) all.insert(all.end(), {it.within_limits, it.collision_free, it.no_self_collision});
  if (moves && (picks || places)) all.push_back(it.keeps_grip);
  if (picks) std::ranges::move(cell::pick_preconditions(), std::back_inserter(all));
  if (places) std::ranges::move(cell::place_preconditions(), std::back_inserter(all));
  for (const vdm::Clause& each : cell::fit_clauses()) {
    if (each.id.starts_with("cell.pick.") ? picks : places) all.push_back(each);
  }
  // Whether these would apply is not known without going on, but they must not be said to hold.
  for (const vdm::Verdict& each : so_far) {
    const std::string& id = each.clause.id;
    const bool is_of_tables = id == it.within_velocities.id || id.starts_with("joints.");
    const bool is_of_fingers = id == it.keeps_grip.id || id == it.opens_first.id;
    if ((is_of_tables && table > first) || (is_of_fingers && moves) || (id.starts_with("assembly.") && places))
      all.push_back(each.clause);
  }
  return all;
}

}  // namespace

void CellLog::begin(std::size_t step) {
  step_ = step;
  violated_.clear();
}

void CellLog::show(const trajectory::Path& path) {
  if (options_.figure_budgets[1] == 0) return;
  if (!episodes_.empty()) episodes_size_ += entries_of(episodes_.back());
  for (; episodes_size_ > most_episode_entries; episodes_.pop_front()) {
    episodes_size_ -= entries_of(episodes_.front());
    has_dropped_episodes_ = true;
  }
  Episode episode{.caption = "the start",
                  .scene = layout_.scene(),
                  .waypoints = path.waypoints,
                  .times = path.times,
                  .lines = path.lines,
                  .label = "0"};
  if (step_) {
    const cell::Step& step = layout_.description().steps[*step_];
    episode.caption = fmt::format("{}: {}", cell::label_of(step, *step_), action_in_words(step));
    episode.label = std::to_string(*step_ + 1);
  }
  episodes_.push_back(std::move(episode));
}

void CellLog::hide_if_faultless() {
  if (episodes_.size() < 2 || !episodes_.back().faults.empty() || !episodes_.back().witnesses.empty()) return;
  episodes_.pop_back();
  episodes_size_ -= entries_of(episodes_.back());
}

/// A violated clause shows only its faults, and a new cell would need a run for each contact that it lacks.
void CellLog::note_hidden_doubts(const cell::Swept& start) {
  if (start.sweep.faults.empty()) return;
  std::vector<std::string> touching;
  for (const collision::Encounter& each : start.sweep.doubts) {
    const collision::Pair& pair = start.pairs.all[each.pair];
    if (each.kind != collision::Encounter::Kind::graze || pair.depth || touching.size() == vdm::Truth::max_witnesses)
      continue;
    touching.push_back(fmt::format("'{}' and '{}'", layout_.scene().bodies[pair.first].name,
                                   layout_.scene().bodies[pair.second].name));
  }
  if (!touching.empty())
    result_.notes.push_back(
        fmt::format("these touch at the start too, without a [[contact]]: {}", fmt::join(touching, "; ")));
}

std::vector<vdm::Fact> CellLog::facts_of(const cell::Swept& motion, const collision::Encounter& encounter) const {
  std::vector<vdm::Fact> facts = facts_of_encounter(layout_.planning(), motion.pairs.all[encounter.pair], motion.path,
                                                    motion.as_written(encounter));
  facts.insert(facts.begin(), {"step", std::uint64_t{step_ ? *step_ + 1 : 0}});
  return facts;
}

void CellLog::add(const cell::Swept& motion) {
  const auto& [faults, doubts, graze] = motion.sweep;
  motion_digest_ = faults.empty() ? "" : digest_of_motion(layout_.scene(), motion.pairs.all, motion.path);
  if (!faults.empty() && first_collision_.empty())
    first_collision_ = facts_of(motion, std::ranges::min(faults, {}, &collision::Encounter::moment));
  if (motion.is_start) note_hidden_doubts(motion);
  if (!motion.is_start) measure(motion);
  if (episodes_.empty()) return;
  Episode& episode = episodes_.back();
  episode.pairs = motion.pairs.all;
  episode.unplotted = motion.is_start ? episode.pairs.size() : motion.pairs.with_held;
  episode.faults = faults;
  episode.faults.insert(episode.faults.end(), doubts.begin(), doubts.end());
}

void CellLog::measure(const cell::Swept& motion) try {
  const std::size_t first = motion.pairs.with_held;
  const auto may_overlap = [&](const collision::Encounter& each) {
    return each.pair >= first && !motion.pairs.all[each.pair].depth &&
           (each.kind == collision::Encounter::Kind::enclosed ||
            each.kind == collision::Encounter::Kind::half_enclosed);
  };
  std::optional<collision::Clearance> least = least_clearance(
      layout_.scene(), std::span(motion.pairs.all).subspan(first), motion.path.waypoints, 0.05, options_.interrupted);
  if (!least) return;
  if (std::ranges::any_of(motion.sweep.faults, may_overlap) || std::ranges::any_of(motion.sweep.doubts, may_overlap))
    least->at_least = 0;
  distance_ = std::min(distance_.value_or(Box::far), least->at_least);
  if (least->nearest.measure >= nearest_distance_) return;
  nearest_distance_ = least->nearest.measure;
  least->nearest.pair += first;
  const collision::Pair& pair = motion.pairs.all[least->nearest.pair];
  const auto& bodies = layout_.scene().bodies;
  nearest_deflection_ = bodies[pair.first].shape->error() + bodies[pair.second].shape->error();
  nearest_ = facts_of(motion, least->nearest);
  nearest_.push_back({"distance", nearest_distance_});
} catch (const Undecided&) {
  is_distance_known_ = false;
}

bool CellLog::add(vdm::Verdict verdict) {
  const bool is_violated = verdict.status == vdm::Status::violated;
  const cell::Step* const step = step_ ? &layout_.description().steps[*step_] : nullptr;
  const auto* const table = step != nullptr ? std::get_if<cell::TableMove>(&step->action) : nullptr;
  if (is_violated) {
    violated_.push_back(verdict.clause.id);
    if (!failed_step_) failed_step_ = step_ ? *step_ + 1 : 0;
    if (stops_at_first_fault(verdict.clause)) digests_[verdict.clause.id] += motion_digest_;
  }
  // What is not known of the robot need not be said at every step.
  if (const vdm::Verdict* const total = find_verdict(result_.verdicts, verdict.clause.id)) {
    std::erase_if(verdict.witnesses, [&](const vdm::Witness& each) {
      return !is_violated && each.points.empty() && std::ranges::any_of(total->witnesses, [&](const auto& earlier) {
        return earlier.message.ends_with(each.message);
      });
    });
  }
  for (vdm::Witness& witness : verdict.witnesses) {
    std::string place = step_ ? cell::label_of(*step, *step_) : "at the start";
    if (table != nullptr && !witness.lines.empty()) {
      place += fmt::format(", {} line{} {}", table->file, witness.lines.size() > 1 ? "s" : "",
                           fmt::join(witness.lines, " and "));
    }
    witness.message.insert(0, place + ": ");
    if (!episodes_.empty() && !stops_at_first_fault(verdict.clause)) episodes_.back().witnesses.push_back(witness);
    if (step != nullptr) witness.lines.assign(step->line > 0 ? 1 : 0, step->line);
  }
  accumulate(result_.verdicts, std::move(verdict));
  return !is_violated;
}

void CellLog::add_row(const std::string& name, std::vector<vdm::Fact> fields) {
  fields.insert(fields.begin(), {"step", std::uint64_t{step_.value_or(0) + 1}});
  rows_[name].items.push_back({"", vdm::Fact::Record{std::move(fields)}});
}

std::vector<std::string> CellLog::failures() const {
  std::vector<std::string> ids;
  for (const std::string& id : violated_) {
    if (!options_.may_be_excused(id) && std::ranges::count(ids, id) == 0) ids.push_back(id);
  }
  return ids;
}

void CellLog::leave_unjudged(std::size_t first, const std::vector<std::string>& causes) {
  const std::vector<cell::Step>& steps = layout_.description().steps;
  if (first >= steps.size()) return;
  const std::string names = first + 1 == steps.size() ? fmt::format("step {}", steps.size())
                                                      : fmt::format("steps {} to {}", first + 1, steps.size());
  const std::string where = step_ ? cell::label_of(steps[*step_], *step_) : "the start";
  std::string reason = step_ == first ? fmt::format("not judged, since {} is not completed", where)
                                      : fmt::format("not judged, since {} fails", where);
  if (causes.empty()) reason = "not judged, since the work was interrupted";
  result_.skipped.push_back({names, std::move(reason)});
  for (const vdm::Clause& clause : clauses_of_steps(steps, first, result_.verdicts)) {
    if (std::ranges::count(causes, clause.id) > 0) continue;
    accumulate(result_.verdicts, causes.empty() ? vdm::undecided(clause) : vdm::blocked(clause, causes));
  }
  // Whatever is forgiven or left out, a programme that was not followed to its end does not pass.
  if (std::ranges::all_of(causes, options_.may_be_excused)) result_.is_incomplete = true;
  is_distance_known_ = is_distance_known_ && distance_ == 0;
}

void CellLog::finish() {
  for (const auto& [id, digest] : digests_) {
    vdm::Verdict& verdict = verdict_for(result_.verdicts, id);
    // Where there are doubts too, a baseline must not turn the verdict into a pass.
    if (verdict.count_is_lower_bound || vdm::Truth::witness_limit() == vdm::Truth::max_witnesses) continue;
    verdict.faults = std::make_shared<const vdm::FaultRecord>(vdm::FaultRecord{.input_digest = digest});
  }
  std::vector<vdm::Fact>& facts = result_.facts;
  facts.push_back({"steps", std::uint64_t{layout_.description().steps.size()}});
  if (failed_step_) facts.push_back({"failed_step", *failed_step_});
  const trajectory::PlanningScene& planning = layout_.planning();
  if (distance_ && is_distance_known_ && planning.unknown_shapes.empty() && planning.unknown_obstacles.empty()) {
    facts.push_back({"distance", *distance_});
    // A requirement is on the true distance, of which the fact is only the lower end.
    const double at_most = nearest_distance_ + nearest_deflection_ + collision::least_graze;
    vdm::enclose(result_, "distance", {{*distance_, at_most}},
                 {{"graze", collision::least_graze}, {"deflection", nearest_deflection_}});
    if (first_collision_.empty()) facts.push_back({"nearest", vdm::Fact::Record{nearest_}});
  }
  if (!first_collision_.empty()) facts.push_back({"first_collision", vdm::Fact::Record{first_collision_}});
  for (auto& [name, rows] : rows_) facts.push_back({name, std::move(rows)});
  add_figure();
}

void CellLog::add_figure() {
  const std::size_t budget = options_.figure_budgets[outcome(result_) == vdm::Outcome::holds ? 0 : 1];
  if (budget == 0 || episodes_.empty()) return;
  if (has_dropped_episodes_)
    result_.notes.push_back(fmt::format("the figure has room only from step {} on", episodes_.front().label));
  const trajectory::PlanningScene& planning = layout_.planning();
  std::vector<std::string> names(planning.variables);
  for (std::size_t v = 0; v < names.size(); ++v) names[v] = planning.joints[v].name;
  const std::vector<Episode> all(std::make_move_iterator(episodes_.begin()), std::make_move_iterator(episodes_.end()));
  result_.figure = motion_figure(all, planning.robot_bodies, names, budget, options_.interrupted);
}

}  // namespace solidspec::checks
