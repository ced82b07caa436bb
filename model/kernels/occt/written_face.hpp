#pragma once

#include "model/kernels/occt/written_curve.hpp"
#include "model/kernels/occt/written_surface.hpp"

namespace solidspec::curved::occt::written {

/// Follows the face's edges over its surface, and fills in their offsets and the chart. `arcs` has one for each edge.
void trace(const Sheet& sheet, const std::vector<brep::Edge>& edges, const std::vector<std::optional<Arc>>& arcs,
           brep::Face& face);

/// Integrals over a face, each point counted as often as the loops wind round it.
struct Moments {
  double area = 0;
  Vec3 normal = {};
  double flux = 0;  ///< Of the way from the face's `point`.
};

Moments moments_of(const Sheet& sheet, const brep::Face& face);

/// A traced face.
struct Patch {
  const brep::Face* face;
  const Sheet* sheet;
  Moments moments;
};

/// Fills in the pieces of each shell. `patches` has the faces of each, in order.
void find_pieces(const std::vector<std::vector<Patch>>& patches, brep::Boundary& boundary);

}  // namespace solidspec::curved::occt::written
