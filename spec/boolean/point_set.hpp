#pragma once

#include <optional>

#include "geometry/overlay/overlay.hpp"
#include "spec/boolean/least_tolerance.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::solid {

const vdm::Clause& point_set_clause();

struct PointSetOptions {
  /// For the default, see `default_tolerance`.
  std::optional<double> tolerance = {};
  /// How many cells of space may be examined before the verdict is `undecided`.
  std::size_t budget = 200'000;
  /// The same for the steps of cutting the operands by each other and by themselves; see `arranged`.
  std::size_t cutting_budget = 200'000'000;
  /// The operands may be rounded results, so a shell that the default tolerance swallows leaves nothing undecided.
  bool by_winding = false;
  /// If the clause is violated, it is decided again at wider tolerances, a few times.
  bool finds_least_tolerance = false;
  /// The part of `tolerance` that the caller adds to the user's. It is taken off the least tolerance.
  double allowance = 0;
  std::span<const std::string> names = {};  ///< Of the operands, for messages.
  /// Without the floating-point certificate the answer is the same, unless a budget runs out, but takes longer.
  bool tries_certificate = true;
};

struct PointSetVerdict {
  vdm::Verdict verdict;
  double tolerance = 0;
  std::vector<std::string> notes = {};
  std::optional<double> clearance = {};  ///< Of the witness from the nearest boundary, the result's too.
  std::optional<LeastTolerance> least = {};
};

/// Decides boolean.point-set for any number of operands, taken from the left. No mesh need be valid: each contains the
/// points where its winding number is positive, and the clause is blocked only if that number is not defined.
PointSetVerdict judge_boolean(Operation operation, std::span<const Polyhedron> operands, const Solid& result,
                              const PointSetOptions& options);

/// The same for two valid operands that are cut up already.
PointSetVerdict judge_point_set(Operation operation, const Overlay& operands, const Solid& result,
                                const PointSetOptions& options);

}  // namespace solidspec::solid
