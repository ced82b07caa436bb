#pragma once

#include <algorithm>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::symmetry {

/// Motions agree if they differ by at most `length`, at points up to `reach` from a group's frame.
struct Slack {
  /// In radians. Where the length is large beside the parts, axes that plainly differ must still not pass for one.
  static constexpr double greatest_angle = 0.02;
  /// Walls that are matched one after another, before the part is centred, may be off by this many times the play: the
  /// last side of a triangle is.
  static constexpr double play_before_centring = 3;

  double length;
  double reach;
  double play = 0;  ///< A solid feature may be this much smaller than its hollow, in radius or half width.

  double angle() const { return std::min(length / reach, greatest_angle); }
  /// For what asks only whether surfaces are close, and not on which side.
  Slack with_play(double times = 1) const { return {length + times * play, reach}; }
  std::vector<vdm::Tolerance> listed() const {
    std::vector<vdm::Tolerance> all{{"distance", length}, {"angle", angle()}};
    if (play > 0) all.push_back({"play", play});
    return all;
  }
};

struct FitTolerances {
  /// The sine of the largest angle that still counts as none. Faces come from exact or well-rounded directions.
  static constexpr double negligible_sine = 1e-6;
  /// The facets of a curved part aim at this share of its diagonal, which leaves few pairs of faces in doubt.
  static constexpr double deflection_share = 1.0 / 2000;
  /// The kernel measures the error of a facet at four points. Elsewhere it may be this many times as much.
  static constexpr double unmeasured_deviation = 1.5;
  /// A slide that engages by fewer tolerances than this is no fit: a contact needs one at each end, and so does a
  /// point that is deep in both parts.
  static constexpr double least_engagement = 4;
};

}  // namespace solidspec::symmetry
