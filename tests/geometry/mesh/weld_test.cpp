#include "geometry/mesh/weld.hpp"

#include "solidspec/support/disjoint_sets.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("equal corners are one vertex, and -0 equals 0") {
  const solid::Mesh mesh = to_mesh({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{-0.0, 0, -0.0}, {0, 1, 0}, {5e-324, 0, 0}}});
  CHECK(mesh.vertices.size() == 4);
  CHECK(mesh.corners[3] == mesh.corners[0]);
}

TEST_CASE("welding closes a crack no wider than the distance") {
  Soup cracked = unit_tetrahedron();
  cracked[0] = moved({cracked[0]}, {0, 0, -0.125})[0];
  solid::Mesh mesh = to_mesh(cracked);
  CHECK(weld(mesh, std::nextafter(0.125, 0)).merged == 0);
  const solid::Welding done = weld(mesh, 0.125);
  CHECK(done.merged == 3);
  CHECK(done.farthest_move == 0.125);
  CHECK(holds(check_mesh(mesh, {})));
}

TEST_CASE("welding drops only the facets that it collapses, and the others keep their numbers") {
  solid::Mesh mesh = to_mesh({{{0, 0, 0}, {0, 0, 1e-9}, {1, 0, 0}},
                              {{0, 0, 0}, {0, 0, 0}, {1, 0, 0}},
                              {{0, 0, 0}, {0, 0, 1e-9}, {1, 0, 0}, {0, 1, 0}}});
  CHECK(weld(mesh, 1e-6).collapsed == 1);
  const vdm::Result result = check_mesh(mesh, {});
  CHECK(verdict_on(result, "face.nondegenerate").count == 1);
  CHECK(verdict_on(result, "face.nondegenerate").witnesses.at(0).facets.at(0) == 2);
  CHECK(verdict_on(result, "solid.closed").witnesses.at(0).facets.at(0) == 3);
}

TEST_CASE("welding merges exactly the chains of near vertices") {
  check_property(300, [] {
    Soup soup(static_cast<std::size_t>(pick(1, 60)));
    for (Polygon& facet : soup) facet = {grid_point(15), grid_point(15), grid_point(2)};
    solid::Mesh mesh = to_mesh(soup);
    const double distance = pick(0, 12) / 2.0;
    DisjointSets chains(mesh.vertices.size());
    std::size_t merged = 0;
    for (VertexId v = 0; v < mesh.vertices.size(); ++v) {
      for (VertexId w = 0; w < v; ++w) {
        const Vec3 gap = mesh.vertices[v] - mesh.vertices[w];
        if (dot(gap, gap) > distance * distance || chains.find(v) == chains.find(w)) continue;
        chains.join(v, w);
        ++merged;
      }
    }
    RC_ASSERT(weld(mesh, distance).merged == merged);
  });
}

}  // namespace
}  // namespace solidspec::testing
