#pragma once

#include "solidspec/vdm/record.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::robot {

/// How far off an answer may be, in metres and radians.
struct Tolerance {
  BOOST_HANA_DEFINE_STRUCT(Tolerance, (double, position), (double, angle));

  /// Well above the rounding of a pose that was logged with six decimals, and below what a robot can repeat.
  static constexpr double by_default = 1e-5;
  /// A bound on the reach gives way by this share of the arm's size, and this angle, so that rounding cannot rule a
  /// pose out.
  static constexpr long double reach_margin = 1e-12L;
  /// Links that only touch are grown by this many metres when their distance is measured, lest rounding part them.
  static constexpr double touching = 1e-14;

  static Tolerance standard() { return {by_default, by_default}; }
  double of_joint(bool turns) const { return turns ? angle : position; }
  std::vector<vdm::Tolerance> listed() const { return {{"position", position}, {"angle", angle}}; }
};

}  // namespace solidspec::robot
