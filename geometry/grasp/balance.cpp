#include "geometry/grasp/balance.hpp"

#include <vector>

// Wolfe's search for the point of least norm in a convex set, which here is that of the pushes' wrenches.

namespace solidspec::grasp {
namespace {

struct Wrench {
  Vec3 force;
  Vec3 torque;
};

long double inner(const Wrench& a, const Wrench& b) {
  long double sum = 0;
  for (std::size_t i = 0; i < 3; ++i)
    sum += static_cast<long double>(a.force[i]) * b.force[i] + static_cast<long double>(a.torque[i]) * b.torque[i];
  return sum;
}

/// The wrench that reaches farthest against the given one.
Wrench most_against(std::span<const Push> pushes, double slope, const Wrench& given) {
  Wrench best{};
  double least = Box::far;
  for (const auto& [point, normal] : pushes) {
    const Vec3 cost = given.force + cross(given.torque, point);
    const Vec3 sideways = cross(cross(normal, cost), normal);
    const Vec3 force = sideways == Vec3{} ? normal : normal - sideways * (slope / length(sideways));
    if (dot(force, cost) >= least) continue;
    least = dot(force, cost);
    best = {force, cross(point, force)};
  }
  return best;
}

/// The weights of the point of least norm in the wrenches' affine hull; empty if they are dependent.
std::vector<long double> affine_weights(const std::vector<Wrench>& wrenches) {
  const std::size_t n = wrenches.size();
  std::vector<std::vector<long double>> rows(n, std::vector<long double>(n + 1, 1));
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) rows[i][j] += inner(wrenches[i], wrenches[j]);
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (rows[i][i] <= 0) return {};
    for (std::size_t other = 0; other < n; ++other) {
      const long double factor = other == i ? 0 : rows[other][i] / rows[i][i];
      for (std::size_t j = i; j <= n; ++j) rows[other][j] -= factor * rows[i][j];
    }
  }
  std::vector<long double> weights(n);
  long double sum = 0;
  for (std::size_t i = 0; i < n; ++i) sum += weights[i] = rows[i][n] / rows[i][i];
  for (long double& each : weights) each /= sum;
  return weights;
}

/// Moves the weights to the point of least norm that some of the wrenches surround, and drops the others.
bool settle(std::vector<Wrench>& wrenches, std::vector<long double>& weights) {
  while (true) {
    const std::vector<long double> aim = affine_weights(wrenches);
    if (aim.empty()) return false;
    long double share = 1;
    std::optional<std::size_t> dropped;
    for (std::size_t i = 0; i < aim.size(); ++i) {
      if (aim[i] >= 0 || weights[i] / (weights[i] - aim[i]) > share) continue;
      share = weights[i] / (weights[i] - aim[i]);
      dropped = i;
    }
    for (std::size_t i = 0; i < aim.size(); ++i) weights[i] = std::max(0.0L, std::lerp(weights[i], aim[i], share));
    if (!dropped) return true;
    wrenches.erase(wrenches.begin() + static_cast<std::ptrdiff_t>(*dropped));
    weights.erase(weights.begin() + static_cast<std::ptrdiff_t>(*dropped));
  }
}

}  // namespace

std::optional<bool> can_balance(std::span<const Push> pushes, double slope) {
  constexpr int most_steps = 500;
  if (pushes.empty()) return false;
  Box box;
  for (const Push& each : pushes) box.add(each.point);
  const double spread = box.size() == Vec3{} ? 1 : length(box.size());
  std::vector<Push> centred(pushes.begin(), pushes.end());
  for (Push& each : centred) each.point = (each.point - box.centre()) / spread;

  std::vector<Wrench> wrenches{most_against(centred, slope, {})};
  std::vector<long double> weights{1};
  for (int step = 0; step < most_steps; ++step) {
    Wrench left{};
    for (std::size_t i = 0; i < wrenches.size(); ++i) {
      const auto weight = static_cast<double>(weights[i]);
      left = {left.force + wrenches[i].force * weight, left.torque + wrenches[i].torque * weight};
    }
    if (inner(left, left) <= balance_residue * balance_residue) return true;
    wrenches.push_back(most_against(centred, slope, left));
    weights.push_back(0);
    if (inner(wrenches.back(), left) > inner(left, left) / 2) return false;  // A plane parts them all from zero.
    if (!settle(wrenches, weights)) break;
  }
  return std::nullopt;
}

}  // namespace solidspec::grasp
