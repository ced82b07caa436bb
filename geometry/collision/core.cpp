#include "geometry/collision/core.hpp"

#include "geometry/collision/interior.hpp"
#include "geometry/collision/oriented_box.hpp"
#include "geometry/mesh/merge_vertices.hpp"

namespace solidspec::collision {
namespace {

/// How many times as far as its faces a vertex may move.
constexpr double mitre_limit = 3;

/// The shift of a vertex that comes nearest to moving each of its faces by 1, by least squares.
struct Mitre {
  Axes squares = {};
  Vec3 sum = {};

  void add(const Vec3& normal, double weight) {
    for (std::size_t i = 0; i < 3; ++i) squares[i] = squares[i] + normal * (normal[i] * weight);
    sum = sum + normal * weight;
  }

  Vec3 shift() const {
    // Damping picks the shortest shift where the faces leave a choice, as along an edge.
    Axes rows = squares;
    for (std::size_t i = 0; i < 3; ++i) rows[i][i] += 1e-5 * (squares[0][0] + squares[1][1] + squares[2][2]);
    const double determinant = dot(rows[0], cross(rows[1], rows[2]));
    if (!(determinant > 0)) return {};
    return (cross(rows[1], rows[2]) * sum[0] + cross(rows[2], rows[0]) * sum[1] + cross(rows[0], rows[1]) * sum[2]) /
           determinant;
  }
};

/// Zero for a sliver whose normal rounding alone may have decided.
Vec3 unit_normal_of(const std::array<Vec3, 3>& t) {
  const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
  const double longest = std::max({norm(t[1] - t[0]), norm(t[2] - t[1]), norm(t[0] - t[2])});
  return norm(normal) > 1e-9 * longest * longest ? normal / norm(normal) : Vec3{};
}

}  // namespace

solid::Mesh welded_mesh(const Shape& shape) {
  solid::Mesh mesh;
  mesh.corners.reserve(3 * shape.triangles().size());
  for (const Triangle& t : shape.triangles()) mesh.corners.insert(mesh.corners.end(), t.begin(), t.end());
  solid::merge_vertices(mesh, Buffer<Vec3>(shape.points().begin(), shape.points().end()));
  return mesh;
}

Primitive shrunk(const Primitive& primitive, double depth) {
  const bool has_round_ends = primitive.form == Primitive::Form::sphere || primitive.form == Primitive::Form::capsule;
  Primitive smaller = primitive;
  for (std::size_t i = 0; i < (has_round_ends ? 2U : 3U); ++i) smaller.half[i] = std::max(0.0, smaller.half[i] - depth);
  return smaller;
}

std::unique_ptr<Shape> core_of(const Shape& shape, double depth) {
  if (const auto& primitive = shape.primitive()) return std::make_unique<Shape>(shrunk(*primitive, depth));
  if (!shape.interior().is_solid()) return nullptr;
  // Any deeper, and the faces of a sheet would pass through each other and out at the far side.
  depth = std::min(depth, std::ranges::min(shape.bounds().size().at) / 2);
  const solid::Mesh mesh = welded_mesh(shape);
  std::vector<Triangle> triangles(mesh.facet_count());
  std::vector<Mitre> mitres(mesh.vertices.size());
  double volume = 0;
  for (TriangleId t = 0; t < triangles.size(); ++t) {
    std::ranges::copy(mesh.facet(t), triangles[t].begin());
    const auto corners = shape.corners(t);
    const Vec3 normal = unit_normal_of(corners);
    volume += dot(corners[0] - mesh.vertices[0], cross(corners[1] - corners[0], corners[2] - corners[0]));
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3 ahead = corners[next(i)] - corners[i];
      const Vec3 behind = corners[previous(i)] - corners[i];
      mitres[triangles[t][i]].add(normal, std::atan2(norm(cross(ahead, behind)), dot(ahead, behind)));
    }
  }
  std::vector<Vec3> points(mitres.size());
  std::ranges::transform(mitres, points.begin(), &Mitre::shift);
  std::vector<double> most(points.size());
  for (TriangleId t = 0; t < triangles.size(); ++t) {
    const Vec3 normal = unit_normal_of(shape.corners(t));
    for (const VertexId v : triangles[t])
      most[v] = std::max({most[v], std::abs(dot(normal, points[v])), norm(points[v]) / mitre_limit});
  }
  for (VertexId v = 0; v < points.size(); ++v)
    points[v] = mesh.vertices[v] - points[v] * (most[v] > 0 ? std::copysign(depth, volume) / most[v] : 0);
  if (volume < 0) std::ranges::for_each(triangles, [](Triangle& t) { std::swap(t[1], t[2]); });
  return std::make_unique<Shape>(std::move(points), std::move(triangles), shape.error());
}

}  // namespace solidspec::collision
