#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::brep {

/// A solid's faces as triangles that share the points of their edges, with what was measured on the faces themselves.
struct FacetedFaces {
  struct Crossing {
    std::array<std::uint32_t, 2> faces;
    Vec3 point;          ///< On both.
    double depth;        ///< Each reaches at least this far to both sides of the other.
    double overlap = 0;  ///< Or they have a disc of this radius in common.

    double extent() const { return std::max(depth, overlap); }
  };

  std::string part;
  solid::Solid facets;
  std::vector<std::uint32_t> face_of = {};   ///< Each facet's face, from 0. Empty if the facets are the faces.
  std::vector<std::uint64_t> entities = {};  ///< Each face's number in its file, where that is known.
  std::vector<std::uint32_t> left_out = {};  ///< The faces that have no facets.
  std::vector<Crossing> crossings = {};
  double deflection = 0;  ///< The most by which a facet is off its face.
  double hidden = 0;      ///< How deep two faces may cross where their facets do not.
};

/// brep.faces-apart. Its second argument is the gap.
const vdm::ClauseOn<FacetedFaces, double>& faces_apart_clause();

}  // namespace solidspec::brep
