#include "geometry/wall/beams.hpp"

namespace solidspec::solid::wall {

int BeamMaker::bend(HalfEdge h) const {
  int known = bends_[h].load(std::memory_order_relaxed);
  if (known == 0) {
    known = skin_.bend(h) + 2;
    bends_[h].store(static_cast<std::uint8_t>(known), std::memory_order_relaxed);
  }
  return known - 2;
}

void BeamMaker::make(Piece piece, const std::array<Vec3, 3>& corners, Beams& beams) const {
  using enum Piece::Kind;
  // The vector is as long as a side, whose ends may themselves be rounded.
  const auto plane = [](const Vec3& inward, const Vec3& origin) {
    return Beam::Plane{inward, dot(inward, origin) - 4 * slack * sum_norm(inward) - 0x1p-46};
  };
  const auto add = [&](Piece part, std::size_t first, std::size_t last, std::size_t planes) -> auto& {
    Beam& beam = beams.all[beams.count++];
    beam.piece = part;
    beam.corners = {static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(last)};
    beam.count = planes;
    return beam.planes;
  };
  const auto add_edge = [&](HalfEdge h, std::size_t i) {
    const double sense = bend(h);
    if (sense == 0) return;
    const Vec3 side = corners[next(i)] - corners[i];
    add({edge, h}, i, next(i), 4) = {plane(cross(skin_.normal(triangle_of(h)), side) * sense, corners[i]),
                                     plane(cross(side, skin_.normal(triangle_of(skin_.twin(h)))) * sense, corners[i]),
                                     plane(side, corners[i]), plane(-side, corners[next(i)])};
  };
  beams.count = 0;
  if (piece.kind == vertex) add(piece, 0, 0, 0);
  if (piece.kind == edge) add_edge(piece.at, 0);
  if (piece.kind != face) return;
  auto& sides = add(piece, 0, 0, 3);
  for (HalfEdge i = 0; i < 3; ++i) {
    sides[i] = plane(cross(skin_.normal(triangle_of(piece.at)), corners[next(i)] - corners[i]), corners[i]);
    if (tree_.has_smooth_edge(piece.at + i)) add_edge(piece.at + i, i);
    if (skin_.has_smooth_vertex(piece.at + i)) add({vertex, piece.at + i}, i, i, 0);
  }
}

}  // namespace solidspec::solid::wall
