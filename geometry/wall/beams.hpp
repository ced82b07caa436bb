#pragma once

#include <atomic>

#include "geometry/wall/cone_tree.hpp"

namespace solidspec::solid::wall {

/// A piece, with planes within which the other ends of its chords lie. They cost far less to try than the chords do.
struct Beam {
  /// Points for which `inward` · p < `least` are outside, whatever the rounding.
  struct Plane {
    Vec3 inward;
    double least;
  };

  /// An edge's first two planes hold for the chords that arrive at it too.
  static constexpr unsigned wing_planes = 3;

  Piece piece;
  std::array<std::uint8_t, 2> corners;  ///< Which of its member's corners an edge or a vertex has.
  std::size_t count;
  std::array<Plane, 4> planes;

  /// For each point, one bit for each plane that it is outside.
  std::array<unsigned, 3> outside(const std::array<Vec3, 3>& points) const {
    std::array<unsigned, 3> bits{};
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < 3; ++j)
        bits[j] |= (dot(planes[i].inward, points[j]) < planes[i].least ? 1U : 0U) << i;
    }
    return bits;
  }

  /// Given those bits for its member's corners, the planes that the whole piece is outside.
  unsigned wholly(const std::array<unsigned, 3>& bits) const {
    return piece.kind == Piece::Kind::face ? bits[0] & bits[1] & bits[2] : bits[corners[0]] & bits[corners[1]];
  }
};

/// Those of a member of the tree, and of what it brings with it.
struct Beams {
  std::array<Beam, 7> all;
  std::size_t count;

  std::span<const Beam> each() const { return {all.data(), count}; }
};

class BeamMaker {
 public:
  BeamMaker(const Skin& skin, const ConeTree& tree) : skin_(skin), tree_(tree), bends_(3 * skin.size()) {}

  /// The corners are those that the tree gives. Any thread may call it.
  void make(Piece piece, const std::array<Vec3, 3>& corners, Beams& beams) const;

 private:
  int bend(HalfEdge h) const;

  const Skin& skin_;
  const ConeTree& tree_;
  /// Each is 2 more than the bend, or 0 until that is needed: within a plane face it takes exact arithmetic.
  mutable std::vector<std::atomic<std::uint8_t>> bends_;
};

}  // namespace solidspec::solid::wall
