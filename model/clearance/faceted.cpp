#include "model/clearance/faceted.hpp"

#include <fmt/core.h>

#include "geometry/distance.hpp"
#include "model/product/curved.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::clearance {

using assembly::unit;

std::vector<Hinge> hinges_of(const solid::Surface& surface) {
  const auto corners = surface.corners();
  std::vector<std::pair<solid::EdgeKey, std::uint32_t>> uses(corners.size());
  for (std::uint32_t c = 0; c < corners.size(); ++c)
    uses[c] = {solid::EdgeKey::of(corners[c], corners[next_corner(c)]), c};
  std::ranges::sort(uses);
  std::vector<Hinge> hinges;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    for (std::size_t j = i + 1; j < uses.size() && uses[j].first == uses[i].first; ++j) {
      if (corners[uses[i].second] != corners[uses[j].second]) hinges.push_back({uses[i].second, uses[j].second});
    }
  }
  return hinges;
}

Faceted Faceted::of_polyhedron(const solid::Solid& solid) {
  const solid::Surface& surface = solid.surface();
  std::vector<Vec3> normals(surface.size());
  for (std::size_t t = 0; t < surface.size(); ++t) {
    const auto [a, b, c] = rough_corners(surface.vertices(), surface.triangle(t));
    const Vec3 rough = cross(unit(b - a), unit(c - a));
    normals[t] = unit(length(rough) > 1e-3 ? rough : rough_direction(surface.vertices().normal(surface.triangle(t))));
  }
  DisjointSets flats(surface.size());
  for (const auto [forward, backward] : hinges_of(surface)) {
    const std::uint32_t s = forward / 3;
    const std::uint32_t t = backward / 3;
    if (surface.facet_of(s) == surface.facet_of(t) || length(normals[s] - normals[t]) < 2e-6) flats.join(s, t);
  }
  Faceted made{solid};
  for (std::uint32_t t = 0; t < surface.size(); ++t) {
    const std::uint32_t first = flats.find(t);
    if (first == t) made.faces.push_back({"plane", surface.vertices()[surface.triangle(t)[0]], normals[t]});
    made.face_of.push_back(first == t ? static_cast<std::uint32_t>(made.faces.size() - 1) : made.face_of[first]);
    made.normals.push_back({normals[first], normals[first], normals[first]});
  }
  return made;
}

Faceted Faceted::of_shape(const curved::Shape& shape, double deflection) {
  curved::Tessellation facets = shape->tessellation(deflection, true);
  const solid::Solid solid(product::mesh_of(facets));
  if (!facets.is_whole || !solid.is_valid())
    throw Undecided("its facets bound no solid; 'solidspec check' says what is wrong with its faces");
  if (facets.deviation > deflection * (1 + 1e-6))
    throw Undecided(
        fmt::format("its faces miss their edges, so that facets are within {:.3g} and not {:.3g}; a greater "
                    "--tolerance or --deflection will do",
                    facets.deviation, deflection));
  if (std::ranges::all_of(facets.faces, [](const SimpleSurface& each) { return each.kind == "plane"; }))
    return of_polyhedron(solid);
  return {solid, std::move(facets.faces), std::move(facets.face_of), std::move(facets.normals),
          std::max(facets.deviation, 1e-7)};
}

}  // namespace solidspec::clearance
