#include "geometry/mesh/solid_angle.hpp"

#include <numbers>

namespace solidspec::solid {

double generalised_winding_number(const Mesh& mesh, const Vec3& point) {
  const auto towards = [&](VertexId v) {
    const Vec3 way = mesh.vertices[v] * 0.5 - point * 0.5;
    const Vec3 scaled = way * unit_scale(max_norm(way));
    return way == Vec3{} ? way : scaled / length(scaled);
  };
  double half_angles = 0;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const auto corners = mesh.facet(f);
    for (std::size_t i = 2; i < corners.size(); ++i) {
      const Vec3 a = towards(corners[0]);
      const Vec3 b = towards(corners[i - 1]);
      const Vec3 c = towards(corners[i]);
      // Van Oosterom and Strackee, 1983.
      half_angles += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }
  }
  return half_angles / (2 * std::numbers::pi);
}

}  // namespace solidspec::solid
