#pragma once

#include "spec/cell/item.hpp"

namespace solidspec::cell {

/// One solid of an item, in its own frame and unit.
struct Piece {
  std::vector<Vec3> points;
  std::vector<Triangle> triangles;
  double error = 0;  ///< How far the true surface may be from them.
  std::shared_ptr<const assembly::Features> features = {};
  /// The face that each triangle is on, as the features count them. If it is empty, each is a face itself.
  std::vector<std::uint32_t> face_of = {};
};

/// A mesh with the features that `run features` finds in it. It need not be closed. Throws InputError if its triangles
/// do not tell its inside from its outside, or are too many.
Piece with_features(std::vector<Vec3> points, std::vector<Triangle> triangles);

struct PlacedPiece {
  std::string name;
  std::shared_ptr<const Piece> piece;
  collision::Frame placement = {};  ///< In the pieces' unit.
};

/// The pieces as one body. It has features if they all do; if they are several, a feature's name begins with that of
/// its piece. `unit` is in metres. There must be a triangle.
Item item_of(std::string name, std::span<const PlacedPiece> pieces, double unit);

}  // namespace solidspec::cell
