#include "model/trajectory/free_answer.hpp"

#include <algorithm>
#include <set>

#include "model/robot/solver.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::trajectory {
namespace {

class FreeAnswerSearch {
 public:
  FreeAnswerSearch(const PlanningScene& planning, std::span<const collision::Pair> pairs, collision::Configuration rest,
                   const robot::Chain& chain, const robot::Goal& goal, const std::atomic<bool>* interrupted)
      : planning_(planning),
        pairs_(pairs),
        rest_(std::move(rest)),
        goal_(goal),
        interrupted_(interrupted),
        pairs_moved_by_(chain.variables),
        is_moved_(pairs.size()) {
    std::map<std::size_t, std::size_t> movers;
    for (std::size_t v = 0; v < chain.variables; ++v) {
      const std::optional<std::size_t> place = planning.variable_named(chain.joints[v].name);
      if (!place) throw InternalError("the scene lacks the chain's joint " + chain.joints[v].name);
      places_.push_back(*place);
      if (may_move(goal.motion, chain.joints[v])) movers[*place] = v;
    }
    const std::vector<collision::Body>& bodies = planning.scene.bodies;
    for (std::size_t p = 0; p < pairs.size(); ++p) {
      for (const std::size_t v :
           planning.variables_between(bodies[pairs[p].first].link, bodies[pairs[p].second].link)) {
        if (!movers.contains(v)) continue;
        is_moved_[p] = true;
        if (is_interleaved()) pairs_moved_by_[movers[v]].push_back(p);
      }
    }
  }

  FreeAnswer among_answers_of(const robot::Solver& solver) {
    const std::optional<robot::Solution> first = solver.inverse(goal_);
    if (!first) return {Ending::no_answer, {}, {in_scene(goal_.start)}};
    best_ = first->values;
    if (is_interleaved() && has_fault(swept(pairs_, {in_scene(goal_.start)}), pairs_)) {
      return {Ending::start_collides, {}, {in_scene(goal_.start)}};
    }
    consider(first->values);
    for (int round = 0; round < robot::Solver::most_attempts / robot::Solver::starts_in_round && !is_over(); ++round) {
      for (const robot::Values& values : solver.answers(goal_, round)) {
        if (!is_over()) consider(values);
      }
    }
    FreeAnswer found{
        ending_, robot::Solution{best_, {}}, {in_scene(is_interleaved() ? goal_.start : best_)}, tried_.size()};
    if (!is_interleaved()) return found;
    robot::Values values = goal_.start;
    for (const std::size_t v : ending_ == Ending::found ? best_order_ : joints_to_move(best_)) {
      values[v] = best_[v];
      found.solution->path.push_back(values);
      found.waypoints.push_back(in_scene(values));
    }
    return found;
  }

 private:
  using Ending = FreeAnswer::Ending;
  using Order = std::vector<std::size_t>;

  /// Answers whose joints all differ by less than this are the same.
  static constexpr double same_answer = 1e-4;
  /// What grazes in this many answers does so because of the pose, most likely.
  static constexpr int most_doubtful_answers = 16;
  static constexpr std::size_t most_culprits = 8;
  /// Of one joint, on the way to one answer and to all. The first is enough for every order of seven joints.
  static constexpr int most_moves_for_answer = 7 * 64;
  static constexpr int most_moves = 5000;

  bool is_interleaved() const { return goal_.motion == robot::Motion::interleaved; }

  bool is_over() const {
    return is_settled_ || doubtful_answers_ == most_doubtful_answers || moves_ >= most_moves ||
           (interrupted_ != nullptr && *interrupted_);
  }

  collision::Configuration in_scene(const robot::Values& values) const {
    collision::Configuration all = rest_;
    for (std::size_t v = 0; v < values.size(); ++v) all[places_[v]] = values[v];
    return all;
  }

  collision::Sweep swept(std::span<const collision::Pair> pairs,
                         const std::vector<collision::Configuration>& waypoints) const {
    return pairs.empty() ? collision::Sweep() : sweep(planning_.scene, pairs, waypoints, interrupted_);
  }

  bool has_fault(const collision::Sweep& found, std::span<const collision::Pair> pairs) const {
    return std::ranges::any_of(
        found.faults, [&](const collision::Encounter& each) { return !planning_.has_stand_in(pairs[each.pair]); });
  }

  bool is_new(const robot::Values& values) {
    const auto is_same = [&](const robot::Values& other) {
      return std::ranges::equal(values, other, [](double a, double b) { return std::abs(a - b) < same_answer; });
    };
    if (std::ranges::any_of(tried_, is_same)) return false;
    tried_.push_back(values);
    return true;
  }

  /// The pairs that are in doubt, among those that the chain moves. None if anything collides.
  std::optional<std::set<std::size_t>> doubts_at(const robot::Values& values) {
    const std::vector<collision::Configuration> at{in_scene(values)};
    // What spoilt one answer mostly spoils the next, and one pair is tested sooner than all.
    for (const collision::Pair& culprit : culprits_) {
      if (!swept({&culprit, 1}, at).faults.empty()) return std::nullopt;
    }
    const collision::Sweep found = swept(pairs_, at);
    std::set<std::size_t> doubts;
    std::optional<collision::Pair> culprit;
    for (const collision::Encounter& each : found.faults) {
      if (planning_.has_stand_in(pairs_[each.pair])) {
        doubts.insert(each.pair);
        continue;
      }
      if (!culprit) culprit = pairs_[each.pair];
      if (is_moved_[each.pair]) continue;
      ending_ = Ending::always_collides;
      is_settled_ = true;
    }
    if (culprit) {
      culprits_.insert(culprits_.begin(), *culprit);
      if (culprits_.size() > most_culprits) culprits_.pop_back();
      return std::nullopt;
    }
    for (const collision::Encounter& each : found.doubts) doubts.insert(each.pair);
    std::erase_if(doubts, [&](std::size_t pair) { return !is_moved_[pair]; });
    return doubts;
  }

  void consider(const robot::Values& values) {
    if (!is_new(values)) return;
    const std::optional<std::set<std::size_t>> doubts = doubts_at(values);
    if (!doubts) return;
    const std::optional<Order> order = is_interleaved() ? free_order(values, *doubts) : Order();
    const bool is_better = order ? ending_ != Ending::found || doubts->empty() : ending_ == Ending::answers_collide;
    if (order && !doubts->empty()) ++doubtful_answers_;
    if (!is_better) return;
    best_ = values;
    best_order_ = order.value_or(Order());
    ending_ = order ? Ending::found : Ending::paths_collide;
    is_settled_ = order && doubts->empty();
  }

  Order joints_to_move(const robot::Values& answer) const {
    Order joints;
    for (std::size_t v = 0; v < answer.size(); ++v) {
      if (answer[v] != goal_.start[v]) joints.push_back(v);
    }
    return joints;
  }

  /// A graze is put up with only where no order avoids it: at the start, and at the answer.
  bool is_free_move(const robot::Values& from, const robot::Values& to, std::size_t joint,
                    const std::set<std::size_t>& doubts_at_answer) {
    ++moves_;
    const std::vector<std::size_t>& numbers = pairs_moved_by_[joint];
    std::vector<collision::Pair> pairs(numbers.size());
    std::ranges::transform(numbers, pairs.begin(), [&](std::size_t p) { return pairs_[p]; });
    const collision::Sweep found = swept(pairs, {in_scene(from), in_scene(to)});
    const auto is_unavoidable = [&](const collision::Encounter& each) {
      return each.free_until == collision::Moment{} || doubts_at_answer.contains(numbers[each.pair]);
    };
    return !has_fault(found, pairs) && std::ranges::all_of(found.faults, is_unavoidable) &&
           std::ranges::all_of(found.doubts, is_unavoidable);
  }

  /// A search in depth. Where the arm stands depends on which joints have moved, and not on their order.
  std::optional<Order> free_order(const robot::Values& answer, const std::set<std::size_t>& doubts) {
    const int last_move = moves_ + most_moves_for_answer + static_cast<int>(answer.size());
    std::set<robot::Values> visited;
    std::vector<std::pair<robot::Values, std::size_t>> way{{goal_.start, 0}};  // Each with the next joint to try.
    while (!way.empty() && way.back().first != answer) {
      if (moves_ == last_move || is_over()) return std::nullopt;
      const robot::Values& here = way.back().first;
      const std::size_t joint = way.back().second++;
      if (joint == answer.size()) {
        way.pop_back();
      } else if (here[joint] != answer[joint]) {
        robot::Values next = here;
        next[joint] = answer[joint];
        if (visited.contains(next) || !is_free_move(here, next, joint, doubts)) continue;
        visited.insert(next);
        way.emplace_back(std::move(next), 0);
      }
    }
    if (way.empty()) return std::nullopt;
    Order order(way.size() - 1);
    for (std::size_t i = 0; i < order.size(); ++i) order[i] = way[i].second - 1;
    return order;
  }

  const PlanningScene& planning_;
  std::span<const collision::Pair> pairs_;
  collision::Configuration rest_;
  const robot::Goal& goal_;
  const std::atomic<bool>* interrupted_;
  std::vector<std::size_t> places_;  ///< Of the chain's variables among the scene's.
  std::vector<std::vector<std::size_t>> pairs_moved_by_;
  std::vector<bool> is_moved_;

  std::vector<robot::Values> tried_;
  std::vector<collision::Pair> culprits_;
  robot::Values best_;
  Order best_order_;
  Ending ending_ = Ending::answers_collide;
  bool is_settled_ = false;
  int doubtful_answers_ = 0;
  int moves_ = 0;
};

}  // namespace

FreeAnswer free_answer(const PlanningScene& planning, std::span<const collision::Pair> pairs,
                       const collision::Configuration& rest, const robot::Chain& chain, const robot::Goal& goal,
                       const robot::Tolerance& tolerance, const std::atomic<bool>* interrupted) {
  return FreeAnswerSearch(planning, pairs, rest, chain, goal, interrupted)
      .among_answers_of(robot::Solver(chain, tolerance));
}

}  // namespace solidspec::trajectory
