#pragma once

#include <map>
#include <optional>

#include "geometry/chart/chart.hpp"

namespace solidspec::chart {

/// The parts of a trace that have one winding number on their left. For a sound face it is 1 throughout.
struct Stretch {
  /// How far from the edges a point beside it was found. Unless the number is 1, that point's own is neither 0 nor 1.
  double depth = 0;
  Vec3 point = {};  ///< On the trace, beside that point.
  std::uint64_t edge = 0;
};

struct Crossing {
  Vec3 point;
  std::array<std::uint64_t, 2> edges;
};

struct Sides {
  std::map<int, Stretch> stretches = {};  ///< By the winding number on the left.
  std::vector<Crossing> crossings = {};   ///< The first few, with any trace. Some may be due to rounding.
};

/// For each trace of a bounded chart. It is cut into trapezoids, whose centres are tried. No depth is sought past
/// `enough`, and regions much narrower than that may be missed.
std::vector<Sides> sides_of(const Chart& chart, double enough);

/// How many separate regions the traces wind round, if none crosses another. Loops thinner than `thin` do not count.
int count_regions(const Chart& chart, double thin);

}  // namespace solidspec::chart
