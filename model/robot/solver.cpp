#include "solidspec/model/robot/solver.hpp"

#include <numbers>
#include <random>

#include <Eigen/Cholesky>

#include "solidspec/model/robot/sine.hpp"

namespace solidspec::robot {
namespace {

using Twist = Eigen::Matrix<double, 6, 1>;

constexpr double whole_turn = 2 * std::numbers::pi;

Eigen::Matrix3d axes_of(const Pose& pose) {
  return Eigen::Quaterniond(Eigen::Vector4d(pose.xyzw.data()).stableNormalized()).toRotationMatrix();
}

Eigen::Matrix3d with_z_along(const Xyz& axis) {
  const Eigen::Vector3d z(axis.data());
  const Eigen::Vector3d x = z.unitOrthogonal();
  Eigen::Matrix3d axes;
  axes << x, z.cross(x), z;
  return axes;
}

}  // namespace

Solver::Solver(const Chain& chain, Tolerance tolerance)
    : variables_(chain.joints.begin(), chain.joints.begin() + static_cast<std::ptrdiff_t>(chain.variables)),
      ranges_(chain.ranges()),
      is_periodic_(chain.variables, true),
      tolerance_(tolerance) {
  Eigen::Matrix3d back = Eigen::Matrix3d::Identity();
  const auto mounted = [&](const Pose& pose, const Eigen::Matrix3d& then) {
    const Eigen::Vector3d origin(pose.position.data());
    Frame frame{back * axes_of(pose) * then, back * origin};
    size_ += steps_.empty() ? 0 : origin.norm() / 4;
    back = then.transpose();
    return frame;
  };
  for (const ChainStep& step : chain.steps) {
    const ChainJoint& joint = chain.joints[step.joint];
    steps_.push_back(
        {mounted(step.mount, with_z_along(step.axis)), joint.turns, joint.variable, joint.multiplier, joint.offset});
    if (!joint.turns || joint.multiplier != std::round(joint.multiplier)) is_periodic_[joint.variable] = false;
    if (!joint.turns) size_ += (joint.high - joint.low) / 8;
  }
  tool_ = mounted(chain.tool, Eigen::Matrix3d::Identity());
  if (!(size_ > 0)) size_ = 1;
}

template <class Visit>
Solver::Frame Solver::walked(std::span<const double> values, const Visit& visit) const {
  Eigen::Matrix3d axes = Eigen::Matrix3d::Identity();
  Eigen::Vector3d origin = Eigen::Vector3d::Zero();
  for (const Step& step : steps_) {
    origin += axes * step.mount.origin;
    const Eigen::Matrix3d seat = axes * step.mount.axes;
    visit(step, origin, seat);
    const double value = step.multiplier * values[step.variable] + step.offset;
    axes = seat;
    if (step.turns) {
      const auto [sine, cosine] = sine_and_cosine(value);
      axes.col(0) = cosine * seat.col(0) + sine * seat.col(1);
      axes.col(1) = cosine * seat.col(1) - sine * seat.col(0);
    } else {
      origin += value * seat.col(2);
    }
  }
  return {axes * tool_.axes, origin + axes * tool_.origin};
}

Pose Solver::forward(std::span<const double> values) const {
  const Frame tip = walked(values, [](const auto&... /*joint*/) {});
  const Eigen::Quaterniond turn(tip.axes);
  const Eigen::Vector4d q = turn.coeffs() * (turn.w() < 0 ? -1 : 1);
  return {{tip.origin.x() + 0.0, tip.origin.y() + 0.0, tip.origin.z() + 0.0},
          {q.x() + 0.0, q.y() + 0.0, q.z() + 0.0, q.w() + 0.0}};
}

class Solver::Search {
 public:
  Search(const Solver& solver, const Goal& goal)
      : solver_(solver),
        wanted_{axes_of(goal.pose), Eigen::Vector3d(goal.pose.position.data())},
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
      for (std::size_t v = 0; v < values.size(); ++v) {
        const auto [low, high] =
            std::isfinite(ranges_[v].high - ranges_[v].low) ? ranges_[v] : Range{-whole_turn / 2, whole_turn / 2};
        values[v] = low + (high - low) * static_cast<double>(random() >> 11U) * 0x1p-53;
      }
    }
    return std::nullopt;
  }

 private:
  /// What is left to go, with the Jacobian's columns as a side effect.
  Twist error_at(const Values& values) {
    for (Twist& column : columns_) column.setZero();
    const Frame tip =
        solver_.walked(values, [&](const Step& step, const Eigen::Vector3d& origin, const Eigen::Matrix3d& seat) {
          const Eigen::Vector3d axis = seat.col(2) * step.multiplier;
          Twist& column = columns_[step.variable];
          column.head<3>() += step.turns ? origin.cross(axis) : axis;
          if (step.turns) column.tail<3>() += axis;
        });
    for (Twist& column : columns_)
      column.head<3>() = (column.head<3>() + column.tail<3>().cross(tip.origin)) / solver_.size_;
    const Eigen::AngleAxisd turn(Eigen::Matrix3d(wanted_.axes * tip.axes.transpose()));
    Twist error;
    error << (wanted_.origin - tip.origin) / solver_.size_, turn.axis() * turn.angle();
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
    return solver_.is_periodic_[v] && low <= turned && turned <= high ? turned : std::clamp(value, low, high);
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
    constexpr int most_steps = 100;
    constexpr int patience = 4;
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
};

std::optional<Solution> Solver::inverse(const Goal& goal) const {
  std::optional<Values> found = Search(*this, goal).from(goal.start);
  if (!found) return std::nullopt;
  Solution solution{std::move(*found), {}};
  if (goal.motion != Motion::interleaved) return solution;
  Values values = goal.start;
  for (std::size_t v = 0; v < values.size(); ++v) {
    if (std::exchange(values[v], solution.values[v]) != solution.values[v]) solution.path.push_back(values);
  }
  return solution;
}

}  // namespace solidspec::robot
