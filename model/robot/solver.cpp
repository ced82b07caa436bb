#include "model/robot/solver.hpp"

#include <algorithm>
#include <numbers>
#include <random>

#include <Eigen/Cholesky>

namespace solidspec::robot {
namespace {

using Twist = Eigen::Matrix<double, 6, 1>;

constexpr double whole_turn = 2 * std::numbers::pi;

Eigen::Quaterniond rotation_of(const Pose& pose) {
  return Eigen::Quaterniond(Eigen::Vector4d(pose.xyzw.data()).stableNormalized());
}

/// Evenly from the usual part of the range, and the same with every standard library.
double drawn_from(const Range& range, std::mt19937_64& random) {
  const auto [low, high] = range.usual();
  return low + (high - low) * static_cast<double>(random() >> 11U) * 0x1p-53;
}

}  // namespace

Solver::Solver(const Chain& chain, Tolerance tolerance)
    : tool_{rotation_of(chain.tool), Eigen::Vector3d(chain.tool.position.data())},
      variables_(chain.joints.begin(), chain.joints.begin() + static_cast<std::ptrdiff_t>(chain.variables)),
      ranges_(chain.ranges()),
      is_periodic_(chain.variables, true),
      tolerance_(tolerance) {
  for (const auto& [mount, axis, position] : chain.steps) {
    const ChainJoint& joint = chain.joints[position];
    const Eigen::Vector3d origin(mount.position.data());
    const Range travel = Range{joint.low, joint.high}.usual();
    size_ += (steps_.empty() ? 0 : origin.norm() / 4) + (joint.turns ? 0 : (travel.high - travel.low) / 8);
    steps_.push_back({{rotation_of(mount), origin},
                      rotation_of(mount) * Eigen::Quaterniond(0, axis[0], axis[1], axis[2]),
                      Eigen::Vector3d(axis.data()),
                      joint.turns,
                      joint.variable,
                      joint.multiplier,
                      joint.offset});
    if (!joint.turns || joint.multiplier != std::round(joint.multiplier)) is_periodic_[joint.variable] = false;
  }
  size_ += tool_.translation.norm() / 4;
  if (!(size_ > 0)) size_ = 1;
}

template <class Visit>
Solver::Frame Solver::walked(std::span<const double> values, const Visit& visit) const {
  Frame frame{Eigen::Quaterniond::Identity(), Eigen::Vector3d::Zero()};
  for (const Step& step : steps_) {
    const double value = step.multiplier * values[step.variable] + step.offset;
    frame.translation += frame.rotation * step.mount.translation;
    if (step.turns) {
      frame.rotation *= Eigen::Quaterniond(step.mount.rotation.coeffs() * std::cos(value / 2) +
                                           step.half_turned.coeffs() * std::sin(value / 2));
    } else {
      frame.rotation *= step.mount.rotation;
      frame.translation += frame.rotation * step.axis * value;
    }
    visit(step, frame);
  }
  return {frame.rotation * tool_.rotation, frame.translation + frame.rotation * tool_.translation};
}

Pose Solver::forward(std::span<const double> values) const {
  const Frame tip = walked(values, [](const Step& /*step*/, const Frame& /*frame*/) {});
  const Eigen::Vector4d q = tip.rotation.coeffs() * std::copysign(1.0, tip.rotation.w());
  return {{tip.translation.x() + 0.0, tip.translation.y() + 0.0, tip.translation.z() + 0.0},
          {q.x() + 0.0, q.y() + 0.0, q.z() + 0.0, q.w() + 0.0}};
}

class Solver::Search {
 public:
  Search(const Solver& solver, const Goal& goal)
      : solver_(solver),
        wanted_{rotation_of(goal.pose), Eigen::Vector3d(goal.pose.position.data())},
        ranges_(solver.ranges_),
        columns_(ranges_.size()),
        is_held_(ranges_.size()) {
    for (std::size_t v = 0; v < ranges_.size(); ++v) {
      if (!may_move(goal.motion, solver.variables_[v]) || ranges_[v].low > ranges_[v].high)
        ranges_[v] = {goal.start[v], goal.start[v]};
    }
  }

  std::optional<Values> from(Values values) {
    std::mt19937_64 random(1);  // NOLINT(*-random-generator-seed)
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      if (descend(values)) return values;
      for (std::size_t v = 0; v < values.size(); ++v) values[v] = drawn_from(ranges_[v], random);
    }
    return std::nullopt;
  }

  /// From a start that lies this share of the way to random values.
  std::optional<Values> from_between(Values values, double share, std::mt19937_64& random) {
    for (std::size_t v = 0; v < values.size(); ++v)
      values[v] = std::lerp(values[v], drawn_from(ranges_[v], random), share);
    return descend(values) ? std::optional(std::move(values)) : std::nullopt;
  }

  Values near(Values values) {
    constexpr double settled = 1e-27;  // A few units of the last place, squared.
    may_wrap_ = false;
    for (std::size_t v = 0; v < values.size(); ++v)
      ranges_[v] = {std::min(ranges_[v].low, values[v]), std::max(ranges_[v].high, values[v])};
    Values best = values;
    double least = std::numeric_limits<double>::infinity();
    for (int step = 0, idle = 0; step < most_steps && idle < patience; ++step) {
      const Twist error = error_at(values);
      const double square = error.squaredNorm();
      idle = square < 0.8 * least ? 0 : idle + 1;
      if (square < least) {
        least = square;
        best = values;
      }
      if (!std::isfinite(square) || square <= settled) break;
      advance(values, error, 0.05 * square + 1e-12);
    }
    return best;
  }

 private:
  static constexpr int most_steps = 100;
  static constexpr int patience = 4;

  /// What is left to go, with the Jacobian's columns as a side effect.
  Twist error_at(const Values& values) {
    for (Twist& column : columns_) column.setZero();
    const Frame tip = solver_.walked(values, [&](const Step& step, const Frame& frame) {
      const Eigen::Vector3d axis = frame.rotation * step.axis * step.multiplier;
      Twist& column = columns_[step.variable];
      column.head<3>() += step.turns ? frame.translation.cross(axis) : axis;
      if (step.turns) column.tail<3>() += axis;
    });
    for (Twist& column : columns_)
      column.head<3>() = (column.head<3>() + column.tail<3>().cross(tip.translation)) / solver_.size_;
    const Eigen::AngleAxisd rotation(wanted_.rotation * tip.rotation.conjugate());
    Twist error;
    error << (wanted_.translation - tip.translation) / solver_.size_, rotation.axis() * rotation.angle();
    return error;
  }

  /// The error as a share of the tolerance.
  double miss(const Twist& error) const {
    return std::max(error.head<3>().norm() * solver_.size_ / solver_.tolerance_.position,
                    error.tail<3>().norm() / solver_.tolerance_.angle);
  }

  /// The same posture by whole turns if that is within the range, and otherwise the nearer limit.
  double confined(std::size_t v, double value) const {
    const auto [low, high] = ranges_[v];
    if (low <= value && value <= high) return value;
    const double turned = value - whole_turn * std::round((value - (low + high) / 2) / whole_turn);
    const bool wraps = may_wrap_ && solver_.is_periodic_[v] && low <= turned && turned <= high;
    return wraps ? turned : std::clamp(value, low, high);
  }

  /// A variable that the step would only press against its limit is held, and the step is shared out again.
  void advance(Values& values, const Twist& error, double damping) {
    for (std::size_t v = 0; v < values.size(); ++v) is_held_[v] = ranges_[v].low == ranges_[v].high;
    Twist pull;
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      Eigen::Matrix<double, 6, 6> normal = Eigen::Matrix<double, 6, 6>::Identity() * damping;
      for (std::size_t v = 0; v < values.size(); ++v) {
        if (!is_held_[v]) normal.noalias() += columns_[v] * columns_[v].transpose();
      }
      pull = normal.llt().solve(error);
      for (std::size_t v = 0; v < values.size(); ++v) {
        const bool is_at_limit = values[v] == ranges_[v].low || values[v] == ranges_[v].high;
        if (!is_held_[v] && is_at_limit && confined(v, values[v] + columns_[v].dot(pull)) == values[v])
          is_held_[v] = has_changed = true;
      }
    }
    for (std::size_t v = 0; v < values.size(); ++v) {
      if (!is_held_[v]) values[v] = confined(v, values[v] + columns_[v].dot(pull));
    }
  }

  /// Goes on well past the tolerance while that is cheap, and gives up on a start that has stopped making headway.
  bool descend(Values& values) {
    double least_miss = 0.99;
    std::optional<Values> best;
    double milestone = std::numeric_limits<double>::infinity();
    for (int step = 0, idle = 0; step < most_steps && idle < patience && least_miss > 1e-4; ++step) {
      const Twist error = error_at(values);
      const double square = error.squaredNorm();
      if (!std::isfinite(square)) break;
      if (miss(error) < least_miss) {
        least_miss = miss(error);
        best = values;
      }
      idle = square < 0.8 * milestone ? 0 : idle + 1;
      if (idle == 0) milestone = square;
      advance(values, error, 0.05 * square + 1e-12);
    }
    if (best) values = *best;
    return best.has_value();
  }

  const Solver& solver_;
  Frame wanted_;
  std::vector<Range> ranges_;
  std::vector<Twist> columns_;
  std::vector<bool> is_held_;
  bool may_wrap_ = true;
};

Values Solver::approach(const Pose& pose, Values values) const {
  Search search(*this, {pose, values});
  return search.near(std::move(values));
}

void Solver::unwind(Values& values, const Values& start) const {
  for (std::size_t v = 0; v < ranges_.size(); ++v) {
    const double nearer = values[v] - whole_turn * std::round((values[v] - start[v]) / whole_turn);
    if (is_periodic_[v] && ranges_[v].low <= nearer && nearer <= ranges_[v].high) values[v] = nearer;
  }
}

std::vector<Values> Solver::answers(const Goal& goal, int round) const {
  Search search(*this, goal);
  std::mt19937_64 random(static_cast<std::uint64_t>(round));
  std::vector<Values> found;
  for (int attempt = 0; attempt < starts_in_round; ++attempt) {
    auto values = search.from_between(goal.start, std::min(1.0, 2.0 * attempt / starts_in_round), random);
    if (values) unwind(found.emplace_back(std::move(*values)), goal.start);
  }
  std::ranges::stable_sort(found, {}, [&](const Values& values) {
    double sum = 0;
    for (std::size_t v = 0; v < values.size(); ++v) sum += (values[v] - goal.start[v]) * (values[v] - goal.start[v]);
    return sum;
  });
  return found;
}

std::optional<Solution> Solver::inverse(const Goal& goal) const {
  std::optional<Values> found = Search(*this, goal).from(goal.start);
  if (!found) return std::nullopt;
  Solution solution{std::move(*found), {}};
  unwind(solution.values, goal.start);
  if (goal.motion != Motion::interleaved) return solution;
  Values values = goal.start;
  for (std::size_t v = 0; v < values.size(); ++v) {
    if (std::exchange(values[v], solution.values[v]) != solution.values[v]) solution.path.push_back(values);
  }
  return solution;
}

}  // namespace solidspec::robot
