#pragma once

#include <span>
#include <vector>

#include "formats/solid/mesh_draft.hpp"

// Exporters split a body into one geometry for each material, and write faces once for each side.

namespace solidspec::formats::collada {

/// What tells whether a geometry is a body of its own.
struct Outline {
  std::vector<std::pair<Vec3, Vec3>> open_edges;  ///< Those that an odd number of facets have; the lower end first.
  double volume = 0;                              ///< Signed, rounded, and about the origin.
};

Outline outline_of(const MeshDraft& draft);

/// Which of a node's geometries make a body together: those that share an open edge. If a body is then inside out it
/// may be the cavity of another, and all are one.
std::vector<std::vector<std::size_t>> bodies_among(std::span<const Outline* const> pieces);

void append_piece(MeshDraft& body, const MeshDraft& piece);

/// If each facet is there twice, once each way round, the draft with only the first of each two.
std::optional<MeshDraft> front_sides_of(const MeshDraft& draft);

}  // namespace solidspec::formats::collada
