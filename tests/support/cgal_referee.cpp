#include "tests/support/cgal_referee.hpp"

#include <map>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/IO/STL.h>
#include <CGAL/Polygon_mesh_processing/orientation.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

namespace solidspec::testing::cgal {
namespace {

namespace pmp = CGAL::Polygon_mesh_processing;
using Vertex = CGAL::Epick::Point_3;
using Mesh = CGAL::Surface_mesh<Vertex>;
using Faces = std::vector<std::array<std::size_t, 3>>;
using Exact = CGAL::Simple_cartesian<CGAL::Exact_rational>;

std::optional<Mesh> manifold(const std::vector<Vertex>& points, const Faces& faces) {
  if (!pmp::is_polygon_soup_a_polygon_mesh(faces)) return std::nullopt;
  std::optional<Mesh> mesh(std::in_place);
  pmp::polygon_soup_to_polygon_mesh(points, faces, *mesh);
  return mesh;
}

/// CGAL accepts a mesh that is inside out as a whole, so the outermost shell is asked about separately.
bool bounds_volume(const Mesh& mesh) { return pmp::does_bound_a_volume(mesh) && pmp::is_outward_oriented(mesh); }

struct Corners {
  using Points = std::vector<Exact::Point_3>;
  Points operator()(const Exact::Point_3& p) const { return {p}; }
  Points operator()(const Exact::Segment_3& s) const { return {s[0], s[1]}; }
  Points operator()(const Exact::Triangle_3& t) const { return {t[0], t[1], t[2]}; }
  Points operator()(const Points& polygon) const { return polygon; }
};

}  // namespace

std::optional<Opinion> judge(const std::vector<Triangle>& triangles) {
  std::map<Point, std::size_t> ids;
  std::vector<Vertex> points;
  Faces faces;
  for (const Triangle& triangle : triangles) {
    auto& face = faces.emplace_back();
    for (std::size_t i = 0; i < 3; ++i) {
      face[i] = ids.try_emplace(triangle[i], ids.size()).first->second;
      if (face[i] == points.size()) points.emplace_back(triangle[i][0], triangle[i][1], triangle[i][2]);
    }
    if (CGAL::collinear(points[face[0]], points[face[1]], points[face[2]])) return std::nullopt;
  }
  const auto mesh = manifold(points, faces);
  if (!mesh) return std::nullopt;
  std::vector<std::pair<Mesh::Face_index, Mesh::Face_index>> pairs;
  pmp::self_intersections(*mesh, std::back_inserter(pairs));
  Opinion opinion{CGAL::is_closed(*mesh), pairs.size(), std::nullopt};
  if (opinion.closed && pairs.empty()) opinion.bounds_volume = bounds_volume(*mesh);
  return opinion;
}

std::vector<Point> common_part(const Triangle& a, const Triangle& b) {
  const auto exact = [](const Triangle& t) {
    const auto corner = [&](std::size_t i) { return Exact::Point_3(t[i][0], t[i][1], t[i][2]); };
    return Exact::Triangle_3(corner(0), corner(1), corner(2));
  };
  std::vector<Point> corners;
  if (const auto common = CGAL::intersection(exact(a), exact(b))) {
    for (const auto& p : boost::apply_visitor(Corners(), *common)) {
      corners.push_back({CGAL::to_double(p.x()), CGAL::to_double(p.y()), CGAL::to_double(p.z())});
    }
  }
  return corners;
}

bool is_valid_file(const std::string& path) {
  std::vector<Vertex> points;
  Faces faces;
  if (!CGAL::IO::read_STL(path, points, faces)) return false;
  const auto mesh = manifold(points, faces);
  return mesh && CGAL::is_closed(*mesh) && !pmp::does_self_intersect(*mesh) && pmp::does_bound_a_volume(*mesh);
}

}  // namespace solidspec::testing::cgal
