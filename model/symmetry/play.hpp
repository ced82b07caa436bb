#pragma once

#include "model/symmetry/matching.hpp"

// Clearance fits: the solid features are smaller than their hollows.

namespace solidspec::symmetry {

/// Moves the part onto its seat and to the middle of its walls. Seats that then do not touch are no mates.
void centre_in_play(Match& match, const Slack& slack);

struct Misfit {
  assembly::FeaturePair features;
  double error;
  std::string reason;
};

/// The pair that is farthest from having a clearance between 0 and the play, unless all have.
std::optional<Misfit> misfit_of(const Match& match, const Slack& slack);

/// The least clearance of the walls, or of the seats if there is no wall. `at` is in the base's frame.
double least_clearance(std::span<const Mate> mates, const Placement& at);

}  // namespace solidspec::symmetry
