#pragma once

#include "solidspec/numbers/rational.hpp"
#include "spec/trajectory/motion_theorems.hpp"

namespace solidspec::proofs {

/// In each of these the conclusion only just holds, so a lesser bound is refuted at once.
struct TightMotions {
  /// It goes round the unit circle, which is turned the same way.
  trajectory::Turning<Rational> turning{{{{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}}, 1, 1, 1, {0, 0, 1}, 2, 2}, 0, 1};
  /// The same point is offset outward, and slides the way that it goes.
  trajectory::Sliding<Rational> sliding{{turning.joint.point, 1, 1, 1, {0, 1, 0}, 2, 2}, {3, 0, 0}, 3};
  /// It is at the top of a parabola.
  trajectory::Sagging<Rational> sagging{{{0, 0, 0}, {1, 1, 0}, {2, 0, 0}, Rational(1) / 2, 2, 2}, {1, 0, 0}};
  trajectory::Separated<Rational> separated{sagging.way, {1, 3, 0}, {0, 1, 0}, 2};
};

}  // namespace solidspec::proofs
