#include "spec/cell/contract.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "spec/trajectory/contract.hpp"
#include "spec/trajectory/kinematic_tree.hpp"

namespace solidspec::cell {
namespace {

using collision::Configuration;
using trajectory::Path;

/// How far a table's first row may be from where the arm is, in metres and radians: what four and three decimals lose,
/// twice over. The way to that row is swept like the rest.
constexpr robot::Tolerance start_gap{1e-4, 1e-3};

vdm::Answer keeps_to_limits(const Layout& layout, const Path& path) {
  return trajectory::trajectory_clauses().within_limits.answer(layout.planning(), path, robot::Tolerance::standard());
}

vdm::Answer keeps_to_velocities(const Layout& layout, const Path& path) {
  return trajectory::trajectory_clauses().within_velocity_limits.answer(layout.planning(), path,
                                                                        robot::Tolerance::standard());
}

vdm::Witness advised_witness(const Swept& motion, const collision::Encounter& encounter) {
  const Path ends{{motion.path.waypoints.front(), motion.path.waypoints.back()}};
  vdm::Witness witness =
      trajectory::witness_of(motion.layout.planning(), motion.pairs.all, motion.shares.empty() ? motion.path : ends,
                             motion.as_written(encounter), motion.sweep.graze);
  witness.message += motion.layout.advice(motion.pairs.all[encounter.pair], encounter, motion.is_start);
  return witness;
}

/// Of the pairs from `first` up to `end`.
vdm::Answer keep_apart(const Swept& motion, std::size_t first, std::size_t end, bool may_lack_pairs) {
  const trajectory::PlanningScene& planning = motion.layout.planning();
  const auto is_own = [&](const collision::Encounter& each) { return each.pair >= first && each.pair < end; };
  vdm::Answer answer(first == end ? vdm::Truth::vacuous() : vdm::Truth(), {{"graze", motion.sweep.graze}});
  for (const collision::Encounter& each : motion.sweep.faults) {
    if (is_own(each)) answer.truth.add_fault([&] { return advised_witness(motion, each); });
  }
  std::vector<vdm::Witness> doubts;
  for (const collision::Encounter& each : motion.sweep.doubts) {
    if (is_own(each) && doubts.size() < vdm::Truth::max_witnesses) doubts.push_back(advised_witness(motion, each));
  }
  if (may_lack_pairs && !planning.unknown_shapes.empty()) {
    // The start names them all, so that the moves need not.
    for (const auto& [link, reason, line] :
         std::span(planning.unknown_shapes).first(motion.is_start ? planning.unknown_shapes.size() : 1))
      doubts.push_back({fmt::format("the shape of link '{}' is not known: {}", link, reason)});
  } else if (may_lack_pairs && planning.robot_bodies == 0) {
    doubts.push_back({"no link of the robot has a shape to test"});
  }
  for (const std::string& reason : planning.unknown_obstacles) doubts.push_back({reason});
  if (!doubts.empty()) answer.doubts = std::move(doubts);
  double deflection = 0;
  for (const collision::Pair& pair : std::span(motion.pairs.all).subspan(first, end - first)) {
    deflection = std::max(deflection, planning.scene.bodies[pair.first].shape->error() +
                                          planning.scene.bodies[pair.second].shape->error());
  }
  if (deflection > 0) answer.tolerances.push_back({"deflection", deflection});
  return answer;
}

vdm::Answer parts_are_supported(const Layout& layout, const Configuration& values) {
  vdm::Answer answer(vdm::Truth::vacuous(), {{"distance", usual_tolerance}});
  for (std::size_t item = 0; item < layout.items(); ++item) {
    const ItemEntry& part = layout.entry(item);
    if (!part.on) continue;
    const collision::Pair pair{layout.body_of(item), layout.body_of(layout.item_named(*part.on))};
    const auto gap = collision::least_clearance(layout.scene(), {&pair, 1}, {&values, 1});
    if (!gap) continue;
    const auto& [at_least, nearest, is_accurate] = *gap;
    vdm::Witness witness{.message = fmt::format("'{}' is {:.3g} m from '{}', on which it is said to rest", part.name,
                                                nearest.measure, *part.on),
                         .points = {nearest.points[0].at, nearest.points[1].at},
                         .lines = {part.line},
                         .measurement = nearest.measure,
                         .tolerance = usual_tolerance};
    answer.truth &= vdm::or_else(at_least <= usual_tolerance, [&] { return witness; });
    if (is_accurate || at_least > usual_tolerance) continue;
    witness.message = fmt::format("how far '{}' is from '{}' was not settled", part.name, *part.on);
    (answer.doubts ? *answer.doubts : answer.doubts.emplace()).push_back(std::move(witness));
  }
  return answer;
}

vdm::Answer starts_at(const Layout& layout, const Path& path, const Configuration& here) {
  vdm::Truth truth;
  for (std::size_t i = 0; i < here.size(); ++i) {
    const robot::ChainJoint& joint = layout.planning().joints[i];
    const double first = path.waypoints.front()[i];
    const double gap = std::abs(first - here[i]);
    truth &= vdm::or_else(gap <= start_gap.of_joint(joint.turns), [&] {
      return vdm::Witness{
          .message = fmt::format("the first row has '{}' at {:.7g}, but the arm has it at {:.7g}; put a move to that "
                                 "row before this step",
                                 joint.name, first, here[i]),
          .lines = {path.lines.front()},
          .measurement = gap,
          .tolerance = start_gap.of_joint(joint.turns)};
    });
  }
  return {truth, start_gap.listed()};
}

auto centre_gap(const Layout& layout, const collision::Frame& frame, const Configuration& values) {
  return robot::gap_between(robot::frame_of(pose_at(centre_at(layout, values))), robot::frame_of(pose_at(frame)));
}

/// By other code than the solver's.
bool is_followed(const Layout& layout, const Line& line, const robot::Tolerance& tolerance) {
  const collision::Frame start = centre_at(layout, line.waypoints.front());
  const Vec3 way = line.goal.translation - start.translation;
  const double turn = centre_gap(layout, line.goal, line.waypoints.front()).angle;
  const auto is_on_the_way = [&](const Configuration& values) {
    const Vec3 gone = centre_at(layout, values).translation - start.translation;
    const double share = way == Vec3{} ? 0 : std::clamp(dot(gone, way) / dot(way, way), 0.0, 1.0);
    return length(gone - way * share) <= tolerance.position &&
           centre_gap(layout, start, values).angle + centre_gap(layout, line.goal, values).angle <=
               turn + 4 * tolerance.angle;
  };
  return std::ranges::all_of(line.waypoints, is_on_the_way) &&
         centre_gap(layout, line.goal, line.waypoints.back()).is_within(tolerance);
}

vdm::Answer follows(const Layout& layout, const Line& line) {
  const robot::Tolerance tolerance = robot::Tolerance::standard();
  if (line.out_of_reach) return {vdm::or_else(false, [&] { return *line.out_of_reach; }), tolerance.listed()};
  if (line.reached == 1 && is_followed(layout, line, tolerance)) return {true, tolerance.listed()};
  const std::string message = line.reached == 1 ? "the waypoints that were found leave the line"
                                                : fmt::format("no way along the line was found past {:.3g}% of it: {}",
                                                              100 * line.reached, line.reason);
  return vdm::Answer::undecided({{message, {centre_at(layout, line.waypoints.back()).translation.at}}},
                                tolerance.listed());
}

vdm::Clause toleranced(std::string id, std::string statement, std::string formula) {
  return with_basis(vdm::Basis::toleranced, {std::move(id), std::move(statement), std::move(formula)});
}

}  // namespace

collision::Encounter Swept::as_written(collision::Encounter encounter) const {
  if (shares.empty()) return encounter;
  for (collision::Moment* const moment : {&encounter.moment, &encounter.free_until}) {
    const std::size_t to = std::min(moment->segment + 1, shares.size() - 1);
    *moment = {0, std::lerp(shares[moment->segment], shares[to], moment->share)};
  }
  return encounter;
}

std::vector<double> shares_along(const Layout& layout, const Line& line) {
  const collision::Frame start = centre_at(layout, line.waypoints.front());
  const auto whole = centre_gap(layout, line.goal, line.waypoints.front());
  std::vector<double> shares;
  for (const Configuration& values : line.waypoints) {
    // Distance and angle grow in proportion, so their sum serves for a shift, a turn or both.
    const auto gone = centre_gap(layout, start, values);
    const double share = (gone.distance + gone.angle) / (whole.distance + whole.angle);
    shares.push_back(shares.empty() ? 0 : share < 1 ? share : 1);
  }
  return shares;
}

collision::Frame centre_at(const Layout& layout, const Configuration& values) {
  return link_frames(layout.scene(), values)[layout.tool_link()] *
         trajectory::matrix_frame_of(layout.description().tool.centre);
}

const MotionClauses& motion_clauses() {
  using vdm::rule;
  static const MotionClauses all{
      rule(toleranced("cell.start.within-limits", "every joint starts within its limits",
                      "∀ j · low(j) ≤ q(j) ≤ high(j)"),
           keeps_to_limits),
      rule(toleranced("cell.start.free",
                      "at the start no two bodies touch, but for fixtures and for declared contacts, to their depth",
                      "∀ {a, b} ∈ pairs · apart(a, b) ∨ depth(a, b) < contact(a, b)"),
           [](const Swept& start) { return keep_apart(start, 0, start.pairs.all.size(), true); }),
      rule(toleranced("cell.start.supported", "each part touches what it is said to rest on",
                      "∀ p ∈ parts · distance(p, on(p)) ≤ tolerance"),
           parts_are_supported),
      rule(toleranced("cell.move.continuous", "a table's first row is where the arm is", "path(0) = q"), starts_at),
      rule(toleranced("cell.move.within-limits", "every joint stays within its limits",
                      "∀ t, j · low(j) ≤ path(t)(j) ≤ high(j)"),
           keeps_to_limits),
      rule(toleranced("cell.move.within-velocities", "in a table with times, no joint is faster than its limit",
                      "∀ t, j · |path′(t)(j)| ≤ velocity(j)"),
           keeps_to_velocities),
      rule(toleranced("cell.move.follows-line",
                      "joint values are found that take the tool's centre point along the line to its pose",
                      "(∀ q ∈ waypoints · centre(q) ∈ line) ∧ centre(last) = goal"),
           follows),
      rule(toleranced("cell.move.keeps-grip", "while a part is held, no joint moves a finger against the tool's link",
                      "∀ t, j ∈ joints(finger, tool) · lever(j) · |path(t)(j) − picked(j)| ≤ tolerance"),
           grip_persists),
      rule(toleranced("cell.move.opens-first",
                      "if fingers have placed a part, or closed on one without picking it, one is off it by the first "
                      "waypoint at which the arm has left",
                      "let q = first waypoint · centre(q) ≠ centre(placed) in ∃ f ∈ fingers · f(q) ≠ f(placed) ∧ "
                      "apart(f(q), part)"),
           opens_before_leaving),
      rule(toleranced("cell.move.collision-free",
                      "at every moment the robot and what it holds keep the margin from all that is at rest, and the "
                      "part is clear of the robot, but for the contacts of this step, to their depth",
                      "∀ t, {a, b} ∈ pairs · distance(a, b, t) > margin ∨ depth(a, b, t) < contact(a, b, step)"),
           [](const Swept& move) {
             return keep_apart(move, move.pairs.of_robot, move.pairs.all.size(), move.layout.items() > 0);
           }),
      rule(toleranced("cell.move.no-self-collision", "at every moment the robot's links and its tool are apart",
                      "∀ t, {a, b} ∈ tested links · apart(a, b, t) ∨ depth(a, b, t) < contact(a, b, step)"),
           [](const Swept& move) { return keep_apart(move, 0, move.pairs.of_robot, true); })};
  return all;
}

}  // namespace solidspec::cell
