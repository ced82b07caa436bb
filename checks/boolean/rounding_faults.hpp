#pragma once

#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// Tells the faults that rounding may leave in a right result from all others. Rounding moves only the corners that the
/// Boolean made, which lie on both operands' boundaries, and moves them by less than the tolerance.
class RoundingFaults {
 public:
  /// All must outlive this.
  RoundingFaults(std::span<const solid::Polyhedron> operands, const solid::Solid& answer, double tolerance);

  /// Whether every fault under this mesh clause is at such a corner or is a crossing, and no deeper than the tolerance.
  bool explain(std::string_view clause_id);

 private:
  bool is_made(VertexId corner);
  bool has_made_corner(solid::FacetId facet);
  bool explain_crossings();
  bool explain_windings();

  std::span<const solid::Polyhedron> operands_;
  const solid::Solid& answer_;
  double tolerance_;
  std::vector<std::optional<bool>> is_made_;
};

}  // namespace solidspec::checks
