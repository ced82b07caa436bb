#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

// A second opinion from CGAL, behind plain types so that only one file compiles it.

namespace solidspec::testing::cgal {

using Point = std::array<double, 3>;
using Triangle = std::array<Point, 3>;

struct Opinion {
  bool closed;
  std::size_t intersecting_pairs;
  std::optional<bool> bounds_volume;  ///< With outward shells; only if it is closed and free of intersections.
};

/// None unless the triangles form an oriented manifold with no degenerate facet, which is all that CGAL takes.
std::optional<Opinion> judge(const std::vector<Triangle>& triangles);

/// The corners of the triangles' common part.
std::vector<Point> common_part(const Triangle& a, const Triangle& b);

/// Reads the file and asks, by the quickest route, whether it is closed, free of intersections and bounds a volume.
bool is_valid_file(const std::string& path);

/// Computes a Boolean of two OFF files by corefinement and writes it as OFF. Returns the seconds that it took, without
/// the reading and writing.
double corefine(const std::string& operation, const std::string& a, const std::string& b, const std::string& result);

}  // namespace solidspec::testing::cgal
