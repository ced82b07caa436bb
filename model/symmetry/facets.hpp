#pragma once

#include "model/symmetry/surfaces.hpp"

namespace solidspec::symmetry {

/// The triangles of a part in its own frame, each with the feature on which it lies and a bound on its error. They
/// answer most questions without the kernel.
class Facets {
 public:
  struct Facet {
    std::array<Vec3, 3> corners;  ///< On the true surface.
    Vec3 normal;
    std::size_t feature;
    bool is_flat = true;
    /// The true surface is at most this far off. A flat one errs only within its plane, beside a curved edge.
    double error = 0;
    std::array<Vec3, 3> normals = {};  ///< Of the true surface, if that is curved.

    Vec3 centre() const { return (corners[0] + corners[1] + corners[2]) / 3; }
    double radius() const;
  };

  struct Ball {
    Vec3 centre;
    double radius;
  };

  /// Throws Undecided.
  Facets(std::shared_ptr<const assembly::Prototype> part, double tolerance);
  Facets(const Facets&) = delete;
  Facets& operator=(const Facets&) = delete;
  ~Facets() = default;

  /// None if the kernel could not mesh every face.
  const std::vector<Facet>& all() const { return all_; }
  const TriangleIndex& index() const { return *index_; }
  bool is_closed() const { return is_closed_; }
  double error() const { return error_; }
  /// Of each feature, without threads or teeth.
  const Surfaces& surfaces() const { return surfaces_; }
  std::span<const TriangleId> of_feature(std::size_t feature) const { return by_feature_[feature]; }
  /// The features that have a corner of the facet.
  void add_features_round(TriangleId facet, std::vector<std::size_t>& features) const;

  /// At least how deep the point is in the part. It is 0 or less outside, and where that cannot be told.
  double depth(const Vec3& p) const;
  /// A ball in the part that touches its surface at the facet, and is about as large as such a one can be.
  Ball ball_under(const Facet& facet) const;
  /// Whether no point of the true feature is deeper than the tolerance in the material of the surface. False if that
  /// cannot be told.
  bool is_outside(std::size_t feature, const Surface& surface, double tolerance) const;

 private:
  void take(const curved::Tessellation& mesh, double deflection);
  double depth_by_facets(const Vec3& p) const;
  bool has_borders_outside(std::size_t feature, const Surface& surface, double tolerance) const;
  bool is_pierced(std::size_t feature, const Surface& surface, double tolerance) const;

  std::shared_ptr<const assembly::Prototype> part_;
  Surfaces surfaces_;
  std::vector<Facet> all_;
  Vertices vertices_;
  std::vector<VertexId> corners_;
  std::unique_ptr<TriangleIndex> index_;
  std::vector<std::vector<TriangleId>> by_feature_;
  std::vector<std::vector<std::size_t>> features_at_;  ///< Of each vertex.
  std::vector<std::vector<Ball>> round_borders_;
  double error_ = 0;
  bool is_closed_ = false;
};

}  // namespace solidspec::symmetry
