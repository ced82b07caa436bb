#pragma once

#include <vector>

#include "geometry/contact.hpp"
#include "geometry/mesh/surface.hpp"
#include "geometry/search/triangle_index.hpp"

namespace solidspec::solid {

/// A triangle that has a stretch of an edge in it, its own edge or another's.
struct Seam {
  EdgeKey edge;
  TriangleId triangle;

  auto operator<=>(const Seam&) const = default;
};

enum class Meeting : std::uint8_t { properly, touch, cross, overlap };

/// How two triangles of different facets make those facets meet. `properly` includes not at all.
Meeting meeting(const Surface& surface, TrianglePair pair, const Contact& contact);

struct Intersections {
  /// One pair of triangles for each pair of facets at fault, in order of facets.
  std::vector<TrianglePair> faults;
  bool is_complete = true;
  /// Where facets touch along a line that is no shared edge, and that is allowed.
  std::vector<Seam> seams;
  bool has_touches = false;  ///< Allowed ones, at points too.
};

/// A mesh can have quadratically many faults. Counting ends at this many pairs of triangles.
constexpr std::size_t most_intersections = 10'000'000;

Intersections find_intersections(const Surface& surface, TriangleIndex& index, std::span<const std::uint8_t> settled,
                                 bool may_touch, std::size_t limit = most_intersections);

}  // namespace solidspec::solid
