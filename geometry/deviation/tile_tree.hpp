#pragma once

#include <vector>

#include "geometry/deviation/tile.hpp"
#include "geometry/sign_tests.hpp"

namespace solidspec::deviation {

/// A box with sides along three perpendicular unit vectors.
struct TurnedBox {
  std::array<Vec3, 3> axes{};
  Vec3 middle{};  ///< Along the axes.
  Vec3 half{};

  /// Round a flat piece with this unit normal, which is the first axis.
  static TurnedBox round(const Piece& piece, const Vec3& normal);

  Vec3 along_axes(const Vec3& p) const { return {dot(axes[0], p), dot(axes[1], p), dot(axes[2], p)}; }
  double squared_distance(const Vec3& p) const;
  /// These are true only if one of this box's own faces parts the two by more than `margin`.
  bool shuts_out(std::span<const Vec3> points, double margin) const;
  bool shuts_out(const TurnedBox& other, double margin) const;
};

/// Triangles in a tree of boxes that are turned to fit them. Such boxes stay thin round a flat face or a few slivers
/// of a fan, so a search that passes close by need not open them.
class TileTree {
 public:
  struct Node {
    TurnedBox box;
    std::uint32_t begin = 0;  ///< Of its tiles.
    std::uint32_t end = 0;
    std::uint32_t children = 0;  ///< The first of two neighbours, which come after it; 0 in a leaf.
  };

  TileTree() = default;
  TileTree(std::span<const Vec3> points, std::span<const Triangle> triangles);

  bool empty() const { return tiles_.empty(); }
  std::size_t size() const { return tiles_.size(); }
  /// Tiles are numbered in the tree's order, so neighbours in number are mostly neighbours in space.
  const Tile& operator[](std::size_t tile) const { return tiles_[tile]; }
  /// Its place among the triangles that were given.
  std::uint32_t source_of(std::size_t tile) const { return sources_[tile]; }
  /// The root is first.
  const std::vector<Node>& nodes() const { return nodes_; }

  /// Nodes to which a search is confined.
  using Roots = std::span<const std::uint32_t>;
  static constexpr std::array<std::uint32_t, 1> whole{0};
  static constexpr std::size_t most_roots = 24;

  /// Nodes under `roots`, as small as `most_roots` allows, that hold all of their tiles within `margin` of the box.
  /// Searches near one place start from them, and so go down the tree only once.
  void narrow(Roots roots, const TurnedBox& box, double margin, std::vector<std::uint32_t>& narrowed) const;

  struct Nearest {
    std::uint32_t tile;
    double distance;
    bool is_early = false;  ///< The search ended early, so another tile may be nearer.
  };
  /// The search starts from the tile `hint`, and ends early at any that is within `enough`. The distance is infinite
  /// if there are none.
  Nearest nearest(const Vec3& point, std::uint32_t hint = 0, double enough = 0, Roots roots = whole) const;

  struct Contact {
    std::uint32_t tile;
    Vec3 at;
  };
  /// See Tile::contact_with; of several, one near the middle. The piece is flat, and `normal` is its unit normal.
  std::optional<Contact> contact_with(const Piece& piece, const Vec3& normal, double margin, Roots roots = whole) const;

  /// The sum of Tile::crossing. `direction` is a unit vector.
  std::optional<int> crossings(const Vec3& from, const Vec3& direction, double length, Roots roots = whole) const;

  /// The tiles must have no boundary. None for a point within rounding of them.
  std::optional<int> winding_number(const Vec3& point) const;

  /// Whether `test` holds of a tile whose nodes all pass `enter`.
  template <class Enter, class Test>
  bool any_of(const Enter& enter, const Test& test, std::uint32_t index = 0) const {
    if (empty() || !enter(index)) return false;
    const Node& node = nodes_[index];
    if (node.children != 0) return any_of(enter, test, node.children) || any_of(enter, test, node.children + 1);
    for (std::uint32_t tile = node.begin; tile < node.end; ++tile) {
      if (test(tile)) return true;
    }
    return false;
  }

 private:
  std::vector<Tile> tiles_;
  std::vector<std::uint32_t> sources_;
  std::vector<Node> nodes_;
};

}  // namespace solidspec::deviation
