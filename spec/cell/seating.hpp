#pragma once

#include "spec/assembly/contract.hpp"
#include "spec/cell/fit.hpp"

// What PLACE adds to the Assembly contract. A pair of features has the target's first.

namespace solidspec::cell {

/// A solid feature in its hollow: a pin in a hole, or flat walls that between them leave no way out sideways.
struct Fit {
  std::vector<assembly::FeaturePair> walls;
  double clearance;   ///< By how much it is smaller, in radius or half width. Where it stands makes no difference.
  double widest_gap;  ///< At a wall, when it is as far off centre as can be.
  Vec3 point;
  bool is_named = false;  ///< All its walls are mates.
  bool is_guide = false;  ///< It is narrow enough to hold the part, which is in it.
};

/// A part and its target, with what was found between them.
struct Insertion {
  const Seating& seating;
  assembly::Object target;
  assembly::Object part;
  std::vector<assembly::FeaturePair> mates;
  double size_tolerance;                          ///< For sizes, which are far surer than an arm's position.
  std::vector<Fit> fits = {};                     ///< Those that are named, and those that the part is in.
  std::vector<assembly::AreaContact> seats = {};  ///< The contacts within the tolerance, but for the guides' walls.

  bool is_within_play(const Fit& fit) const {
    return fit.clearance >= -size_tolerance && fit.clearance <= seating.play + size_tolerance;
  }
  std::string names_of(const assembly::FeaturePair& pair) const {
    return part.name_of(pair.second) + " and " + target.name_of(pair.first);
  }
};

struct SeatingTolerances {
  /// Sizes agree within this share of the smaller body's diagonal, which six printed digits keep, or within assembly's
  /// default if that is more; but never more loosely than the tolerance.
  static constexpr double size_share = 1e-5;
  /// Walls face each other within 10 degrees, for play lets a part turn. This is the cosine.
  static constexpr double facing = 0.985;
  /// The sine of 3 degrees. Directions that differ by less are one.
  static constexpr double askew = 0.05;
  /// A face carries a part if its normal is within 60 degrees of up. This is the cosine.
  static constexpr double upward = 0.5;
};

struct SeatingClauses {
  vdm::ClauseOn<Insertion> within_play;
  vdm::ClauseOn<Insertion> seated;
  vdm::ClauseOn<Seating> no_interference;
};

const SeatingClauses& seating_clauses();

/// The least and the greatest of `dot(p, direction)` on a placed feature's border.
std::pair<double, double> span_along(const assembly::Object& object, std::size_t feature, const Vec3& direction);
double degrees_between(const Vec3& a, const Vec3& b);

}  // namespace solidspec::cell
