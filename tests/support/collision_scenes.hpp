#pragma once

#include <numbers>

#include "geometry/collision/sweep.hpp"

namespace solidspec::testing {

struct Triangles {
  std::vector<Vec3> points;
  std::vector<Triangle> triangles;

  std::shared_ptr<const collision::Shape> shape(double error = 0) const {
    return std::make_shared<collision::Shape>(points, triangles, error);
  }
  Triangles flipped() const {
    Triangles other = *this;
    for (Triangle& t : other.triangles) std::swap(t[0], t[1]);
    return other;
  }
  Triangles without(std::ptrdiff_t first, std::ptrdiff_t count) const {
    Triangles other = *this;
    other.triangles.erase(other.triangles.begin() + first, other.triangles.begin() + first + count);
    return other;
  }
  friend Triangles operator+(Triangles a, const Triangles& b) {
    const auto shift = static_cast<VertexId>(a.points.size());
    a.points.insert(a.points.end(), b.points.begin(), b.points.end());
    for (const Triangle& t : b.triangles) a.triangles.push_back({t[0] + shift, t[1] + shift, t[2] + shift});
    return a;
  }
};

/// Two triangles to a face, in the order of low x, high x, low y, high y, low z and high z.
inline Triangles box_triangles(const Vec3& low, const Vec3& high) {
  Triangles box;
  for (unsigned i = 0; i < 8; ++i)
    box.points.push_back(
        {(i & 1U) != 0 ? high[0] : low[0], (i & 2U) != 0 ? high[1] : low[1], (i & 4U) != 0 ? high[2] : low[2]});
  for (const auto& [a, b, c, d] : std::vector<std::array<VertexId, 4>>{
           {0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}})
    box.triangles.insert(box.triangles.end(), {{a, b, c}, {a, c, d}});
  return box;
}

/// The outline, as radii and heights that run anticlockwise, turned about z.
inline Triangles turned_triangles(const std::vector<std::array<double, 2>>& outline, VertexId sides) {
  Triangles turned;
  const auto count = static_cast<VertexId>(outline.size());
  for (VertexId side = 0; side < sides; ++side) {
    const double angle = 2 * std::numbers::pi * side / sides;
    const auto at = [&](VertexId s, VertexId i) { return s % sides * count + i % count; };
    for (VertexId i = 0; i < count; ++i) {
      turned.points.push_back({outline[i][0] * std::cos(angle), outline[i][0] * std::sin(angle), outline[i][1]});
      if (outline[i][0] > 0) turned.triangles.push_back({at(side, i), at(side + 1, i), at(side + 1, i + 1)});
      if (outline[(i + 1) % count][0] > 0)
        turned.triangles.push_back({at(side, i), at(side + 1, i + 1), at(side, i + 1)});
    }
  }
  return turned;
}

inline std::shared_ptr<const collision::Shape> primitive_shape(collision::Primitive::Form form, const Vec3& half) {
  return std::make_shared<collision::Shape>(collision::Primitive{form, half});
}

/// Body 0 is on a joint with one variable, and body 1 stands in the world.
inline collision::Scene one_joint(collision::JointKind kind, const Vec3& axis,
                                  std::shared_ptr<const collision::Shape> moving, const Vec3& at,
                                  std::shared_ptr<const collision::Shape> fixed, const Vec3& fixed_at = {}) {
  collision::Scene scene;
  scene.links.push_back({"arm", 0, {}, kind, axis});
  scene.bodies = {{"arm", 1, collision::Frame::translation_by(at), std::move(moving)},
                  {"obstacle", 0, collision::Frame::translation_by(fixed_at), std::move(fixed)}};
  return scene;
}

}  // namespace solidspec::testing
