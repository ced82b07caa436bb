#pragma once

#include "geometry/certificate/outlines.hpp"
#include "geometry/certificate/tubes.hpp"

namespace solidspec::certificate {

/// How the radius that is left of the tolerance is shared out.
struct Radii {
  double tube;

  /// A closed sum of triangles in a slab winds only round points that lie between two of them, one that faces each
  /// way. So it winds round none beyond `tube` if the slab is this thick, and all that face one way are `near`.
  double slab() const { return 0.65 * tube; }
  double near() const { return 0.35 * tube; }
};

struct Slab {
  Vec3 normal;
  double middle;

  bool holds(const Vec3& p, const Radii& radii) const { return std::abs(dot(normal, p) - middle) <= radii.slab() / 2; }
};

struct Home {
  enum class Kind : std::uint8_t {
    tube,
    stray,  ///< A triangle of the result that no one tube holds. Its corners stay until it has joined a sheet.
    sheet,
    merged,  ///< Into a sheet, and empty since.
  };

  Kind kind;
  TubeId tube = none;
  Triangle stray = {};
  std::uint32_t term = none;  ///< Where a stray came from.
  Slab slab = {};
};

/// The result less the right answer, or a closed part of that. If its outlines are empty and no stray is left, it winds
/// round no point outside the tubes.
struct Remainder {
  const Tubes* tubes;
  Radii radii;
  std::vector<Vec3> points;
  std::vector<Home> homes;
  Outlines outlines;
  std::int64_t budget;  ///< For the work of the outlines and the tubes together.

  bool is_exhausted() const { return outlines.work() > budget; }
  /// Whether the triangle is `near`, as a sheet needs it.
  bool is_near(const Corners& triangle) { return tubes->cover(triangle, radii.near(), budget); }
  Corners corners(const Triangle& t) const { return {points[t[0]], points[t[1]], points[t[2]]}; }

  /// Those of its outline, some perhaps twice, or a stray's corners.
  std::vector<VertexId> vertices_of(HomeId h) {
    if (homes[h].kind == Home::Kind::stray) return {homes[h].stray.begin(), homes[h].stray.end()};
    std::vector<VertexId> vertices;
    for (const Outlines::EdgeId e : outlines.of(h)) vertices.push_back(outlines[e].head());
    return vertices;
  }
};

/// Moves vertices onto others that lie in all their homes, and merges homes, for as long as it can. A vertex that moves
/// within a tube stays within `radius` of its triangle.
void contract(Remainder& remainder, double radius);

/// Gathers neighbouring homes that lie in one thin slab into sheets. False if some stray cannot be proved harmless.
bool form_sheets(Remainder& remainder);

}  // namespace solidspec::certificate
