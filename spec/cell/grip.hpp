#pragma once

#include "geometry/grasp/facing.hpp"
#include "spec/cell/fit.hpp"

namespace solidspec::cell {

struct GripTolerances {
  /// A finger may push this far from the part's normal: the tangent of 10 degrees. It covers draft and rounding, and is
  /// less friction than any dry pad has.
  static constexpr double slope = 0.176327;
  /// Round fingers get facets within this share of the tolerance.
  static constexpr double facet_share = 1.0 / 16;
  /// A cup's sole is flat if it has this share of the area that the cup has four times as high. The side of a cylinder
  /// has a half, and an edge or a ball a quarter.
  static constexpr double flatness = 0.7;
  /// A face that lies wholly under a magnet must be this share of the sole, or the facet of a ball would do.
  static constexpr double least_share_of_sole = 0.1;
  /// What rounding may leave uncovered of a sole.
  static constexpr double uncovered_share = 1e-5;
};

/// Where each body of a grip bears on the part, in the part's frame.
struct Bearing {
  Bearing(const Grip& given, const grasp::Gripped& gripped, double within);

  const Grip& grip;
  const grasp::Gripped& part;
  double tolerance;
  std::vector<std::vector<grasp::Corners>> facets;
  std::vector<std::vector<grasp::Patch>> patches;
};

struct GripClauses {
  vdm::ClauseOn<Grip> no_interference;
  /// By what surely touches, and by what may, given how far facets are from their surfaces.
  vdm::ClauseOn<Bearing, Bearing> grips;
};

const GripClauses& grip_clauses();

}  // namespace solidspec::cell
