#pragma once

#include "model/kernels/curved/serialize.hpp"
#include "spec/brep/boundary.hpp"

namespace cereal {

/// There may be millions, and both ends are one build.
template <class Archive>
void serialize(Archive& archive, solidspec::chart::Station& x) {
  static_assert(std::is_trivially_copyable_v<solidspec::chart::Station>);
  archive(binary_data(&x, sizeof x));
}

SOLIDSPEC_SERIALIZE(chart::Chart, form, traces, base)
SOLIDSPEC_SERIALIZE(brep::Offset, distance, point, foot)
SOLIDSPEC_SERIALIZE(brep::Vertex, entity, point)
SOLIDSPEC_SERIALIZE(brep::Geometry, entity, is_malformed, doubt)
SOLIDSPEC_SERIALIZE(brep::Edge, entity, curve, ends, offsets, length, middle)
SOLIDSPEC_SERIALIZE(brep::EdgeUse, edge, is_forward, farthest, samples, is_turned)
SOLIDSPEC_SERIALIZE(brep::Loop, entity, uses, vertex, offset)
SOLIDSPEC_SERIALIZE(brep::Face, entity, surface, is_reversed, loops, chart, chart_doubt, point, area, built_area)
SOLIDSPEC_SERIALIZE(brep::Piece, face, point, volume, volume_error, enclosure)
SOLIDSPEC_SERIALIZE(brep::Shell, entity, is_void, faces, pieces)
SOLIDSPEC_SERIALIZE(brep::Repair, what, entities)
SOLIDSPEC_SERIALIZE(brep::Boundary, entity, face_entities, is_solid, is_continuation, doubt, edges, shells, size,
                    built_volume, repairs)

}  // namespace cereal
