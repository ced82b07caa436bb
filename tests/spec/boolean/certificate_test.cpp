#include "checks/generators/float_shapes.hpp"
#include "checks/subjects/subject.hpp"
#include "formats/solid/mesh_file.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "geometry/certificate/polyhedra.hpp"
#include "geometry/locate.hpp"
#include "geometry/overlay/band.hpp"
#include "spec/boolean/point_set.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/polycubes.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace {

/// A Boolean and an answer to it.
struct Answered {
  solid::Operation operation;
  std::vector<Soup> operands;
  Soup result;
  double tolerance = 1e-5;

  std::vector<solid::Polyhedron> solids() const {
    std::vector<solid::Polyhedron> all;
    all.reserve(operands.size());
    for (const Soup& operand : operands) all.push_back(solid::Solid(to_mesh(operand)));
    return all;
  }
  std::optional<solid::Mesh> surplus() const {
    return certificate::certified_surplus(operation, solids(), solid::Solid(to_mesh(result)), tolerance);
  }
  bool is_certified() const {
    const std::optional<solid::Mesh> left = surplus();
    return left && left->facet_count() == 0;
  }
  std::optional<vdm::Status> status(bool tries_certificate) const {
    return judge_boolean(operation, solids(), solid::Solid(to_mesh(result)),
                         {.tolerance = tolerance, .budget = 300, .tries_certificate = tries_certificate})
        .verdict.status;
  }
};

Answered copy_of(const Soup& solid, const Soup& result, double tolerance = 1e-5) {
  return {solid::Operation::unite, {solid, {}}, result, tolerance};
}

Soup tilted_floats(const Soup& soup) { return in_precision(mapped(fanned(soup), tilted), false); }

/// The same polygons, which fans then cut up in another way.
Soup from_other_corners(Soup soup) {
  for (Polygon& facet : soup)
    std::ranges::rotate(facet, facet.begin() + std::max<std::ptrdiff_t>(1, std::ssize(facet) / 3));
  return soup;
}

/// Polycubes with the right answer, all tilted and rounded. `spoil` may change the answer's cells.
Answered any_polycubes(int operands, const std::function<void(Cells&)>& spoil = {}) {
  Answered made{any_operation(), {}, {}};
  Cells right;
  for (int i = 0; i < operands; ++i) {
    const Cells cells = any_cells();
    right = i == 0 ? cells : combined(made.operation, right, cells);
    made.operands.push_back(tilted_floats(one_in(2) ? polycube(cells) : from_other_corners(polycube(cells))));
  }
  if (spoil) spoil(right);
  made.result = tilted_floats(polycube(right));
  return made;
}

/// A change that is about as large as the tolerance, or as small a fault as there is.
Soup subtly_changed(const Soup& soup, double tolerance) {
  const Polygon facet = soup.empty() ? Polygon{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}} : soup[pick_below(soup.size())];
  const Vec3 way = grid_point(8) - Vec3{4.1, 3.9, 4.2};
  const Vec3 by = way * (tolerance * pick(1, 20) / 10 / length(way));
  const Soup speck = tetrahedron({}, {tolerance, 0, 0}, {0, tolerance, 0}, {0, 0, tolerance});
  switch (pick(0, 5)) {
    case 0:
    case 1:
      return mapped(soup, [&](const Vec3& p) { return p == facet[0] ? p + by : p; });
    case 2:
      return soup + moved(speck, facet[0] + by);
    case 3:
      return soup + reversed(moved(speck, facet[0] + by));
    case 4:  // A film in a facet's plane, which goes on past its edge.
      return soup + tetrahedron(facet[0], facet[1], facet[0] + facet[1] - facet[2], facet[0] + by / 64.0);
    default:  // A doubled sheet.
      return soup + tetrahedron(facet[0], facet[1], facet[2], (facet[0] + facet[1] + facet[2]) / 3.0 + by);
  }
}

TEST_CASE("the certificate settles tilted polycubes, for any number of operands, exactly when they are right") {
  check_property(150, [] {
    const bool is_right = one_in(2);
    const Answered made = any_polycubes(pick(1, 5), [&](Cells& cells) {
      if (const Cell cell = any_cell(); !is_right && cells.erase(cell) == 0) cells.insert(cell);
    });
    RC_ASSERT(made.is_certified() == is_right);
  });
}

TEST_CASE("where the certificate holds the exact method finds no wrong point, and their verdicts agree") {
  std::array<int, 2> seen{};
  check_property(80, [&] {
    Answered made{any_operation(), {}, {}, one_in(2) ? 1e-5 : 0.01 * pick(1, 20)};
    const Cells a{any_cell(), any_cell(), any_cell()};
    const Cells b{any_cell(), any_cell()};
    made.operands = {fanned(polycube(a)), fanned(polycube(b))};
    const Soup right = polycube(combined(made.operation, a, b));
    made.result = subtly_changed(fanned(one_in(2) ? right : from_other_corners(right)), made.tolerance);
    const std::optional<vdm::Status> exact = made.status(false);
    const std::optional<vdm::Status> quick = made.status(true);
    RC_ASSERT(!made.is_certified() || exact != vdm::Status::violated);
    RC_ASSERT(quick == exact || quick == vdm::Status::undecided || exact == vdm::Status::undecided);
    seen[0] += made.is_certified() ? 1 : 0;
    seen[1] += exact == vdm::Status::violated ? 1 : 0;
  });
  CHECK(seen[0] >= 10);
  CHECK(seen[1] >= 10);
}

TEST_CASE("beyond the tolerance, the certificate's surplus winds as the result less the operation") {
  check_property(100, [] {
    Answered made{any_operation(), {}, {}, 0.002 * pick(1, 50)};
    for (int i = pick(1, 3); i > 0; --i) made.operands.push_back(fanned(grid_shell()));
    made.result = subtly_changed(one_in(2) ? made.operands[0] : fanned(grid_shell()), made.tolerance);
    made.result =
        mapped(made.result, [&](const Vec3& p) { return p + Vec3{p[1], p[2], p[0]} * (made.tolerance / 64); });
    const std::optional<solid::Mesh> surplus = made.surplus();
    RC_ASSERT(surplus.has_value());
    const solid::Polyhedron left(surplus.value_or(solid::Mesh()), {});
    const solid::Solid result(to_mesh(made.result));
    const std::vector<solid::Polyhedron> operands = made.solids();
    const solid::Band band(operands, made.tolerance);
    for (int i = 0; i < 40; ++i) {
      const Polygon& facet = made.result[pick_below(made.result.size())];
      const Vec3 base = one_in(2) ? facet[0] : (facet[0] + facet[1] + facet[2]) / 3.0;
      const FilteredPoint query(base + (grid_point(20) - Vec3{10.03, 9.91, 10.17}) * (made.tolerance / 5));
      if (band.contains(query)) continue;
      const auto is_in = [&](std::size_t k) { return winding_number(operands[k].index(), query) == 1; };
      const int right = contains_of_all(made.operation, operands.size(), is_in) ? 1 : 0;
      RC_ASSERT(winding_number(left.index(), query) == winding_number(result.index(), query).value_or(9) - right);
    }
  });
}

TEST_CASE("the certificate is not fooled by results that lie wholly near the operands") {
  const Soup cube = box({0, 0, 0}, {8, 8, 8});
  CHECK(copy_of(cube, cube).is_certified());
  CHECK_FALSE(copy_of(cube, cube + cube).is_certified());
  CHECK_FALSE(copy_of(cube, reversed(cube)).is_certified());
  CHECK_FALSE(copy_of(cube, {}).is_certified());
  CHECK_FALSE(copy_of(cube + reversed(box({1, 1, 1}, {1.001, 1.001, 1.001})), cube).is_certified());
  CHECK_FALSE(copy_of(cube, cube + reversed(box({1e-6, 1e-6, 1e-6}, {8 - 1e-6, 8 - 1e-6, 8 - 1e-6}))).is_certified());

  // The second room hangs on a neck that is thinner than the tolerance, and a membrane closes it off.
  const Soup rooms =
      prism({{0, 0, 0}, {9, 0, 0}, {9, 4, 0}, {5, 4, 0}, {5, 0.001, 0}, {4, 0.001, 0}, {4, 4, 0}, {0, 4, 0}}, 0, 4);
  CHECK_FALSE(copy_of(rooms, box({0, 0, 0}, {4, 4, 4}), 0.1).is_certified());
  CHECK(copy_of(rooms, box({0, 0, 0}, {4, 4, 4}) + box({5, 0, 0}, {9, 4, 4}), 0.1).is_certified());

  // A film in the plane of a face, across a notch in it.
  const Soup notched = prism({{0, 0, 0}, {8, 0, 0}, {8, 8, 0}, {4, 1, 0}, {0, 8, 0}}, 0, 8);
  for (const double thickness : {2e-6, 1e-7, 1e-12})
    CHECK_FALSE(copy_of(notched, notched + prism({{4, 1, 0}, {8, 8, 0}, {0, 8, 0}}, 8 - thickness, 8)).is_certified());
}

TEST_CASE("the certificate never holds for a corner that is just past the tolerance") {
  const Soup cube = fanned(box({0, 0, 0}, {8, 8, 8}));
  for (const double tolerance : {1e-9, 1e-5, 0.25}) {
    const auto pulled = [&](double share) {
      return mapped(cube, [&](const Vec3& p) { return p == Vec3{} ? Vec3{-2, -1, -2} * (share * tolerance / 3) : p; });
    };
    CHECK(copy_of(cube, pulled(0.98), tolerance).is_certified());
    CHECK_FALSE(copy_of(cube, pulled(1.000001), tolerance).is_certified());
    // Welding the rest must not add to what the corner is allowed.
    const Soup all_moved = moved(pulled(0.9), Vec3{-2, -1, -2} * (0.11 * tolerance / 3));
    CHECK_FALSE(copy_of(cube, all_moved, tolerance).is_certified());
  }
}

TEST_CASE("the certificate settles CGAL's answers for solids that cross, and that nearly coincide") {
  const auto modeller = checks::subject_by_files({.command = "'" SOLIDSPEC_ADAPTERS "/subject_cgal'", .timeout = 120});
  for (const Soup& shape : {knotted_tube(600), sphere(2, 8), cylinder(1, 0, 2, 40)}) {
    const Soup a = mapped(shape, tilted);
    const std::array others{moved(shape, {0.2, 0.1, 0.3}), moved(a, {3e-8, 1e-8, -2e-8}),
                            mapped(a, [](const Vec3& p) { return p + cross(Vec3{1e-7, 2e-7, -1e-7}, p); })};
    for (std::size_t i = 0; i < others.size(); ++i) {
      const solid::Operation operation = solid::all_operations.at(i);
      const solid::Mesh result = modeller->boolean(operation, to_mesh(a), to_mesh(others.at(i)));
      const std::vector<solid::Polyhedron> operands = Answered{operation, {a, others.at(i)}, {}}.solids();
      for (const solid::Mesh& given : {result, rounded_for(result, formats::MeshFormat::stl).mesh}) {
        const auto surplus = certificate::certified_surplus(operation, operands, solid::Solid(given), 1e-5);
        CHECK((surplus && surplus->facet_count() == 0));
      }
    }
  }
}

TEST_CASE("the certificate settles flat faces that are merged or triangulated anew") {
  Polygon star;
  for (int i = 0; i < 200; ++i) star.push_back(on_unit_circle(i / 200.0) * (i % 2 == 0 ? 1 : 0.9));
  const auto triangulated = [](const Soup& soup) {
    const solid::Solid solid(to_mesh(soup));
    Soup triangles;
    for (std::size_t t = 0; t < solid.surface().size(); ++t) {
      const auto corners = rough_corners(solid.mesh().vertices, solid.surface().triangle(t));
      triangles.emplace_back(corners.begin(), corners.end());
    }
    return triangles;
  };
  // Mirrored in its diagonal, the star is the same, but is swept from another side.
  const auto mirrored = [](const Soup& soup) {
    return reversed(mapped(soup, [](const Vec3& p) { return Vec3{p[1], p[0], p[2]}; }));
  };
  const Soup gear = triangulated(prism(star, 0, 1));
  CHECK(copy_of(tilted_floats(gear), tilted_floats(mirrored(gear))).is_certified());

  Cells cells;
  for (int i = 0; i < 512; ++i) cells.insert({i % 8, i / 8 % 8, i / 64});
  CHECK(copy_of(tilted_floats(polycube(cells)), tilted_floats(box({0, 0, 0}, {8, 8, 8}))).is_certified());
  CHECK(copy_of(tilted_floats(box({0, 0, 0}, {8, 8, 8})), tilted_floats(polycube(cells))).is_certified());
}

TEST_CASE("the certificate takes exact T-junctions, and no gap") {
  const Soup cube = fanned(box({0, 0, 0}, {8, 8, 8}));
  Soup split = cube;
  const Polygon t = split[0];
  split[0] = {t[0], t[0] * 0.25 + t[1] * 0.75, t[2]};
  split.push_back({split[0][1], t[1], t[2]});
  CHECK(copy_of(cube, split).is_certified());
  CHECK(copy_of(split, cube).is_certified());
  split.pop_back();
  CHECK_FALSE(copy_of(cube, split).surplus());
  CHECK_FALSE(copy_of(split, cube).surplus());
}

TEST_CASE("the certificate takes facets that rounding has left with a repeated corner") {
  const Soup cube = fanned(box({0, 0, 0}, {8, 8, 8}));
  Soup collapsed = cube;
  for (const Polygon& t : cube) collapsed.push_back({t[0], t[1], t[1]});
  CHECK(copy_of(collapsed, cube).is_certified());
  CHECK(copy_of(cube, collapsed).is_certified());
  CHECK_FALSE(copy_of(collapsed, box({0, 0, 0}, {8, 8, 7.9999})).is_certified());
}

TEST_CASE("the certificate takes an operand that crosses itself only within the tolerance") {
  const Soup bar = box({-1, 0.25, 0.25}, {3, 0.75, 0.75});
  const auto with_overlap = [&](double depth) {
    return Answered{solid::Operation::intersect,
                    {tilted_floats(unit_cube() + box({1 - depth, 0, 0}, {2, 1, 1})), tilted_floats(bar)},
                    tilted_floats(box({0, 0.25, 0.25}, {2, 0.75, 0.75}))};
  };
  CHECK(with_overlap(1e-6).is_certified());
  CHECK_FALSE(with_overlap(0.5).surplus());
  // Here the product of the winding numbers is 0, though the operation is not empty.
  CHECK_FALSE(
      Answered{solid::Operation::unite, {unit_cube() + unit_cube(), unit_cube() + unit_cube()}, {}}.is_certified());
}

TEST_CASE("large wrong results get their witness without the operands being cut") {
  const Soup tube = knotted_tube(21'000);
  const std::vector<solid::Polyhedron> operands = copy_of(tube, {}).solids();
  const auto least_for = [&](const Soup& result) {
    const solid::PointSetVerdict found =
        judge_boolean(solid::Operation::unite, operands, solid::Solid(to_mesh(result)),
                      {.tolerance = 1e-5, .cutting_budget = 0, .finds_least_tolerance = true});
    CHECK(found.verdict.status == vdm::Status::violated);
    return found.least.value_or(solid::LeastTolerance{});
  };
  Vec3 tip = tube[0][0];
  for (const Polygon& facet : tube) tip = std::max(tip, std::ranges::max(facet));
  const auto pulled = [&](const Vec3& p) { return p == tip ? p + Vec3{4e-5, 0, 0} : p; };
  CHECK(least_for(mapped(tube, pulled)).passing.value_or(0) == Approx(4.1e-5).epsilon(0.03));
  const solid::LeastTolerance lost = least_for({});
  CHECK_FALSE(lost.passing);
  CHECK(lost.failing > 0.1);
}

TEST_CASE("the certificate declines tolerances and sizes that doubles cannot serve") {
  for (const double tolerance : {0.0, 1e-14, Box::far})
    CHECK_FALSE(copy_of(unit_cube(), unit_cube(), tolerance).surplus());
  for (const double unit : {0x1p-600, 0x1p600}) {
    const Soup cube = mapped(unit_cube(), [&](const Vec3& p) { return p * unit; });
    CHECK_FALSE(copy_of(cube, cube, 1e-5 * unit).surplus());
  }
}

}  // namespace
}  // namespace solidspec::testing
