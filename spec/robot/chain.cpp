#include "spec/robot/chain.hpp"

#include <algorithm>
#include <cmath>

#include "spec/robot/joints.hpp"

namespace solidspec::robot {
namespace {

/// A joint's motion, computed by the definitions about which the theorems speak.
RealFrame displacement(const ChainStep& step, const ChainJoint& joint, std::span<const double> values) {
  const Real value = Real(joint.multiplier) * values[joint.variable] + joint.offset;
  const Bearing<Real> bearing{RealFrame::identity(), {step.axis[0], step.axis[1], step.axis[2]}, 0, 0};
  if (!joint.turns) return PrismaticJoint<Real>{bearing, value}.displacement();
  return RevoluteJoint<Real>{bearing, value, {std::cos(value / 2), std::sin(value / 2)}}.displacement();
}

template <class Visit>
RealFrame walked(const Chain& chain, std::span<const double> values, const Visit& visit) {
  RealFrame frame = RealFrame::identity();
  for (const ChainStep& step : chain.steps) {
    frame = frame * frame_of(step.mount);
    visit(frame);
    frame = frame * displacement(step, chain.joints[step.joint], values);
  }
  return frame * frame_of(chain.tool);
}

}  // namespace

RealFrame frame_of(const Pose& pose) {
  const auto& [p, q] = pose;
  const Quaternion<Real> rotation{q[3], {q[0], q[1], q[2]}};
  return {rotation.scaled(1 / std::sqrt(rotation.squared_norm())), {p[0], p[1], p[2]}};
}

Pose pose_of(const RealFrame& frame) {
  const Quaternion<Real> q =
      frame.rotation.scaled(std::copysign(1 / std::sqrt(frame.rotation.squared_norm()), frame.rotation.w));
  const vdm::Place v = place_of(q.v);
  return {place_of(frame.translation), {v[0], v[1], v[2], static_cast<double>(q.w) + 0.0}};
}

vdm::Place place_of(const Point<Real>& p) {
  return {static_cast<double>(p.x()) + 0.0, static_cast<double>(p.y()) + 0.0, static_cast<double>(p.z()) + 0.0};
}

Xyz unit(const Xyz& direction) { return place_of(Vector<Real>(direction[0], direction[1], direction[2]).normalized()); }

std::vector<Range> Chain::ranges() const {
  constexpr double far = std::numeric_limits<double>::infinity();
  std::vector<Range> all(variables, {-far, far});
  for (const ChainJoint& joint : joints) {
    if (!joint.is_limited || joint.multiplier == 0) continue;
    const auto [low, high] =
        std::minmax({(joint.low - joint.offset) / joint.multiplier, (joint.high - joint.offset) / joint.multiplier});
    all[joint.variable] = {std::max(all[joint.variable].low, low), std::min(all[joint.variable].high, high)};
  }
  return all;
}

std::vector<double> Chain::home() const {
  std::vector<double> values;
  values.reserve(variables);
  for (const Range& range : ranges()) values.push_back(range.nearest_zero());
  return values;
}

std::vector<RealFrame> frames_along(const Chain& chain, std::span<const double> values) {
  std::vector<RealFrame> frames;
  const RealFrame tip = walked(chain, values, [&](const RealFrame& seat) { frames.push_back(seat); });
  frames.push_back(tip);
  return frames;
}

// Flattened, because a long log spends its time here, and a call passes every long double through memory.
[[gnu::flatten]] RealFrame tip_of(const Chain& chain, std::span<const double> values) {
  return walked(chain, values, [](const RealFrame& /*seat*/) {});
}

Gap gap_between(const RealFrame& a, const RealFrame& b) {
  const Quaternion<Real> between = a.rotation.conjugate() * b.rotation;
  return {static_cast<double>((a.translation - b.translation).norm()),
          static_cast<double>(2 * std::atan2(between.v.norm(), std::abs(between.w)))};
}

}  // namespace solidspec::robot
