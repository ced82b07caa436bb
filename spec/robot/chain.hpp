#pragma once

#include <numbers>
#include <span>

#include "geometry/quaternion.hpp"
#include "solidspec/vdm/figure.hpp"
#include "spec/robot/description.hpp"

namespace solidspec::robot {

/// Poses are judged in extended precision, so the referee's own rounding is far below any tolerance.
using Real = long double;
using RealFrame = Transformation<Real>;

RealFrame frame_of(const Pose& pose);
/// Its quaternion has the length 1, and w is not negative.
Pose pose_of(const RealFrame& frame);
vdm::Place place_of(const Point<Real>& p);
/// Normalises any finite vector but zero.
Xyz unit(const Xyz& direction);

/// A joint whose value is multiplier × variable + offset.
struct ChainJoint {
  BOOST_HANA_DEFINE_STRUCT(ChainJoint, (std::string, name), (bool, turns), (bool, is_limited), (double, low),
                           (double, high), (std::size_t, variable), (double, multiplier), (double, offset));

  double value(std::span<const double> values) const { return multiplier * values[variable] + offset; }
};

/// From the frame before it to a joint's own, in which the unit axis is given; then the joint's motion.
struct ChainStep {
  BOOST_HANA_DEFINE_STRUCT(ChainStep, (Pose, mount), (Xyz, axis), (std::size_t, joint));
};

struct Range {
  double low;
  double high;

  double nearest_zero() const { return std::min(std::max(0.0, low), high); }

  /// Where to draw values from: all of it, unless its limits are so far apart as to mean that there are none.
  Range usual() const {
    if (high - low <= 1000) return *this;
    return {std::max(low, nearest_zero() - std::numbers::pi), std::min(high, nearest_zero() + std::numbers::pi)};
  }
};

/// The way from a base link to a tip, with the fixed joints folded in.
struct Chain {
  /// The first `variables` joints are free, and joint i is variable i. The others mimic them.
  BOOST_HANA_DEFINE_STRUCT(Chain, (std::size_t, variables), (std::vector<ChainJoint>, joints),
                           (std::vector<ChainStep>, steps), (Pose, tool));

  /// What each variable's own limits and those of its mimics leave it. A range may be infinite, or empty.
  std::vector<Range> ranges() const;
  /// Each variable as near zero as its range allows.
  std::vector<double> home() const;
};

/// The most joints in a chain, with those that they mimic.
constexpr std::size_t longest_chain = 1000;

/// The frame of each step before its motion, and last the tip's.
std::vector<RealFrame> frames_along(const Chain& chain, std::span<const double> values);
RealFrame tip_of(const Chain& chain, std::span<const double> values);

struct Gap {
  double distance;
  double angle;

  /// Never for a gap that is not a number.
  bool is_within(const Tolerance& tolerance) const {
    return distance <= tolerance.position && angle <= tolerance.angle;
  }
};

Gap gap_between(const RealFrame& a, const RealFrame& b);

}  // namespace solidspec::robot
