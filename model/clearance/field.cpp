#include "model/clearance/field.hpp"

#include "geometry/locate.hpp"
#include "spec/assembly/object.hpp"

namespace solidspec::clearance {

Field::Field(const solid::Solid& of, double grown_by)
    : solid(of),
      radius(grown_by),
      bounds(assembly::grown(of.mesh().vertices.bounds(), radius)),
      rounding_margin(1e-13 * bounds.magnitude()) {}

Probe Field::operator()(const Vec3& p) const {
  const TriangleId t = solid.index().nearest(p).value_or(TriangleIndex::Nearest{}).triangle;
  const auto corners = rough_corners(solid.mesh().vertices, solid.surface().triangle(t));
  const Vec3 away = -way_to_triangle(p, corners);
  const Vec3 normal = assembly::unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
  const double distance = length(away);
  if (distance <= rounding_margin) return {p, -radius, normal, t};
  // In front of its nearest triangle a point is outside. Behind one, it may be outside a sheet that is too thin to
  // show.
  const bool is_in_front = dot(away, normal) > (1 - 1e-12) * distance;
  const double sign = !is_in_front && winding_number(solid.index(), FilteredPoint(p)) == 1 ? -1 : 1;
  Probe probe{p, sign * distance - radius - rounding_margin, away * (sign / distance), t};
  if (on_true_surface && sign > 0) probe.excess = on_true_surface(probe);
  return probe;
}

}  // namespace solidspec::clearance
