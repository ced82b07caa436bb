#pragma once

#include "model/kernels/occt/mesh_face.hpp"

// Which facets meet, or might if they were as curved as their faces. This only steers the refinement, so it is in
// floating point; the exact mesh clauses judge the result.

namespace solidspec::curved::meshing {

using Corners = std::array<PointId, 3>;

struct Encounter {
  std::array<std::uint32_t, 2> facets;
  bool is_clash;  ///< They meet in more than their common corners.
  double depth;   ///< By how much their deviations exceed their distance.
};

/// The boxes hold the facets' deviations too.
Boxes boxes_of(const FaceMesh& face, const Wireframe& wireframe);

/// The faces may be the same.
std::vector<Encounter> encounters_of(const FaceMesh& first, const Boxes& first_boxes, const FaceMesh& second,
                                     const Boxes& second_boxes, const Wireframe& wireframe);

/// Whether they come within `touching` of each other, away from their common corners.
bool do_clash(const Corners& one, const Corners& other, const std::vector<Vec3>& points, double touching);

/// A point where two facets meet, as weights of each one's corners.
std::optional<std::array<Vec3, 2>> piercing_of(const Facet& a, const Facet& b, const Wireframe& wireframe);
/// The middle of what two nearly parallel facets have in common, seen along their normals.
std::optional<std::array<Vec3, 2>> overlap_of(const Facet& a, const Facet& b, const Wireframe& wireframe);

/// Follows two facets that clash to their surfaces. None unless those cross or coincide there, within both faces.
/// The crossing's `faces` are left to the caller.
std::optional<Crossing> crossing_at(const FaceMesh& first, const Facet& a, const FaceMesh& second, const Facet& b,
                                    const Wireframe& wireframe);

/// Where faces touch, or pass each other within their gaps, no refinement parts their facets. This moves corners
/// instead, by up to `reach` or failing that a few times as far, and adds that to the mesh's deviations. Returns how
/// many of the pairs of triangles still clash, or SIZE_MAX if its work ran out.
std::size_t untangle(Tessellation& mesh, const std::vector<std::array<std::uint32_t, 2>>& clashes, double reach,
                     double touching);

}  // namespace solidspec::curved::meshing
