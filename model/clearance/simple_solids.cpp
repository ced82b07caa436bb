#include "model/clearance/simple_solids.hpp"

namespace solidspec::clearance {

Cyclide<Rational> offset_cyclide(const CyclidePatch& patch) { return patch.surface.grown(patch.radius); }

GeneratingArea offset_revolution(const Revolution& solid) {
  const PlanarArea& area = solid.area;
  GeneratingArea made{{area.corners}};
  for (std::size_t i = 0; i < area.corners.size(); ++i) {
    const ExactPoint q = area.normals[i] * solid.radius;
    made.polygons.push_back({area.corners[i], area.corners[i] + q, area.after(i) + q, area.after(i)});
    if (area.is_convex_at(i)) made.discs.push_back({area.corners[i], solid.radius});
  }
  return made;
}

ExtrusionFaces offset_extrusion(const Extrusion& solid) {
  const PlanarArea& area = solid.area;
  const ExactPoint rise{0, 0, solid.height};
  const ExactPoint up{0, 0, solid.radius};
  ExtrusionFaces made;
  for (std::size_t i = 0; i < area.corners.size(); ++i) {
    const ExactPoint& from = area.corners[i];
    const ExactPoint& to = area.after(i);
    const ExactPoint out = area.normals[i] * solid.radius;
    made.bottom.push_back(from - up);
    made.top.push_back(from + rise + up);
    made.of_walls.push_back({{from, to, from + rise, to + rise}, {out}});
    made.of_edges.push_back({{from, to}, {out, -up}});
    made.of_edges.push_back({{from + rise, to + rise}, {out, up}});
    if (!area.is_convex_at(i)) continue;
    const ExactPoint before = area.normal_before(i) * solid.radius;
    made.of_walls.push_back({{from, from + rise}, {before, out}});
    made.of_vertices.push_back({{from}, {before, out, -up}});
    made.of_vertices.push_back({{from + rise}, {before, out, up}});
  }
  // Each level of a face is the offset of a wall, by as much as the spoke reaches in plan.
  made.removes = [corners = area.corners](const ExactPoint& p, const ExactPoint& q) {
    return squared_distance_in_plan(corners, p + q) < q[0] * q[0] + q[1] * q[1];
  };
  return made;
}

}  // namespace solidspec::clearance
