#pragma once

#include "model/symmetry/matching.hpp"

namespace solidspec::symmetry {

/// The match, slid along its walls to each other pair of planes or cones that could stop it. `at` is a placement of
/// the part in the match's piece, in the base's frame.
std::vector<Match> on_other_seats(const Match& match, const Placement& at, const Party& base, const Party& part,
                                  const Slack& slack);

/// The least and the greatest height of a feature's borders.
std::pair<double, double> extent_along(const assembly::Object& object, std::size_t feature, const Vec3& direction);

/// Between which distances the second object must slide for the two features to be abreast.
std::pair<double, double> abreast_between(const assembly::Object& fixed, const assembly::Object& moving,
                                          const assembly::FeaturePair& features, const Vec3& direction);

}  // namespace solidspec::symmetry
