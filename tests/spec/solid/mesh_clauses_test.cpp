#include "spec/solid/mesh_clauses.hpp"

#include <catch2/catch.hpp>

#include "geometry/mesh/stars.hpp"
#include "solidspec/support/parallel.hpp"
#include "tests/support/results.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using solid::Profile;
using vdm::Status;
using Places = std::vector<vdm::Place>;

Soup without_first(Soup soup) {
  soup.erase(soup.begin());
  return soup;
}

Soup with_corner_at(const Vec3& to) {
  return mapped(unit_cube(), [&](const Vec3& p) { return p == Vec3{1, 1, 1} ? to : p; });
}

TEST_CASE("a hollow box with an island in it is valid, and has an exact volume") {
  const vdm::Result result =
      checked(box({0, 0, 0}, {5, 5, 5}) + reversed(box({1, 1, 1}, {4, 4, 4})) + box({2, 2, 2}, {3, 3, 3}));
  CHECK(holds(result));
  CHECK(result.verdicts.size() == 9);
  CHECK(fact<double>(result, "volume") == 99);
  CHECK(fact<std::uint64_t>(result, "shells") == 3);
}

TEST_CASE("the volume is exact far from the origin and for mixed magnitudes") {
  CHECK(fact<double>(checked(moved(mapped(unit_cube(), sheared), {0x1p50, -0x1p50, 0x1p49})), "volume") == 1);
  CHECK(fact<double>(checked(box({0x1p-200, 0, 0}, {3, 0x1p-100, 0x1p100})), "volume") == 3);
  const vdm::Result huge = checked(box({0, 0, 0}, {0x1p1000, 0x1p1000, 1}));
  CHECK(holds(huge));
  CHECK_FALSE(fact<double>(huge, "volume"));
  CHECK_THAT(huge.notes.at(0), Contains("1.1481306952742545e+602"));
}

TEST_CASE("face.nondegenerate is violated by a repeated vertex and by zero area") {
  const vdm::Result repeated = checked(unit_tetrahedron() + Soup{{{0, 0, 0}, {0, 0, 0}, {1, 0, 0}}});
  CHECK(faults(repeated) == Faults{{"face.nondegenerate", 1}});
  CHECK(verdict_on(repeated, "face.nondegenerate").witnesses.at(0).message == "facet 5 repeats a vertex");
  CHECK(verdict_on(repeated, "solid.no-self-intersection").status == Status::blocked);
  CHECK(faults(checked({{{0, 0, 0}, {1, 1, 1}, {3, 3, 3}, {2, 2, 2}}})).at("face.nondegenerate") == 1);
  CHECK_FALSE(faults(checked({{{0, 0, 0}, {1, 1, 1}, {3, 3, std::nextafter(3, 4)}}})).contains("face.nondegenerate"));
}

TEST_CASE("face.planar is violated beyond the tolerance, and says by how much") {
  const vdm::Result warped = checked(with_corner_at({1, 1, 1.01}));
  CHECK(faults(warped) == Faults{{"face.planar", 1}});
  CHECK(verdict_on(warped, "face.planar").witnesses.at(0).measurement.value_or(0) == Approx(0.0025).epsilon(0.001));
  CHECK(holds(check_mesh(to_mesh(with_corner_at({1, 1, 1.01})), {.planarity = 0.003})));
}

TEST_CASE("the default planarity forgives rounding, says so, and is not widened by distant parts") {
  const Soup rounded = with_corner_at({1, 1, 1 + 1e-9});
  CHECK(holds(checked(rounded)));
  CHECK_THAT(checked(rounded).notes.at(0), Contains("1 polygon is planar only within --planarity"));
  CHECK(faults(check_mesh(to_mesh(rounded), {.planarity = 0})) == Faults{{"face.planar", 1}});
  CHECK(faults(checked(with_corner_at({1, 1, 1.25}) + moved(unit_cube(), {1e9, 0, 0}))) == Faults{{"face.planar", 1}});
}

TEST_CASE("polygons with rounded collinear corners do not seem to intersect their neighbours") {
  Polygon outline;
  for (int i = 0; i < 40; ++i) outline.push_back({0.1 * i, 0, 0});
  outline.insert(outline.end(), {{4, 0, 0}, {4, 1, 0}, {0, 1, 0}});
  Polygon base = outline;
  Polygon wall(outline.begin(), outline.begin() + 41);
  std::ranges::reverse(base);
  wall.push_back({2, 0, 1});
  Soup pyramid{base,
               wall,
               {{4, 0, 0}, {4, 1, 0}, {2, 0, 1}},
               {{4, 1, 0}, {0, 1, 0}, {2, 0, 1}},
               {{0, 1, 0}, {0, 0, 0}, {2, 0, 1}}};
  for (int turns = 0; turns < 20; ++turns) {
    pyramid = mapped(pyramid, [](const Vec3& p) { return tilted({p[1], -p[0], p[2]}); });
    CHECK(holds(checked(pyramid)));
  }
}

TEST_CASE("face.simple is violated by a bow tie and by a corner on an edge") {
  const Faults bow_tie = faults(checked({{{0, 0, 0}, {1, 1, 0}, {1, 0, 0}, {0, 1, 0}}}));
  CHECK(bow_tie == Faults{{"face.simple", 1}, {"solid.closed", 4}});
  CHECK(faults(checked({{{0, 0, 0}, {4, 0, 0}, {4, 2, 0}, {2, 0, 0}, {0, 2, 0}}})).at("face.simple") == 1);
}

TEST_CASE("solid.closed counts every open edge, and blocks only solid.bounds-volume") {
  const vdm::Result result = checked(without_first(unit_cube()) + moved(unit_tetrahedron(), {1, 1, 1}));
  CHECK(faults(result) == Faults{{"solid.closed", 4}, {"solid.vertex-manifold", 1}});
  CHECK(verdict_on(result, "solid.no-self-intersection").status == Status::holds);
  CHECK(verdict_on(result, "solid.bounds-volume").blocked_by == std::vector<std::string>{"solid.closed"});
  CHECK_FALSE(fact<double>(result, "volume"));
  CHECK(result.notes.empty());
}

TEST_CASE("open edges with near partners say how near") {
  Soup cracked = unit_tetrahedron();
  cracked[0] = moved({cracked[0]}, {0, 0, -0x1p-20})[0];
  const vdm::Result result = checked(cracked);
  CHECK(verdict_on(result, "solid.closed").witnesses.at(0).measurement == 0x1p-20);
  CHECK(result.notes.at(0) == "6 of 6 open edges have a near partner, at most 9.54e-07 away: try --weld 1e-06");
}

TEST_CASE("solid.oriented is violated by a facet turned over") {
  Soup cube = unit_cube();
  std::ranges::reverse(cube[2]);
  CHECK(faults(checked(cube, Profile::regular)) == Faults{{"solid.oriented", 4}});
}

TEST_CASE("cubes that share an edge or a vertex are regular but not manifold") {
  const Soup along_edge = polycube({{0, 0, 0}, {1, 1, 0}});
  const Soup at_vertex = polycube({{0, 0, 0}, {1, 1, 1}});
  CHECK(faults(checked(along_edge)) == Faults{{"solid.edge-manifold", 1}});
  CHECK(faults(checked(at_vertex)) == Faults{{"solid.vertex-manifold", 1}});
  CHECK(verdict_on(checked(at_vertex), "solid.vertex-manifold").witnesses.at(0).points == Places{{1, 1, 1}});
  CHECK(holds(checked(along_edge, Profile::regular)));
  CHECK(holds(checked(at_vertex, Profile::regular)));
}

TEST_CASE("touching is an intersection only outside the regular profile") {
  const auto with_tip_at = [](double z) {
    return box({0, 0, -1}, {4, 4, 0}) + tetrahedron({1, 2, z}, {0, 0, 1}, {3, 0, 1}, {0, 3, 1});
  };
  const vdm::Verdict touching = verdict_on(checked(with_tip_at(0)), "solid.no-self-intersection");
  CHECK(touching.count == 3);
  CHECK(touching.witnesses.at(0).points == Places{{1, 2, 0}});
  CHECK(holds(checked(with_tip_at(0), Profile::regular)));
  CHECK(holds(checked(with_tip_at(5e-324))));
  CHECK(faults(checked(with_tip_at(-5e-324), Profile::regular)) == Faults{{"solid.no-self-intersection", 3}});
}

TEST_CASE("facets that overlap violate every profile") {
  CHECK(faults(checked(unit_cube() + moved(unit_cube(), {1, 0, 0}), Profile::regular)) ==
        Faults{{"solid.no-self-intersection", 1}});
}

TEST_CASE("an edge along a polygon's diagonal is not a shared edge") {
  const Soup wedge = tetrahedron({0, 0, 1}, {1, 1, 1}, {1, 0, 2}, {0, 1, 2});
  CHECK(faults(checked(unit_cube() + wedge)).at("solid.no-self-intersection") == 2);
  CHECK(holds(checked(unit_cube() + wedge, Profile::regular)));
}

TEST_CASE("a fan that goes round its vertex twice intersects itself") {
  const Polygon star{{4, 0, 0}, {-3, 2, 0}, {1, -4, 0}, {1, 4, 0}, {-3, -2, 0}};
  Soup soup;
  for (std::size_t i = 0; i < 5; ++i)
    soup = soup + Soup{{star[i], star[(i + 1) % 5], {0, 0, 1}}, {star[(i + 1) % 5], star[i], {0, 0, -1}}};
  CHECK(faults(checked(soup)).contains("solid.no-self-intersection"));
}

TEST_CASE("solid.bounds-volume is violated by each shell that faces the wrong way") {
  const Soup outer = box({0, 0, 0}, {3, 3, 3});
  const Soup inner = moved(unit_cube(), {1, 1, 1});
  CHECK(faults(checked(reversed(outer))) == Faults{{"solid.bounds-volume", 1}});
  CHECK(faults(checked(outer + reversed(moved(inner, {9, 0, 0})))) == Faults{{"solid.bounds-volume", 1}});
  CHECK_THAT(verdict_on(checked(outer + inner), "solid.bounds-volume").witnesses.at(0).message,
             Contains("1 round it and 2 within"));
}

TEST_CASE("shells that pass through each other along edges, with no facets crossing, bound no volume") {
  const Soup half_sunk = box({-3, -3, -3}, {3, 3, 0}) + octahedron({1, 0, 0}, 1);
  CHECK(faults(checked(half_sunk, Profile::regular)) == Faults{{"solid.bounds-volume", 4}});
}

TEST_CASE("a cavity may touch its shell at the shell's outermost vertex") {
  const Soup outer = octahedron({0, 0, 0}, 8);
  const Soup inner = tetrahedron({8, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, -1, -1});
  CHECK(holds(checked(outer + reversed(inner), Profile::regular)));
  CHECK(faults(checked(outer + inner, Profile::regular)) == Faults{{"solid.bounds-volume", 1}});
}

TEST_CASE("one wrong shell is found deep among nested ones") {
  Soup soup;
  for (int i = 0; i < 400; ++i) {
    const Soup shell = mapped(box(Vec3{1, 1, 1} * (i - 400.0), Vec3{1, 1, 1} * (400.0 - i)), sheared);
    soup = std::move(soup) + (i % 2 == 0 || i == 399 ? shell : reversed(shell));
  }
  const vdm::Verdict verdict = verdict_on(checked(soup), "solid.bounds-volume");
  CHECK(verdict.count == 1);
  CHECK(verdict.witnesses.at(0).facets.at(0) == 399 * 6 + 1);
}

TEST_CASE("a crossing says how deep it is, and the deepest comes first") {
  const auto spike = [](double x, double depth) {
    const Vec3 tip{x, 1, 8 - depth};
    const std::array<Vec3, 3> base{Vec3{x - 0.25, 0.75, 9}, Vec3{x + 0.25, 0.75, 9}, Vec3{x, 1.25, 9}};
    return Soup{{base[0], base[1], base[2]}, {tip, base[1], base[0]}, {tip, base[2], base[1]}, {tip, base[0], base[2]}};
  };
  Soup soup = fanned(box({0, 0, 0}, {8, 8, 8}));
  for (const double x : {2.0, 3.0, 4.0, 5.0}) soup = soup + spike(x, 0x1p-49);
  const auto shallow = verdict_on(checked(soup), "solid.no-self-intersection").witnesses.at(0);
  CHECK(shallow.measurement == 0x1p-49);
  CHECK_THAT(shallow.message, Contains("cross to a depth of 1.78e-15"));
  CHECK(verdict_on(checked(soup + spike(6, 0.125)), "solid.no-self-intersection").witnesses.at(0).measurement == 0.125);
}

TEST_CASE("facets that coincide but for rounding overlap, wherever they are") {
  const auto said = [](double lift, double origin) {
    const Soup pair{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}, {{1, 1, lift}, {2, 1, -lift}, {1, 2, -lift}}};
    return verdict_on(checked(moved(pair, {origin, 0, 0})), "solid.no-self-intersection").witnesses.at(0).message;
  };
  CHECK_THAT(said(0, 0), Contains("overlap"));
  CHECK_THAT(said(1e-7, 0), Contains("overlap") && Contains("1e-07"));
  CHECK_THAT(said(1e-3, 0), Contains("cross"));
  CHECK_THAT(said(1, 1e7), Contains("cross"));
}

TEST_CASE("past its limit, the count of intersections is a lower bound that threads do not change") {
  const solid::Mesh mesh = to_mesh(knotted_tube(40000) + moved(knotted_tube(40000), {0.01, 0, 0}));
  const solid::Surface surface(mesh, solid::Planarity(mesh, std::nullopt));
  const auto on = [&](std::size_t threads) {
    solid::Intersections found;
    with_threads(threads, [&] {
      TriangleIndex index(mesh.vertices, surface.corners());
      found = find_intersections(surface, index, settle_vertices(surface), false, 2000);
    });
    return found;
  };
  const solid::Intersections alone = on(1);
  CHECK_FALSE(alone.is_complete);
  CHECK(alone.faults.size() > 2000);
  CHECK(std::ranges::equal(on(4).faults, alone.faults, {}, &TrianglePair::second, &TrianglePair::second));
}

}  // namespace
}  // namespace solidspec::testing
