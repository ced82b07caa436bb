#pragma once

#include <vector>

#include "geometry/convex.hpp"
#include "geometry/mesh/polyhedron.hpp"
#include "geometry/overlay/operation.hpp"

namespace solidspec::solid {

/// Where a piece of one boundary lies in the other solid. On its boundary, the two face the same way or opposite ways.
enum class Location : std::uint8_t { outside, inside, on_same, on_opposite };

struct Piece {
  TriangleId triangle;
  Location location;
  bool is_touched;     ///< Whether the other boundary meets the triangle at all.
  ConvexPolygon part;  ///< Empty for the whole triangle.
};

/// The triangles of `own`, in order, each cut into pieces with one location in `other`. Both must be valid.
std::vector<Piece> located_pieces(const Polyhedron& own, const Polyhedron& other);

ConvexPolygon polygon_of(const Polyhedron& own, const Piece& piece);

/// Two valid solids, each cut up by the other. Operand 0 is A and operand 1 is B.
struct Overlay {
  Overlay(const Polyhedron& a, const Polyhedron& b);

  std::array<Polyhedron, 2> solids;
  std::array<std::vector<Piece>, 2> pieces;
};

/// How a piece enters the boundary of the regularised result: 1 as it is, -1 reversed, 0 not at all. It follows from
/// the result's membership just behind the piece and just in front.
constexpr int role(Operation operation, std::size_t operand, Location location) {
  const auto result_has = [&](bool in_own, bool in_other) {
    return static_cast<int>(operand == 0 ? contains(operation, in_own, in_other)
                                         : contains(operation, in_other, in_own));
  };
  return result_has(true, location == Location::inside || location == Location::on_same) -
         result_has(false, location == Location::inside || location == Location::on_opposite);
}

/// Where the two boundaries coincide, A's piece stands for both.
constexpr bool is_double(std::size_t operand, Location location) {
  return operand == 1 && (location == Location::on_same || location == Location::on_opposite);
}

/// Whether every point of `inner` is one of `outer`. Both must be valid.
bool is_subset(const Polyhedron& inner, const Polyhedron& outer);

}  // namespace solidspec::solid
