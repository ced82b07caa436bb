#include "model/kernels/cgal/plane_face.hpp"

#include <bit>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>

#include "solidspec/support/errors.hpp"

namespace solidspec::solid {
namespace {

template <class Number, class Coordinate>
std::array<Triple<Number>, 3> on_paraboloid(const Coordinate& from_fourth) {
  const auto row = [&](std::size_t i) {
    const Number x = from_fourth(i, 0);
    const Number y = from_fourth(i, 1);
    return Triple<Number>{x, y, x * x + y * y};
  };
  return {row(0), row(1), row(2)};
}

/// Positive if the shadow of the fourth point is inside the circle that runs anticlockwise through those of the others.
int side_of_circle(const Vertices& points, const std::array<VertexId, 4>& ids, std::size_t axis) {
  const std::array axes{next(axis), previous(axis)};
  double magnitude = 0;
  double reach = 0;
  const auto rough = on_paraboloid<double>([&](std::size_t i, std::size_t k) {
    const double difference = points[ids[i]][axes[k]] - points[ids[3]][axes[k]];
    magnitude = std::max(magnitude, std::abs(points[ids[3]][axes[k]]));
    reach = std::max(reach, std::abs(difference));
    return difference;
  });
  // Each difference is off by at most `slack`, and the determinant has twelve terms of four such factors.
  const double slack = 0x1p-51 * (magnitude + reach) + 0x1p-200;
  const double error = 128 * slack * (reach + slack) * (reach + slack) * (reach + slack);
  const Estimate estimate{dot(cross(rough[0], rough[1]), rough[2]), error};
  if (reach < 0x1p200 && estimate.is_certain()) return estimate.sign();
  const std::array at{points.exact(ids[0]), points.exact(ids[1]), points.exact(ids[2]), points.exact(ids[3])};
  const auto rows =
      on_paraboloid<Rational>([&](std::size_t i, std::size_t k) { return at[i][axes[k]] - at[3][axes[k]]; });
  return dot(cross(rows[0], rows[1]), rows[2]).sign();
}

// NOLINTBEGIN(*-naming): CGAL chooses the names.
/// The shadows of vertices along an axis, as CGAL's triangulations want their geometry. They construct nothing.
struct Shadows {
  struct Point_2 {
    VertexId id = 0;
  };
  struct Segment_2 {};
  struct Triangle_2 {};
  using FT = double;

  struct Construct_point_2 {
    const Point_2& operator()(const Point_2& p) const { return p; }  // NOLINT(*-ref-from-parameter)
  };
  struct Compare_x_2 {
    const Vertices* points;
    std::size_t axis;
    CGAL::Sign operator()(Point_2 p, Point_2 q) const { return CGAL::Sign(points->compare(p.id, q.id, axis)); }
  };
  using Compare_y_2 = Compare_x_2;
  struct Orientation_2 {
    const Vertices* points;
    std::size_t axis;
    CGAL::Sign operator()(Point_2 p, Point_2 q, Point_2 r) const {
      return CGAL::Sign(p.id == q.id ? 0 : points->orientation_2d(p.id, q.id, r.id, axis));
    }
  };
  struct Side_of_oriented_circle_2 {
    const Vertices* points;
    std::size_t axis;
    CGAL::Sign operator()(Point_2 p, Point_2 q, Point_2 r, Point_2 s) const {
      return CGAL::Sign(side_of_circle(*points, {p.id, q.id, r.id, s.id}, axis));
    }
  };

  static Construct_point_2 construct_point_2_object() { return {}; }
  Compare_x_2 compare_x_2_object() const { return {points, next(axis)}; }
  Compare_y_2 compare_y_2_object() const { return {points, previous(axis)}; }
  Orientation_2 orientation_2_object() const { return {points, axis}; }
  Side_of_oriented_circle_2 side_of_oriented_circle_2_object() const { return {points, axis}; }

  const Vertices* points = nullptr;
  std::size_t axis = 0;
};
// NOLINTEND(*-naming)

using Cell =
    CGAL::Triangulation_face_base_with_info_2<bool, Shadows, CGAL::Constrained_triangulation_face_base_2<Shadows>>;
using Delaunay = CGAL::Constrained_Delaunay_triangulation_2<
    Shadows, CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<Shadows>, Cell>>;

/// Coarse to fine, each near an earlier one: in their order along a curve, each would undo many triangles.
std::vector<Delaunay::Vertex_handle> inserted(const std::vector<VertexId>& ids, Delaunay& plane) {
  std::vector<Delaunay::Vertex_handle> placed(ids.size());
  placed.at(0) = plane.insert({ids[0]});
  for (std::size_t step = std::bit_floor(ids.size()); step > 0; step /= 2) {
    for (std::size_t i = step; i < ids.size(); i += 2 * step)
      placed[i] = plane.insert({ids[i]}, placed[i - step]->face());
  }
  return placed;
}

/// Two triangles, if the face is a strictly convex quadrilateral whose corners are on no circle.
bool cut_quadrilateral(const Vertices& points, const PlaneFace& face, std::vector<Triangle>& triangles) {
  if (face.edges.size() != 4 || !face.touched.empty()) return false;
  std::array<VertexId, 4> at{face.edges[0][0], face.edges[0][1]};
  for (const std::size_t i : {2U, 3U}) {
    const auto edge = std::ranges::find(face.edges, at[i - 1], [](const VertexPair& each) { return each[0]; });
    if (edge == face.edges.end()) return false;
    at[i] = (*edge)[1];
  }
  const int sense = face.faces_up ? 1 : -1;
  for (std::size_t i = 0; i < 4; ++i) {
    if (points.orientation_2d(at[i], at[(i + 1) % 4], at[(i + 2) % 4], face.axis) != sense) return false;
  }
  const int side = sense * side_of_circle(points, at, face.axis);
  if (side == 0) return false;
  if (side > 0) std::ranges::rotate(at, at.begin() + 1);
  triangles.insert(triangles.end(), {{at[0], at[1], at[2]}, {at[0], at[2], at[3]}});
  return true;
}

}  // namespace

void cut_into_triangles(const Vertices& points, const PlaneFace& face, std::vector<Triangle>& triangles) {
  if (cut_quadrilateral(points, face, triangles)) return;
  std::vector<VertexId> ids = face.touched;
  for (const VertexPair& edge : face.edges) ids.insert(ids.end(), edge.begin(), edge.end());
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
  Delaunay plane(Shadows{&points, face.axis});
  const std::vector<Delaunay::Vertex_handle> placed = inserted(ids, plane);
  if (plane.dimension() != 2) throw InternalError("a face of the result has no area");
  const auto vertex = [&](VertexId id) {
    return placed[static_cast<std::size_t>(std::ranges::lower_bound(ids, id) - ids.begin())];
  };
  for (const auto& [from, to] : face.edges) plane.insert_constraint(vertex(from), vertex(to));

  for (const auto cell : plane.all_face_handles()) cell->info() = false;
  std::vector<Delaunay::Face_handle> inside;
  const auto reach = [&](Delaunay::Face_handle cell) {
    if (!std::exchange(cell->info(), true)) inside.push_back(cell);
  };
  for (const auto& [from, to] : face.edges) {
    Delaunay::Face_handle cell;
    int opposite = 0;
    if (!plane.is_edge(vertex(from), vertex(to), cell, opposite))
      throw InternalError("a face of the result crosses itself");
    const bool is_left = cell->vertex(Delaunay::ccw(opposite))->point().id == from;
    reach(is_left == face.faces_up ? cell : cell->neighbor(opposite));
  }
  while (!inside.empty()) {
    const Delaunay::Face_handle cell = inside.back();
    inside.pop_back();
    if (plane.is_infinite(cell)) throw InternalError("a face of the result is unbounded");
    for (int i = 0; i < 3; ++i) {
      if (!cell->is_constrained(i)) reach(cell->neighbor(i));
    }
    const auto corner = [&](int i) { return cell->vertex(i)->point().id; };
    triangles.push_back({corner(0), corner(face.faces_up ? 1 : 2), corner(face.faces_up ? 2 : 1)});
  }
}

}  // namespace solidspec::solid
