#include "spec/solid/wall_thickness.hpp"

#include <catch2/catch.hpp>

#include "tests/support/results.hpp"
#include "tests/support/wall_shapes.hpp"

namespace solidspec::testing {
namespace {

vdm::Verdict walls_of(const Soup& soup, double least, solid::Profile profile = solid::Profile::manifold) {
  return verdict_on(solid::check_mesh(to_mesh(soup), {profile, {}, least}), "solid.wall-thickness");
}

/// As it is, and as a file has it once it is tilted.
std::vector<Soup> stored_forms(const Soup& soup) {
  const solid::Mesh mesh = to_mesh(soup);
  const solid::Surface surface(mesh, solid::Planarity(mesh, {}));
  Soup triangles;
  for (std::size_t t = 0; t < surface.size(); ++t) {
    const auto [a, b, c] = surface.triangle(t);
    triangles.push_back({mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]});
  }
  const auto stored = [](const Vec3& p) { return in_single_precision(tilted(p)); };
  return {soup, mapped(triangles, tilted), mapped(quartered(triangles), stored)};
}

void check_no_wall(const std::string& name, const Soup& soup, double least) {
  for (const Soup& form : stored_forms(soup)) {
    const vdm::Verdict verdict = walls_of(form, least);
    INFO(name << ": " << (verdict.witnesses.empty() ? "" : verdict.witnesses[0].message));
    CHECK(verdict.holds());
  }
}

void check_wall(const std::string& name, const Soup& soup, double thickness) {
  INFO(name);
  for (const Soup& form : stored_forms(soup)) {
    CHECK(walls_of(form, thickness * 0.999).holds());
    const vdm::Verdict verdict = walls_of(form, thickness * 1.5);
    REQUIRE(verdict.status == vdm::Status::violated);
    const vdm::Witness& first = verdict.witnesses[0];
    CHECK(first.measurement.value_or(0) == Approx(thickness).margin(2e-5));
    CHECK(length(Vec3{first.points.at(0)} - Vec3{first.points.at(1)}) == Approx(first.measurement.value_or(0)));
    CHECK(first.facets.size() == 2);
  }
}

Soup block_without(const Soup& cavities) { return box({-10, -10, 0}, {10, 10, 10}) + reversed(cavities); }
Soup wedge(double degrees) {
  return prism({{0, 0, 0}, {20, 0, 0}, {20, 20 * std::tan(degrees * std::numbers::pi / 180), 0}}, 0, 10);
}

TEST_CASE("a corner is no thin wall") {
  check_no_wall("cube", box({0, 0, 0}, {5, 5, 5}), 4);
  check_no_wall("tetrahedron", tetrahedron({0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {0, 0, 9}), 4);
  for (const double degrees : {60, 30, 15, 6}) check_no_wall("wedge", wedge(degrees), 1);
  check_no_wall("blunted wedge", prism({{0, 0, 0}, {10, 0, 0}, {10, 6, 0}, {0, 0.125, 0}}, 0, 10), 1);
  for (const std::size_t sides : {3U, 4U, 7U, 40U}) {
    check_no_wall("cone", turned({{0, 0}, {4, 0}, {0, 10}}, sides), 1);
    check_no_wall("needle", turned({{0, 0}, {1.5, 0}, {0, 15}}, sides), 1);
  }
  for (const std::size_t rings : {2U, 3U, 12U}) check_no_wall("sphere", globe(5, rings), 4);
  check_no_wall("small fillet", turned({{0, 0}, {5, 0}, {5, 4.9}, {4.99, 4.95}, {4.95, 4.99}, {4.9, 5}, {0, 5}}, 16),
                4);
}

TEST_CASE("noise, a ledge and a slot are no thin walls") {
  const auto shaken = [](const Vec3& p) {
    return p + Vec3{std::sin(1e3 * dot(p, {1, 2, 3})), std::sin(1e3 * dot(p, {3, 1, 2})),
                    std::sin(1e3 * dot(p, {2, 3, 1}))} *
                   0.02;
  };
  CHECK(walls_of(mapped(quartered(quartered(quartered(fanned(wedge(30))))), shaken), 2).holds());
  CHECK(walls_of(mapped(globe(5, 24), shaken), 4).holds());
  const auto ridge = [](double height) {
    return prism(
        {{0, 0, 0}, {9, 0, 0}, {9, 5, 0}, {4.5, 5, 0}, {4.5, 5 + height, 0}, {4, 5 + height, 0}, {4, 5, 0}, {0, 5, 0}},
        0, 9);
  };
  check_no_wall("ledge", ridge(0.01), 1);
  check_wall("ridge", ridge(0.25), 0.5);
  check_no_wall("gap", box({0, 0, 0}, {5, 5, 5}) + box({5.125, 0, 0}, {10, 5, 5}), 1);
  check_no_wall(
      "slot", prism({{0, 0, 0}, {9, 0, 0}, {9, 9, 0}, {4.1, 9, 0}, {4.1, 4, 0}, {4, 4, 0}, {4, 9, 0}, {0, 9, 0}}, 0, 9),
      3);
}

TEST_CASE("plates, pins, ribs and tubes are measured") {
  check_wall("floor", block_without(box({-5, -5, 0.25}, {5, 5, 5})), 0.25);
  check_wall("plate", box({0, 0, 0}, {10, 10, 0.5}), 0.5);
  check_wall("crumb", unit_tetrahedron(), 1 / std::sqrt(3));
  for (const std::size_t sides : {3U, 4U, 5U, 6U, 7U, 32U}) {
    const double apothem = 0.25 * std::cos(std::numbers::pi / static_cast<double>(sides));
    check_wall("pin of " + std::to_string(sides), prism(regular_polygon(sides, 0.25), 0, 5),
               apothem + (sides % 2 == 0 ? apothem : 0.25));
  }
  check_wall("tapered rib", prism({{0, 0, 0}, {2, 0, 0}, {0.5, 8, 0}, {0, 8, 0}}, 0, 10), 0.5);
  check_wall("tube", turned({{4, 0}, {4.5, 0}, {4.5, 6}, {4, 6}}, 24), 0.5 * std::cos(std::numbers::pi / 24));
  const vdm::Verdict feather = walls_of(wedge(3), 0.5);
  REQUIRE(feather.count == 1);
  CHECK(feather.witnesses[0].measurement == 0);
}

TEST_CASE("necks between holes, grooves and apexes are measured") {
  const auto hole = [](double x, std::size_t sides) {
    return moved(prism(regular_polygon(sides, 2), 3, 7), {x, 0, 0});
  };
  for (const std::size_t sides : {4U, 6U, 32U}) {
    check_wall("web", block_without(hole(-2.15, sides) + hole(2.15, sides)), 0.3);
    check_wall("bridge", block_without(hole(7.6, sides)), 0.4);
  }
  check_wall("groove", prism({{0, 0, 0}, {10, 0, 0}, {10, 4, 0}, {8, 4, 0}, {5, 0.5, 0}, {2, 4, 0}, {0, 4, 0}}, 0, 10),
             0.5);
  check_wall("pockets", block_without(box({-5, -5, 3}, {0, 0, 7}) + box({0.3, 0.4, 3}, {5, 5, 7})), 0.5);
  check_wall("corners", block_without(box({-5, -5, 2}, {0, 0, 5}) + box({0.2, 0.2, 5.1}, {5, 5, 8})), 0.3);
  check_wall("apex", block_without(octahedron({0, 0, 3.25}, 3)), 0.25);
  check_wall("crossing edges",
             block_without(tetrahedron({-3, 0, 5}, {3, 0, 5}, {0, -3, 2}, {0, 3, 2}) +
                           tetrahedron({0, -3, 5.5}, {0, 3, 5.5}, {-3, 0, 8}, {3, 0, 8})),
             0.5);
}

TEST_CASE("a chord that crosses air is no wall") {
  // The only parallel faces are the cheeks at the top, and a groove lies between them.
  const Soup forked =
      prism({{-8, 0, 0}, {8, 0, 0}, {1, 7, 0}, {1, 7.25, 0}, {0, 6.5, 0}, {-1, 7.25, 0}, {-1, 7, 0}}, 0, 20);
  check_no_wall("fork", forked, 2.5);
  // A groove hides the top of this rib, so it is measured at the bottom of the groove.
  const Soup rib = prism({{0, 0, 0}, {2, 0, 0}, {1, 10, 0}, {0.5, 9.75, 0}, {0, 10, 0}}, 0, 10);
  CHECK(walls_of(rib, 2).witnesses.at(0).measurement.value_or(0) == Approx(1.025).margin(0.006));
  CHECK(walls_of(rib, 1.01).holds());
}

TEST_CASE("a wall that is just as thick as asked holds, as stored too") {
  const Soup dyadic = block_without(box({-5, -5, 0.75}, {5, 5, 5}));
  CHECK(walls_of(dyadic, 0.75).holds());
  CHECK_FALSE(walls_of(dyadic, 0.75 + 1e-9).holds());
  const Soup stored = mapped(box({0, 0, 0}, {10, 10, 10}) + reversed(box({2, 2, 2}, {8, 8, 9.2})), in_single_precision);
  const Soup low = mapped(box({0, 0, 7.3}, {10, 10, 8.1}), [](const Vec3& p) { return in_single_precision(p * 3.0); });
  CHECK(walls_of(low, 2.4).holds());
  const vdm::Verdict verdict = walls_of(stored, 0.8);
  CHECK(verdict.holds());
  CHECK(verdict.basis() == vdm::Basis::toleranced);
  CHECK(verdict.tolerances.at(0).value == 10 * 0x1p-22);
  CHECK_FALSE(walls_of(stored, 0.80001).holds());
  CHECK(walls_of(stored, 0).holds());
}

TEST_CASE("walls are measured at any scale, and below the precision of doubles") {
  const Soup floor = block_without(box({-5, -5, 0.25}, {5, 5, 5}));
  for (const double scale : {0x1p-900, 0x1p900}) {
    const Soup scaled = mapped(floor, [&](const Vec3& p) { return p * scale; });
    CHECK(walls_of(scaled, scale).witnesses.at(0).measurement == 0.25 * scale);
    CHECK(walls_of(scaled, 0.25 * scale).holds());
  }
  CHECK(walls_of(moved(floor, {1e9, 0, 0}), 1).witnesses.at(0).measurement == 0.25);

  solid::Mesh mesh = to_mesh(floor);
  const Rational hair = Rational(1) / 3 / Rational(1e22);
  std::vector<ExactPoint> points;
  for (VertexId v = 0; v < mesh.vertices.size(); ++v) {
    ExactPoint& p = points.emplace_back(mesh.vertices.exact(v));
    if (p[2] == 5) p[2] = 10 - hair;
  }
  mesh.vertices = Vertices(std::move(points));
  const auto exact_walls = [&](double least) {
    return verdict_on(solid::check_mesh(mesh, {.min_wall = least}), "solid.wall-thickness");
  };
  CHECK(exact_walls(0.1).witnesses.at(0).measurement.value_or(0) == Approx(hair.nearest()));
  CHECK(exact_walls(1e-23).holds());
}

TEST_CASE("each thin place is one fault, and the thinnest comes first") {
  const Soup pockets = block_without(box({-8, -8, 0.5}, {-2, 8, 5}) + box({2, -8, 0.25}, {8, 8, 5}));
  for (const Soup& form : stored_forms(pockets)) {
    const vdm::Verdict verdict = walls_of(form, 1);
    REQUIRE(verdict.count == 2);
    CHECK(verdict.witnesses[0].measurement.value_or(0) == Approx(0.25).margin(1e-5));
    CHECK(verdict.witnesses[1].measurement.value_or(0) == Approx(0.5).margin(1e-5));
  }
  CHECK(walls_of(pockets, 1).witnesses[0].points == std::vector<vdm::Place>{{2, -8, 0}, {2, -8, 0.25}});
  CHECK(walls_of(quartered(fanned(pockets)), 1).witnesses[0].points == walls_of(pockets, 1).witnesses[0].points);
  CHECK(walls_of(globe(5, 16) + reversed(globe(4.75, 16)), 1).count == 1);
  CHECK(walls_of(globe(5, 16) + reversed(globe(4.75, 16)), 100).count == 1);
}

TEST_CASE("walls are judged on valid solids only, which may touch themselves") {
  Soup open = unit_cube();
  open.pop_back();
  CHECK(walls_of(open, 2).blocked_by == std::vector<std::string>{"solid.closed"});
  CHECK(walls_of(reversed(unit_cube()), 2).blocked_by == std::vector<std::string>{"solid.bounds-volume"});
  const Soup touching = polycube({{0, 0, 0}, {1, 1, 0}, {2, 2, 1}});
  CHECK(walls_of(touching, 1, solid::Profile::regular).holds());
  CHECK(walls_of(touching, 1.25, solid::Profile::regular).witnesses.at(0).measurement == 1);
}

}  // namespace
}  // namespace solidspec::testing
