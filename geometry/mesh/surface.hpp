#pragma once

#include <optional>
#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "geometry/triangulation.hpp"

namespace solidspec::solid {

/// The tolerance of face.planar. By default it forgives a text file's rounding to six digits, 1e-5 of the mesh's
/// diagonal, but never more than a thousandth of the polygon's own.
class Planarity {
 public:
  /// By default a polygon may be off its plane by this share of the mesh's diagonal, which six printed digits keep.
  static constexpr double share_of_diagonal = 1e-5;
  /// But by no more than this share of its own size, or a small polygon could be folded and pass.
  static constexpr double share_of_polygon = 1e-3;

  Planarity(const Mesh& mesh, std::optional<double> given);

  double greatest() const { return greatest_; }
  double of(const Vertices& vertices, std::span<const VertexId> polygon) const;

 private:
  double greatest_ = 0;
  bool is_default_;
};

/// What is wrong with one facet taken alone.
struct FacetFlaws {
  FacetId facet = 0;
  std::optional<VertexId> repeated = {};
  bool has_no_area = false;
  bool is_warped = false;
  double deviation = 0;
  std::optional<PolygonClash> clash = {};  ///< By positions in the facet's outline.

  bool is_degenerate() const { return repeated || has_no_area; }
  bool any() const { return is_degenerate() || is_warped || clash; }
};

/// A mesh cut into triangles with area. A facet that has none, is warped or is not simple is left out.
class Surface {
 public:
  /// The mesh must outlive the surface.
  Surface(const Mesh& mesh, const Planarity& planarity);

  const Mesh& mesh() const { return *mesh_; }
  const Vertices& vertices() const { return mesh_->vertices; }

  std::span<const VertexId> corners() const { return is_the_mesh_ ? mesh_->corners : corners_; }
  std::size_t size() const { return corners().size() / 3; }
  Triangle triangle(std::size_t t) const { return {corners()[3 * t], corners()[3 * t + 1], corners()[3 * t + 2]}; }
  FacetId facet_of(std::size_t t) const { return is_the_mesh_ ? static_cast<FacetId>(t) : pieces_[t].facet; }

  /// Whether an edge of the triangle runs through the interior of its facet.
  bool is_diagonal(std::size_t t, std::size_t edge) const { return !is_the_mesh_ && pieces_[t].is_diagonal[edge]; }

  /// In order of facet.
  const std::vector<FacetFlaws>& flaws() const { return flaws_; }

  /// The polygons that are planar only thanks to the tolerance, and the greatest deviation among them.
  std::size_t tolerated() const { return tolerated_; }
  double tolerated_deviation() const { return tolerated_deviation_; }

 private:
  class Cutter;

  struct Piece {
    FacetId facet;
    std::array<bool, 3> is_diagonal;
  };

  const Mesh* mesh_;
  bool is_the_mesh_ = false;
  Buffer<VertexId> corners_;
  Buffer<Piece> pieces_;
  std::vector<FacetFlaws> flaws_;
  std::size_t tolerated_ = 0;
  double tolerated_deviation_ = 0;
};

}  // namespace solidspec::solid
