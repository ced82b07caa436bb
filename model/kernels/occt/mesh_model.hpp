#pragma once

#include <functional>
#include <vector>

#include "model/kernels/curved/kernel.hpp"

// A solid's boundary as the mesher sees it. All that it asks of the kernel is to evaluate curves and surfaces.

namespace solidspec::curved::meshing {

using Vec2 = std::array<double, 2>;
using PointId = std::uint32_t;

inline Vec2 between(const Vec2& a, const Vec2& b, double share = 0.5) {
  return {a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share};
}

/// Quicker than `length`, which guards against an overflow that the kernel's coordinates cannot cause.
inline double norm(const Vec3& v) { return std::sqrt(dot(v, v)); }

inline Vec3 direction_of(const Vec3& v) {
  const double size = norm(v);
  return size > 0 ? v * (1 / size) : Vec3{};
}

/// Where along the segment its nearest point to `p` is, from 0 to 1.
inline double share_along(const Vec3& p, const Vec3& from, const Vec3& to) {
  const double squared = dot(to - from, to - from);
  return squared > 0 ? std::clamp(dot(p - from, to - from) / squared, 0.0, 1.0) : 0;
}

inline double distance_to_segment(const Vec3& p, const Vec3& from, const Vec3& to) {
  return norm(from + (to - from) * share_along(p, from, to) - p);
}

inline Box box_round(std::initializer_list<Vec3> points, double margin) {
  Box box;
  for (const Vec3& p : points) box.add(p);
  return {box.low - Vec3{margin, margin, margin}, box.high + Vec3{margin, margin, margin}};
}

/// A point of a surface, with the derivatives there.
struct Jet {
  Vec3 point;
  Vec3 du;
  Vec3 dv;

  Vec3 normal() const { return direction_of(cross(du, dv)); }
  /// The step in the parameters that comes nearest to this step in space; none where the surface is singular.
  std::optional<Vec2> step_for(const Vec3& way) const {
    const double e = dot(du, du);
    const double f = dot(du, dv);
    const double g = dot(dv, dv);
    const double area = e * g - f * f;
    if (!(area > 1e-14 * e * g)) return std::nullopt;
    return Vec2{(g * dot(way, du) - f * dot(way, dv)) / area, (e * dot(way, dv) - f * dot(way, du)) / area};
  }
};

struct ModelEdge {
  std::function<Vec3(double)> at;
  /// From its first parameter to its last, with those between at which its polynomial changes.
  std::vector<double> breaks;
  std::array<PointId, 2> ends;
  bool is_line = false;
  double radius = 0;     ///< If it is a circle.
  double tolerance = 0;  ///< How far the kernel lets it, or its vertices, be from its faces.
};

struct EdgeUse {
  std::size_t edge;
  bool is_reversed;                ///< So that the face is on its left, in the parameters.
  std::function<Vec2(double)> at;  ///< At the edge's own parameter.
};

struct ModelFace {
  /// `ruled` is a cylinder or a cone, and `round` a sphere or a ring torus. None of those can cross itself.
  enum class Form : std::uint8_t { plane, ruled, round, free };

  Form form = Form::free;
  bool is_reversed = false;  ///< du × dv points into the material.
  std::function<Jet(const Vec2&)> jet = {};
  std::function<std::array<Vec3, 3>(const Vec2&)> second = {};  ///< Along uu, uv and vv.
  std::array<std::vector<double>, 2> breaks = {};               ///< The knots of a spline.
  Vec2 low = {-Box::far, -Box::far};                            ///< Where it may be evaluated.
  Vec2 high = {Box::far, Box::far};
  std::vector<EdgeUse> uses = {};  ///< Without the edges that are only a pole.
  bool is_known = true;            ///< It has a surface, and each of its edges a curve in that.

  struct Foot {
    Vec2 uv;
    Jet jet;
  };
  /// The nearest point to `p` that Newton's method finds from `start`. It stops when the way to `p` leaves the normal
  /// by less than `slope` times its length, or by less than `enough`.
  Foot foot_of(const Vec3& p, Foot start, double enough, double slope = 0) const;
};

struct Model {
  std::vector<Vec3> vertices;
  std::vector<ModelEdge> edges;
  std::vector<ModelFace> faces;
};

struct Meshed {
  Tessellation mesh;
  std::vector<Vec2> within;  ///< The parameters of a point in each face.
};

/// Fills all of the mesh but its `faces`.
Meshed mesh_model(const Model& model, const Meshing& request);

}  // namespace solidspec::curved::meshing
