#pragma once

#include "geometry/mesh/polyhedron.hpp"
#include "geometry/overlay/chain.hpp"

namespace solidspec::deviation {

/// The triangles with area that stand for a mesh's facets, flawed ones too.
struct FacetTriangles {
  solid::Chain triangles;
  std::vector<solid::FacetId> facets;  ///< Of each triangle.
  std::size_t guessed = 0;             ///< Polygons that are warped or not simple, and so have no one right surface.
};

FacetTriangles facet_triangles(const solid::Polyhedron& mesh);

}  // namespace solidspec::deviation
