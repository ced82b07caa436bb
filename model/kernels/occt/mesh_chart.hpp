#pragma once

#include "model/kernels/occt/mesh_delaunay.hpp"

namespace solidspec::curved::meshing {

/// Lays a face's parameters out in the unit square. Towards a pole or an apex the square narrows to a point, as a
/// sinusoidal map of the globe does, so that the triangles there are those that the surface has.
class Chart {
 public:
  Chart() = default;
  explicit Chart(const ModelFace& face, const Model& model);

  Vec2 from_parameters(const Vec2& uv) const;
  Vec2 to_parameters(const Vec2& at) const;
  /// The same quadratic form, for steps in the chart.
  Metric pulled_back(const Metric& form, const Vec2& uv) const;

  /// Whether the vertex is a pole, and where in the chart.
  std::optional<Vec2> pole_at(PointId vertex) const;
  /// As a share of the face's extent.
  double separation(const Vec2& uv, const Vec2& other) const {
    return std::max(std::abs(uv[0] - other[0]) / extent_[0], std::abs(uv[1] - other[1]) / extent_[1]);
  }

  double size = 0;  ///< Of the face in space, roughly.

 private:
  void find_poles(const ModelFace& face, const Model& model);
  /// How wide the chart is at this height, and how fast that changes.
  Vec2 width_at(double height) const;

  Vec2 low_ = {};
  Vec2 extent_ = {1, 1};
  std::size_t round_ = 0;                        ///< The parameter that goes round the poles.
  std::array<std::optional<PointId>, 2> poles_;  ///< At the other parameter's least and greatest.
};

}  // namespace solidspec::curved::meshing
