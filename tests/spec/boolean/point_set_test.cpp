#include "spec/boolean/point_set.hpp"

#include <numbers>

#include "formats/solid/mesh_writer.hpp"
#include "model/boolean/booleans.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/polycubes.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using solid::Operation;
using solid::Solid;
using vdm::Status;

solid::PointSetVerdict judged(Operation operation, const Soup& a, const Soup& b, const Soup& result,
                              solid::PointSetOptions options = {}) {
  return judge_point_set(operation, {Solid(to_mesh(a)), Solid(to_mesh(b))}, Solid(to_mesh(result)), options);
}

/// Of `result` as the union of `solid` with itself.
std::optional<Status> as_copy(const Soup& solid, const Soup& result, std::optional<double> tolerance = {}) {
  return judged(Operation::unite, solid, solid, result, {tolerance}).verdict.status;
}

Vec3 witness_of(const solid::PointSetVerdict& found) { return {found.verdict.witnesses.at(0).points.at(0)}; }

Vec3 in_single(const Vec3& p) { return {static_cast<float>(p[0]), static_cast<float>(p[1]), static_cast<float>(p[2])}; }

const Soup block = box({0, 0, 0}, {8, 8, 8});

TEST_CASE("on polycubes the exact verdict is that of set operations, and the witness is in a wrong cell") {
  check_property(300, [] {
    const Cells a = any_cells();
    const Cells b = any_cells();
    const Operation operation = any_operation();
    const Cells right = combined(operation, a, b);
    const Cells given = one_in(2) ? right : combined(any_operation(), right, {any_cell()});
    const auto found = judged(operation, fanned(polycube(a)), polycube(b), polycube(given), {0.0});
    RC_ASSERT(found.verdict.status == (given == right ? Status::holds : Status::violated));
    if (given == right) return;
    const Vec3 p = witness_of(found);
    const Cell cell{static_cast<int>(p[0]), static_cast<int>(p[1]), static_cast<int>(p[2])};
    RC_ASSERT(given.contains(cell) != right.contains(cell));
    RC_ASSERT(found.verdict.witnesses[0].measurement > 0.25);
    const std::vector<std::pair<std::string, bool>> flags{
        {"in_a", a.contains(cell)}, {"in_b", b.contains(cell)}, {"in_result", given.contains(cell)}};
    RC_ASSERT(found.verdict.witnesses[0].flags == flags);
  });
}

TEST_CASE("turned and rounded polycubes pass by default exactly when they are right") {
  check_property(60, [] {
    const Cells a = any_cells();
    const Cells b = any_cells();
    const Operation operation = any_operation();
    const Cells right = combined(operation, a, b);
    const Cells given = one_in(2) ? right : combined(any_operation(), right, {any_cell()});
    const auto saved = [](const Cells& cells) { return mapped(mapped(fanned(polycube(cells)), tilted), in_single); };
    RC_ASSERT(judged(operation, saved(a), saved(b), saved(given)).verdict.status ==
              (given == right ? Status::holds : Status::violated));
  });
}

TEST_CASE("the reference model's results are exactly right, and pass when rounded to single precision") {
  check_property(150, [] {
    const Solid a(to_mesh(grid_shell()));
    const Solid b(to_mesh(mapped(grid_shell(), [&, rotation = one_in(2)](const Vec3& p) {
      return rotation ? Vec3{p[0] + p[1] / 4, p[1], p[2] - p[0] / 2} : p;
    })));
    const Operation operation = any_operation();
    const solid::Mesh exact = joined(reference_boolean(operation, a, b));
    RC_ASSERT(judge_point_set(operation, {a, b}, Solid(exact), {0.0}).verdict.status == Status::holds);
    const Solid rounded(rounded_for(exact, formats::MeshFormat::stl).mesh);
    RC_ASSERT(judge_point_set(operation, {a, b}, rounded, {}).verdict.status == Status::holds);
  });
}

TEST_CASE("a moved box is violated exactly when some wrong point is beyond the tolerance") {
  // Moved outward by v, the farthest wrong point is the corner, at distance |v|.
  check_property(100, [] {
    const Vec3 by = grid_point(8) / 64.0;
    const double tolerance = pick(1, 14) / 64.0 + 1.0 / 256;
    const Soup result = one_in(2) ? moved(block, by) : fanned(moved(block, by));
    RC_ASSERT(as_copy(block, result, tolerance) == (length(by) > tolerance ? Status::violated : Status::holds));
  });
  CHECK(as_copy(block, box({0, 0, 0}, {8, 8, 8.25}), 0.25) == Status::holds);
  CHECK(as_copy(block, box({0, 0, 0}, {8, 8, 8.25}), std::nextafter(0.25, 0)) == Status::violated);
}

TEST_CASE("a speck is found wherever it hides, with the witness inside it") {
  for (const double size : {1e-3, 1e-7}) {
    const Box speck{{1, 2, 3}, Vec3{1, 2, 3} + Vec3{size, size, size}};
    const auto found = judged(Operation::unite, block, block, block + reversed(box(speck.low, speck.high)));
    CHECK(speck.meets({witness_of(found), witness_of(found)}));
    CHECK(as_copy(block, block + moved(box(speck.low, speck.high), {100, 0, 0})) == Status::violated);
  }
  const Soup tube = knotted_tube(20000);
  CHECK(as_copy(tube, mapped(tube, in_single)) == Status::holds);
  CHECK(as_copy(tube, mapped(tube, in_single) + box({0, 0, 0}, {1e-3, 1e-3, 1e-3})) == Status::violated);
}

TEST_CASE("a lost room is found although the result's whole boundary lies within the tolerance") {
  const auto dumbbell = [](double neck) {
    return prism({{0, 0, 0}, {9, 0, 0}, {9, 4, 0}, {5, 4, 0}, {5, neck, 0}, {4, neck, 0}, {4, 4, 0}, {0, 4, 0}}, 0, 4);
  };
  const Soup one_room = box({0, 0, 0}, {4, 4, 4});
  CHECK(witness_of(judged(Operation::unite, dumbbell(0.01), {}, one_room, {0.1}))[0] > 5);
  // The room's centre is 2 from its walls.
  CHECK(judged(Operation::unite, dumbbell(0.01), box({20, 0, 0}, {30, 10, 10}),
               one_room + box({20, 0, 0}, {30, 10, 10}), {1.9})
            .verdict.status == Status::violated);
  CHECK(judged(Operation::unite, dumbbell(0.01), box({20, 0, 0}, {30, 10, 10}),
               one_room + box({20, 0, 0}, {30, 10, 10}), {2.1})
            .verdict.status == Status::holds);
}

TEST_CASE("at tolerance 0 a fault thinner than any double is found, and named exactly") {
  solid::Mesh taller = to_mesh(unit_cube());
  std::vector<ExactPoint> points;
  for (const Vec3& p : taller.vertices.rounded())
    points.push_back({Rational(p[0]), Rational(p[1]), Rational(p[2]) * (1 + Rational(0x1p-80))});
  taller.vertices = Vertices(points);
  const solid::Overlay cubes(Solid(to_mesh(unit_cube())), Solid());
  const auto found = judge_point_set(Operation::unite, cubes, Solid(taller), {0.0});
  CHECK(found.verdict.status == Status::violated);
  CHECK_THAT(found.verdict.witnesses.at(0).message, Contains("the exact point is"));
  CHECK(judge_point_set(Operation::unite, cubes, Solid(taller), {}).verdict.status == Status::holds);
}

TEST_CASE("the default tolerance never empties the check") {
  const Soup far = moved(unit_cube(), {1e6, 1e6, 1e6});
  CHECK(as_copy(far, fanned(far)) == Status::holds);
  CHECK(as_copy(far, {}) == Status::undecided);
  CHECK_THAT(judged(Operation::unite, far, far, {}).notes.at(0), Contains("--tolerance"));
  CHECK(as_copy(far, {}, 0.01) == Status::violated);

  const Soup with_foil = block + box({9, 0, 0}, {9 + 1e-6, 8, 8});
  CHECK(as_copy(with_foil, with_foil) == Status::holds);
  CHECK(as_copy(with_foil, block) == Status::undecided);
  CHECK(as_copy(block + reversed(box({1, 1, 1}, {2, 2, 1 + 1e-6})), block) == Status::undecided);
  CHECK(as_copy(with_foil, block, 1e-3) == Status::holds);
  CHECK(as_copy(block, {}, 100) == Status::undecided);
}

TEST_CASE("T-junctions are judged, exact or rounded, but a hole blocks the clause") {
  Soup split = fanned(block);
  const Polygon t = split[0];
  split[0] = {t[0], t[0] * 0.25 + t[1] * 0.75, t[2]};
  split.push_back({split[0][1], t[1], t[2]});
  CHECK(as_copy(block, split, 0) == Status::holds);
  CHECK(as_copy(box({0, 0, 0}, {8, 8, 9}), split, 0) == Status::violated);
  const auto rounded = judged(Operation::unite, mapped(fanned(block), tilted), {},
                              mapped(mapped(split, tilted), [](const Vec3& p) { return in_single(p * 1.0000001); }));
  CHECK(rounded.verdict.status == Status::holds);
  split.pop_back();
  CHECK(as_copy(block, split) == Status::blocked);
}

TEST_CASE("a thin wall is swallowed although its cavity is not") {
  const Soup hollow = block + reversed(box({1e-6, 1e-6, 1e-6}, Vec3{8, 8, 8} - Vec3{1e-6, 1e-6, 1e-6}));
  CHECK(as_copy(hollow, {}) == Status::undecided);
  CHECK(as_copy(hollow, {}, 0.1) == Status::undecided);
}

TEST_CASE("nearly flat faces that are triangulated anew or merged need no search") {
  const auto saved = [](const Soup& soup) { return mapped(mapped(fanned(soup), tilted), in_single); };
  const auto without_search = [](const Soup& solid, const Soup& result) {
    return judged(Operation::unite, solid, {}, result, {.budget = 0}).verdict.status;
  };
  Polygon circle;
  for (int i = 0; i < 300; ++i)
    circle.push_back({std::cos(i * std::numbers::pi / 150), std::sin(i * std::numbers::pi / 150), 0});
  Soup cylinder = prism(circle, 0, 1);
  const Soup before = saved(cylinder);
  for (Polygon& facet : cylinder) std::ranges::rotate(facet, facet.begin() + std::ssize(facet) / 3);
  CHECK(without_search(before, saved(cylinder)) == Status::holds);

  Cells cells;
  for (int i = 0; i < 512; ++i) cells.insert({i % 8, i / 8 % 8, i / 64});
  CHECK(without_search(saved(polycube(cells)), saved(block)) == Status::holds);
}

TEST_CASE("a sheet thinner than the tolerance is a fault where no boundary is near") {
  for (const double thickness : {1e-7, 1e-12}) {
    CHECK(as_copy(block, block + box({8, 0, 8 - thickness}, {9, 8, 8})) == Status::violated);
    const Soup notched = prism({{0, 0, 0}, {8, 0, 0}, {8, 8, 0}, {4, 1, 0}, {0, 8, 0}}, 0, 8);
    CHECK(as_copy(notched, notched + prism({{4, 1, 0}, {8, 8, 0}, {0, 8, 0}}, 8 - thickness, 8)) == Status::violated);
  }
}

TEST_CASE("a result contains the points where its winding number is positive") {
  const Soup beside = moved(block, {4, 4, 4});
  CHECK(judged(Operation::unite, block, beside, block + beside, {0.0}).verdict.status == Status::holds);
  CHECK(judged(Operation::subtract, block, beside, block + reversed(beside)).verdict.status == Status::holds);
  CHECK(judged(Operation::unite, block, beside, block + beside + reversed(moved(unit_cube(), {1, 1, 1})))
            .verdict.status == Status::violated);
  CHECK(as_copy(block, reversed(block)) == Status::violated);
}

TEST_CASE("the verdict is the same at any scale") {
  for (const double unit : {0x1p-600, 0x1p600}) {
    const auto scaled = [&](const Soup& soup) { return mapped(soup, [&](const Vec3& p) { return p * unit; }); };
    CHECK(as_copy(scaled(block), scaled(moved(block, {1e-6, 0, 1e-6}))) == Status::holds);
    CHECK(as_copy(scaled(block), scaled(moved(block, {1e-4, 0, 0}))) == Status::violated);
  }
}

TEST_CASE("a search that runs out of its budget is undecided") {
  const Soup result = fanned(moved(block, {0.01, 0.02, 0.03}));
  CHECK(judged(Operation::unite, octahedron({}, 1) + moved(block, {2, 0, 0}), {}, moved(result, {2, 0, 0}), {1.0, 1})
            .verdict.status == Status::undecided);
}

}  // namespace
}  // namespace solidspec::testing
