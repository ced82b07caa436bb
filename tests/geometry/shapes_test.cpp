#include <map>

#include "geometry/contact.hpp"
#include "geometry/flatness.hpp"
#include "geometry/triangulation.hpp"
#include "spec/solid/mesh_definitions.hpp"
#include "tests/support/cgal_referee.hpp"
#include "tests/support/grid_meshes.hpp"

namespace solidspec::testing {
namespace {

Triangle triangle(const solid::Mesh& mesh, std::size_t f) {
  return {mesh.facet(f)[0], mesh.facet(f)[1], mesh.facet(f)[2]};
}

Contact::Edge edge_holding(const Vertices& vertices, const Triangle& t, const std::vector<ExactPoint>& segment) {
  for (std::size_t i = 0; i < 3; ++i) {
    if (cross(vertices.exact(t[next(i)]) - vertices.exact(t[i]), mean(segment) - vertices.exact(t[i])) == ExactPoint{})
      return i;
  }
  return std::nullopt;
}

TEST_CASE("contact by signs is the common part by clipping, and CGAL's") {
  std::map<Contact::Kind, int> seen;
  check_property(20000, [&] {
    const int size = pick(1, 4);
    const double depth = one_in(3) ? 0 : 1;
    const auto point = [&] { return sheared({1.0 * pick(0, size), 1.0 * pick(0, size), depth * pick(0, size)}); };
    const Soup soup{{point(), point(), point()}, {point(), point(), point()}};
    const solid::Mesh mesh = to_mesh(soup);
    const auto [a, b] = std::pair(triangle(mesh, 0), triangle(mesh, 1));
    RC_PRE(mesh.vertices.facing_axis(a) && mesh.vertices.facing_axis(b));

    const std::vector<ExactPoint> common = common_part(mesh.vertices, a, b);
    Contact wanted{static_cast<Contact::Kind>(std::min<std::size_t>(common.size(), 3))};
    if (common.size() == 2)
      wanted = {wanted.kind, edge_holding(mesh.vertices, a, common), edge_holding(mesh.vertices, b, common)};
    RC_ASSERT(contact(mesh.vertices, a, b) == wanted);
    RC_ASSERT(common.empty() || !are_plainly_apart(mesh.vertices, a, b));
    const auto theirs =
        cgal::common_part({soup[0][0].at, soup[0][1].at, soup[0][2].at}, {soup[1][0].at, soup[1][1].at, soup[1][2].at});
    RC_ASSERT(std::min<std::size_t>(theirs.size(), 3) == std::min<std::size_t>(common.size(), 3));
    ++seen[wanted.kind];
  });
  CHECK(std::ranges::count_if(seen, [](const auto& kind) { return kind.second > 1000; }) == 4);
}

/// Grown by putting grid points into edges: mostly simple, with many collinear corners and near misses.
Polygon grown_polygon() {
  const auto is_simple = [](const Polygon& polygon) {
    const solid::Mesh mesh = to_mesh({polygon});
    const solid::Surface surface(mesh, solid::Planarity(mesh, 0.0));
    return static_cast<bool>(solid::definition::simple({mesh, surface, false}));
  };
  Polygon polygon{{2, 2, 0}, {4, 2, 0}, {3, 4, 0}};
  for (int tries = pick(1, 60); tries > 0; --tries) {
    Polygon more = polygon;
    const Vec3 corner{1.0 * pick(0, 6), 1.0 * pick(0, 6), 0};
    if (std::ranges::count(polygon, corner) > 0) continue;
    more.insert(more.begin() + pick(0, static_cast<int>(more.size())), corner);
    if (is_simple(more) || tries == 1) polygon = more;
  }
  return polygon;
}

TEST_CASE("a polygon is triangulated exactly when it is simple, and the triangles tile it") {
  std::map<bool, int> seen;
  check_property(1000, [&] {
    const solid::Mesh mesh =
        to_mesh(mapped({grown_polygon()}, [flip = one_in(2)](const Vec3& p) { return flip ? sheared(p) : p; }));
    const auto polygon = mesh.facet(0);
    std::vector<Triangle> triangles;
    const bool is_cut = !triangulate(mesh.vertices, polygon, 2, triangles);
    const solid::Surface surface(mesh, solid::Planarity(mesh, 0.0));
    RC_ASSERT(is_cut == static_cast<bool>(solid::definition::simple({mesh, surface, false})));
    ++seen[is_cut];
    if (!is_cut) return;

    // Triangles that all turn one way and add up to the boundary cover the interior exactly once.
    std::map<std::pair<VertexId, VertexId>, int> boundary;
    const auto add = [&](VertexId a, VertexId b) { boundary[std::minmax(a, b)] += a < b ? 1 : -1; };
    int turns = 0;
    for (const Triangle& t : triangles) {
      turns += mesh.vertices.orientation_2d(t[0], t[1], t[2], 2);
      for (std::size_t i = 0; i < 3; ++i) add(t[i], t[next(i)]);
    }
    for (std::size_t i = 0; i < polygon.size(); ++i) add(polygon[(i + 1) % polygon.size()], polygon[i]);
    RC_ASSERT(static_cast<std::size_t>(std::abs(turns)) == triangles.size());
    RC_ASSERT(std::ranges::all_of(boundary, [](const auto& edge) { return edge.second == 0; }));
  });
  CHECK(seen[true] > 100);
  CHECK(seen[false] > 100);
}

TEST_CASE("flatness is compared with the tolerance exactly, at any scale") {
  for (const double unit : {1.0, 0x1p-1040, 0x1p1000}) {
    const solid::Mesh saddle =
        to_mesh(mapped({{{0, 0, 1}, {64, 0, -1}, {64, 64, 1}, {0, 64, -1}}}, [&](const Vec3& p) { return p * unit; }));
    const auto judged = [&](double tolerance) {
      return flatness(saddle.vertices, saddle.facet(0), tolerance).value_or(Flatness{});
    };
    CHECK(judged(0).deviation == unit);
    CHECK(judged(unit).is_within_tolerance);
    CHECK_FALSE(judged(std::nextafter(unit, 0)).is_within_tolerance);
  }
}

}  // namespace
}  // namespace solidspec::testing
