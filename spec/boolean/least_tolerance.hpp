#pragma once

#include <optional>
#include <string>

#include "solidspec/numbers/triple.hpp"
#include "solidspec/support/function_ref.hpp"

// The least tolerance at which boolean.point-set holds is the greatest distance of a wrong point from the operands'
// boundaries. A wrong point bounds it from below, and a verdict of "holds" from above.

namespace solidspec::solid {

struct FarPoint {
  Vec3 at;
  double distance;  ///< From the operands' boundaries.
};

/// What became of the clause at a wider tolerance.
struct Retrial {
  enum class End : std::uint8_t { holds, violated, empties_the_check, gave_up };

  End end;
  FarPoint wrong = {};  ///< If it is violated.
};

/// The numbers are for --tolerance, and have three digits.
struct LeastTolerance {
  /// How far above the least `passing` may be, for the bracket to count as closed.
  static constexpr double closeness = 1.05;

  FarPoint farthest;
  double failing = 0;
  std::optional<double> passing = {};
  bool is_close = false;
  std::optional<double> emptying = {};  ///< In the place of `passing`: it hides the operands.

  std::string description() const;
};

/// `retry` decides the clause at a tolerance, to which it adds `allowance`. It is called a few times at most.
LeastTolerance bracket_tolerance(const FarPoint& known, double allowance, FunctionRef<Retrial(double)> retry);

}  // namespace solidspec::solid
