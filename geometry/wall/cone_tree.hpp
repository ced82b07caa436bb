#pragma once

#include <atomic>

#include "geometry/wall/normal_cone.hpp"

namespace solidspec::solid::wall {

/// Three unit vectors at right angles.
struct Axes {
  std::array<Vec3, 3> rows;

  [[gnu::always_inline]] Vec3 operator()(const Vec3& v) const {
    return {dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)};
  }
  /// What takes coordinates along the other axes to these.
  Axes from(const Axes& other) const { return {{other(rows[0]), other(rows[1]), other(rows[2])}}; }
  /// The box round a turned box.
  [[gnu::always_inline]] Box operator()(const Box& box) const {
    const Vec3 centre = (*this)(box.centre());
    const Vec3 half = Axes{{abs(rows[0]), abs(rows[1]), abs(rows[2])}}(box.size() * 0.5);
    return {centre - half, centre + half};
  }
};

/// Bounds both where pieces are and which ways they look, by boxes that are turned to fit them. Its faces bring their
/// smooth edges and vertices with them. Creases and sharp vertices look many ways, and have trees of their own.
class ConeTree {
 public:
  static constexpr std::size_t leaf_size = 16;
  /// Creases and sharp vertices lie further apart.
  static constexpr std::size_t sharp_leaf_size = 4;
  static constexpr SheetId several_sheets = UINT32_MAX;

  struct Node {
    Axes axes;          ///< Mostly the last is the mean direction, and the first runs along whatever is long.
    Box places;         ///< Along those axes.
    Box directions;     ///< Likewise, of unit vectors.
    double width;       ///< Of two nodes, the wider is halved first.
    double least_rank;  ///< Of a point, along `first_direction`.
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t children;  ///< The first of two neighbours; 0 in a leaf.
    SheetId sheet;
    Piece::Kind kind;

    bool is_leaf() const { return children == 0; }
  };

  /// It is shaped for chords of about this length.
  ConeTree(const Skin& skin, double length);

  /// The roots come first, and parents before their children.
  std::size_t root_count() const { return root_count_; }
  std::size_t size() const { return used_; }
  const Node& node(std::size_t index) const { return nodes_[index]; }
  Piece piece(const Node& node, std::size_t position) const {
    return {node.kind, node.kind == Piece::Kind::face ? items_[position].number : cones_[items_[position].number].at};
  }

  /// How far the directions of a triangle's smooth edges and vertices are from its normal.
  double spread(TriangleId t) const { return spreads_[t]; }
  /// Whether the triangle of a half-edge brings the edge with it.
  bool has_smooth_edge(HalfEdge h) const { return !skin_.is_crease(h) && h < skin_.twin(h); }

  /// Along the axes. For a face, those of what it brings with it too.
  [[gnu::always_inline]] Box directions_of(const Node& node, std::size_t position, const Axes& axes) const {
    const std::uint32_t number = items_[position].number;
    if (node.kind != Piece::Kind::face) return directions_of_cone(number, axes);
    const Vec3 n = axes(skin_.normal(triangle_of(number)));
    const double s = spread(triangle_of(number));
    return {n - Vec3{s, s, s}, n + Vec3{s, s, s}};
  }

  /// True only if no direction of one item is within `gap` of the opposite of one of the other. Boxes seldom show this
  /// for the creases and vertices at a corner.
  bool look_alike(const Node& a, std::size_t first, const Node& b, std::size_t second, double gap) const;

  /// The corners of a face; for an edge or a vertex, some are repeated.
  [[gnu::always_inline]] std::array<Vec3, 3> corners_of(Piece piece) const {
    const Vec3 first = skin_.point(skin_.from(piece.at));
    if (piece.kind == Piece::Kind::vertex) return {first, first, first};
    const Vec3 second = skin_.point(skin_.to(piece.at));
    return {first, second, piece.kind == Piece::Kind::edge ? second : skin_.point(skin_.from(before(piece.at)))};
  }

 private:
  struct Item {
    static constexpr std::size_t direction_key = 3;
    static constexpr std::size_t size_key = 6;

    std::array<float, 7> keys;  ///< Its centre, its mean direction, and half its size.
    std::uint32_t number;       ///< A face's first half-edge, or else the number of a cone.
  };

  Box directions_of_cone(std::size_t number, const Axes& axes) const;
  Item item_for(Piece piece, const Vec3& direction, std::size_t number) const;
  /// These two return the sum of the directions.
  Vec3 build(std::uint32_t index);
  Vec3 fit_leaf(Node& leaf) const;
  std::uint32_t split(std::uint32_t begin, std::uint32_t end, std::size_t fewest);
  void fit_parent(Node& parent, const Vec3& direction) const;
  /// The node takes them if they fit it better than its own.
  void try_axes(Node& node, const Axes& axes, const Box& places, const Box& directions) const;
  double cost_of(const Box& places, const Box& directions) const;

  const Skin& skin_;
  Vec3 origin_;
  double length_;
  std::vector<NormalCone> cones_;
  Buffer<Item> items_;
  Buffer<Node> nodes_;
  Buffer<float> spreads_;
  std::size_t root_count_ = 0;
  std::atomic<std::uint32_t> used_ = 0;
};

}  // namespace solidspec::solid::wall
