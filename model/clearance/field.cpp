#include "solidspec/model/clearance/field.hpp"

#include "solidspec/spec/assembly/object.hpp"
#include "solidspec/spec/geometry/locate.hpp"

namespace solidspec::clearance {

Field::Field(const solid::Solid& of, double grown_by)
    : solid(of),
      radius(grown_by),
      bounds(assembly::grown(of.mesh().vertices.bounds(), radius)),
      hair(1e-13 * bounds.magnitude()) {}

Probe Field::operator()(const Vec3& p) const {
  const TriangleId t = solid.index().nearest(p).value_or(TriangleIndex::Nearest{}).triangle;
  const auto corners = rough_corners(solid.mesh().vertices, solid.surface().triangle(t));
  const Vec3 away = -way_to_triangle(p, corners);
  const Vec3 normal = assembly::unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
  const double distance = length(away);
  if (distance <= hair) return {p, -radius, normal, t};
  const double height = dot(away, normal);
  const bool is_over_it = std::abs(height) > (1 - 1e-12) * distance;
  const double sign = (is_over_it ? height < 0 : winding_number(solid.index(), Spot(p)) == 1) ? -1 : 1;
  return {p, sign * distance - radius - hair, away * (sign / distance), t};
}

}  // namespace solidspec::clearance
