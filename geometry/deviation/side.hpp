#pragma once

#include "geometry/deviation/coincidence.hpp"
#include "geometry/deviation/facet_triangles.hpp"
#include "geometry/deviation/tile_tree.hpp"

namespace solidspec::deviation {

/// Moves and scales some meshes, without rounding any double, until all coordinates are less than 1.
class UnitFrame {
 public:
  explicit UnitFrame(std::span<const solid::Polyhedron> meshes);

  double scale() const { return scale_; }
  Vec3 restored(const Vec3& p) const { return p / scale_ + origin_; }
  Vec3 place(const ExactPoint& p) const { return nearest((p - exact(origin_)) * Rational(scale_)); }
  std::vector<Vec3> places(const Vertices& vertices) const;

 private:
  Vec3 origin_{};
  double scale_ = 1;
};

/// The edges that an odd number of the triangles share, as tiles without area.
TileTree rim_of(std::span<const Vec3> points, const solid::Chain& triangles);

/// One of the two meshes, in the frame.
struct Side {
  solid::Polyhedron mesh;
  FacetTriangles cut = {};
  std::vector<Vec3> points = {};
  TileTree tiles = {};
  TileTree rim = {};

  void build(const UnitFrame& frame);
  TriangleSet set() const { return {mesh.mesh().vertices, cut.triangles}; }
  solid::FacetId facet_of(std::uint32_t tile) const { return cut.facets[tiles.source_of(tile)]; }
};

/// A side that has a winding number: as it is, or with slivers in its cracks.
struct ClosedSide {
  const Side* side = nullptr;
  double crack = 0;  ///< How far vertices were drawn in, in the file's lengths.
  solid::Chain filled = {};
  TileTree filled_tiles = {};

  const solid::Chain& triangles() const { return crack > 0 ? filled : side->cut.triangles; }
  const TileTree& tiles() const { return crack > 0 ? filled_tiles : side->tiles; }
};

/// Fills only cracks that rounding can have opened, and none wider than the tolerance. None if a gap remains.
std::optional<ClosedSide> closed_side(const Side& side, double tolerance);

}  // namespace solidspec::deviation
