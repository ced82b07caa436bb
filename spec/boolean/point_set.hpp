#pragma once

#include <optional>

#include "geometry/overlay/overlay.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::solid {

const vdm::Clause& point_set_clause();

struct PointSetOptions {
  /// By default a millionth of the operands' diagonal or largest coordinate, whichever is greater.
  std::optional<double> tolerance = {};
  /// How many cells of space may be examined before the verdict is `undecided`.
  std::size_t budget = 200'000;
};

struct PointSetVerdict {
  vdm::Verdict verdict;
  double tolerance = 0;
  std::vector<std::string> notes = {};
};

/// Decides boolean.point-set. The result need not be valid: it contains the points where its winding number is
/// positive, and the clause is blocked only if that number is not defined.
PointSetVerdict judge_point_set(Operation operation, const Overlay& operands, const Solid& result,
                                const PointSetOptions& options);

/// The same from the operands alone, taken from the left.
PointSetVerdict judge_boolean(Operation operation, std::span<const Polyhedron> operands, const Solid& result,
                              const PointSetOptions& options);

}  // namespace solidspec::solid
