#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "geometry/mesh/examination.hpp"

namespace solidspec::solid::wall {

/// Number 3t + i runs from corner i of triangle t to the next.
using HalfEdge = std::uint32_t;
using SheetId = std::uint32_t;

constexpr TriangleId triangle_of(HalfEdge h) { return h / 3; }
constexpr HalfEdge after(HalfEdge h) { return h % 3 == 2 ? h - 2 : h + 1; }
constexpr HalfEdge before(HalfEdge h) { return h % 3 == 0 ? h + 2 : h - 1; }

/// No length that is worked out in doubles from a skin's points and unit vectors is further off than this.
constexpr double slack = 0x1p-40;

/// Where a chord can end: the triangle of a half-edge, its edge, or the vertex at which it starts.
struct Piece {
  enum class Kind : std::uint8_t { face, edge, vertex };

  Kind kind;
  HalfEdge at;
};

/// Triangles that are joined through edges that are no creases.
struct Sheet {
  double breadth = 0;    ///< Twice its area over the length of its creases: the width of a long strip.
  bool is_flat = false;  ///< Its normals agree within about a thousandth.
  bool has_tip = false;  ///< It goes round a vertex whose angles add up to less than a right angle.
};

/// The surface of a valid solid with its neighbours, normals and sheets. Its points are scaled by a power of two, so
/// that the largest coordinate is about 1.
class Skin {
 public:
  /// The examination must outlive it.
  explicit Skin(const Examination& found);

  const Examination& examination() const { return found_; }
  std::size_t size() const { return corners_.size() / 3; }
  double scale() const { return scale_; }

  VertexId from(HalfEdge h) const { return corners_[h]; }
  VertexId to(HalfEdge h) const { return corners_[after(h)]; }
  /// The way back along the edge. Where more than two triangles meet, it is that across the wedge of material.
  HalfEdge twin(HalfEdge h) const { return twins_[h]; }
  /// The next that starts at the same vertex.
  HalfEdge around(HalfEdge h) const { return twins_[before(h)]; }

  Vec3 point(VertexId v) const { return points_[v] * scale_; }
  ExactPoint exact_point(VertexId v) const { return found_.mesh.vertices.exact(v) * Rational(scale_); }
  /// Of unit length, and within 2^-44 of the true direction.
  const Vec3& normal(TriangleId t) const { return normals_[t]; }
  Vec3 along(HalfEdge h) const;
  /// Of any length.
  ExactPoint exact_normal(TriangleId t) const { return cross(exact_along(3 * t), exact_along(3 * t + 1)); }
  ExactPoint exact_along(HalfEdge h) const { return exact_point(to(h)) - exact_point(from(h)); }

  /// 1 for a convex edge, -1 for a concave one, 0 for one within a plane face.
  int bend(HalfEdge h) const;
  bool is_crease(HalfEdge h) const { return (roles_[h] & crease_role) != 0; }
  /// One half-edge in each fan stands for its vertex. That is smooth if it has no crease and its normals are close.
  bool has_smooth_vertex(HalfEdge h) const { return (roles_[h] & smooth_vertex_role) != 0; }
  bool has_sharp_vertex(HalfEdge h) const { return (roles_[h] & sharp_vertex_role) != 0; }
  /// Whether the vertex for which it stands has no crease and no other fan.
  bool is_within_a_sheet(HalfEdge h) const { return (roles_[h] & inner_vertex_role) != 0; }
  /// Whether other fans meet at the vertex for which it stands.
  bool is_pinched(HalfEdge h) const { return (roles_[h] & pinched_role) != 0; }
  /// How far the normals at a smooth vertex are from that of the triangle that has it.
  double spread(VertexId v) const { return spreads_[v]; }

  /// The same piece, named by a half-edge that does not depend on the order of the facets or of their corners.
  Piece canonical(Piece piece) const;

  /// Whether `holds` for one of the triangles that the piece lies on. It gets a half-edge of each.
  template <class Holds>
  bool any_face(Piece piece, const Holds& holds) const {
    if (piece.kind == Piece::Kind::face) return holds(piece.at);
    if (piece.kind == Piece::Kind::edge) return holds(piece.at) || holds(twin(piece.at));
    for (HalfEdge h = piece.at; !holds(h);) {
      h = around(h);
      if (h == piece.at) return false;
    }
    return true;
  }

  template <class Visit>
  void for_each_face(Piece piece, const Visit& visit) const {
    any_face(piece, [&](HalfEdge h) {
      visit(h);
      return false;
    });
  }

  std::size_t sheet_count() const { return sheets_.size(); }
  SheetId sheet_of(TriangleId t) const { return sheet_of_[t]; }
  const Sheet& sheet(SheetId s) const { return sheets_[s]; }
  /// Whether two sheets have a vertex in common on their creases. For a sheet and itself, whether it has a tip.
  bool form_a_corner(SheetId a, SheetId b) const;

  /// Exactly, whether two faces, two edges, or a face and an edge are parallel within less than 1 in `run`.
  bool are_parallel(Piece a, Piece b, int run) const;
  /// The same within the taper, or within the feather's angle if their sheets form a corner.
  bool are_sides(Piece a, Piece b) const;

 private:
  static constexpr std::uint8_t crease_role = 1;
  static constexpr std::uint8_t smooth_vertex_role = 2;
  static constexpr std::uint8_t sharp_vertex_role = 4;
  static constexpr std::uint8_t pinched_role = 8;
  static constexpr std::uint8_t walked_role = 16;
  static constexpr std::uint8_t inner_vertex_role = 32;

  Vec3 unit_normal(TriangleId t, double& area) const;
  void find_twins(std::span<const HalfEdge> leaving);
  void find_twins_round_edge(std::vector<HalfEdge> wings);
  /// Returns whether the vertex is a tip.
  bool find_roles(std::span<const HalfEdge> leaving);
  void find_sheets(std::span<const double> areas);

  const Examination& found_;
  std::span<const VertexId> corners_;
  std::span<const Vec3> points_;
  double scale_;
  Buffer<Vec3> normals_;
  Buffer<HalfEdge> twins_;
  Buffer<std::uint8_t> roles_;
  Buffer<float> spreads_;
  Buffer<SheetId> sheet_of_;
  std::vector<Sheet> sheets_;
  std::vector<VertexId> borders_;  ///< Sheet after sheet, the vertices on its creases in order.
  std::vector<std::size_t> border_starts_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<SheetId, SheetId>, bool> corners_of_long_borders_;
};

/// The vector must not be zero.
inline Vec3 unit(const Vec3& v) {
  const double square = dot(v, v);
  if (square > 0x1p-600) return v * (1 / std::sqrt(square));
  const Vec3 larger = v / max_norm(v);
  return larger / std::sqrt(dot(larger, larger));
}

}  // namespace solidspec::solid::wall
