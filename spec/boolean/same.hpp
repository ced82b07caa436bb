#pragma once

#include "geometry/deviation/surface_pair.hpp"
#include "spec/solid/solid.hpp"

// That a mesh is the same as another, within a tolerance.

namespace solidspec::solid {

/// boolean.same-surface and boolean.same-inside.
std::vector<vdm::Clause> same_clauses();

struct SameOptions {
  /// By default, what rounding the files may have done.
  std::optional<double> tolerance = {};
  /// How many pieces a search may look at before the verdict is `undecided`. By default it grows with the meshes.
  std::optional<std::size_t> budget = {};
};

struct Sameness {
  std::vector<vdm::Verdict> verdicts;
  std::vector<vdm::Skipped> skipped = {};  ///< boolean.same-inside, if A has no inside.
  double tolerance = 0;
  std::array<deviation::OneWay, 2> one_ways = {};  ///< From A to the result, and from the result to A.
  std::vector<std::string> notes = {};

  /// Which of the two has the greatest change.
  std::size_t farther() const { return one_ways[1].distance >= one_ways[0].distance ? 1 : 0; }
};

/// Neither mesh need be valid.
Sameness judge_same(const Solid& a, const Solid& result, const SameOptions& options);

}  // namespace solidspec::solid
