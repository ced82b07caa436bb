#pragma once

#include "formats/scene/scene.hpp"
#include "geometry/collision/shape.hpp"

namespace solidspec::checks {

/// An affine map in doubles. Its rounding is far below the graze.
struct RoundedMap {
  collision::Frame map = {};  ///< Its matrix need be no rotation.

  static RoundedMap of(const AffineMap& exact);
  static RoundedMap scaling(const Vec3& factors);
  /// From y up, as glTF has it, to z up.
  static RoundedMap upright();

  /// First b, then a.
  friend RoundedMap operator*(const RoundedMap& a, const RoundedMap& b) { return {a.map * b.map}; }
};

/// Whether what a reader passed over may have a surface in the scene, as an open one beside solids has.
bool may_be_in_the_way(const vdm::Skipped& skipped);

/// Triangles that are gathered for a shape. Nothing about them is judged or repaired.
struct TriangleSoup {
  std::vector<Vec3> points = {};
  std::vector<Triangle> triangles = {};
  double error = 0;

  /// Polygons are cut up within their outlines. The notes tell of those that have no one true surface.
  static TriangleSoup of(const solid::Mesh& mesh, std::vector<std::string>& notes);
  /// Of each object of the scene, in its own coordinates.
  static std::vector<TriangleSoup> of(const formats::MeshScene& scene, std::vector<std::string>& notes);

  /// A mirror image keeps its inside as its inside. Throws InputError if a coordinate overflows.
  void add(const TriangleSoup& other, const RoundedMap& placement);
  /// There must be a triangle.
  std::shared_ptr<const collision::Shape> into_shape(collision::Filling filling = collision::Filling::solid) &&;
};

}  // namespace solidspec::checks
