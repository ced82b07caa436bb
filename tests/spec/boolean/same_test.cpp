#include "spec/boolean/same.hpp"

#include <numbers>

#include "geometry/deviation/facet_triangles.hpp"
#include "geometry/deviation/pockets.hpp"
#include "geometry/deviation/remeshed_boolean.hpp"
#include "geometry/locate.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/boolean/point_set.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/polycubes.hpp"

namespace solidspec::testing::revisions {
namespace {

using Catch::Contains;
using solid::Sameness;
using solid::Solid;
using vdm::Status;

constexpr double pi = std::numbers::pi;

Sameness compared(const Soup& a, const Soup& result, std::optional<double> tolerance) {
  return judge_same(Solid(to_mesh(a)), Solid(to_mesh(result)), {tolerance});
}

std::optional<Status> surface_of(const Sameness& judged) { return judged.verdicts.at(0).status; }
std::optional<Status> inside_of(const Sameness& judged) { return judged.verdicts.at(1).status; }
bool is_same(const Sameness& judged) { return judged.verdicts.at(0).holds() && judged.verdicts.at(1).holds(); }
Vec3 wrong_point(const Sameness& judged) { return {judged.verdicts.at(1).witnesses.at(0).points.at(0)}; }

void check_distance(const deviation::OneWay& way, double expected) {
  CHECK(way.lower <= expected * (1 + 1e-13));
  CHECK(way.upper >= expected * (1 - 1e-13));
  CHECK(way.upper <= 1.01 * way.lower);
  CHECK(way.distance == Approx(expected).epsilon(0.01));
}

Soup cube(double half) { return box(Vec3{-1, -1, -1} * half, Vec3{1, 1, 1} * half); }

Soup ball(int rings, double radius) {
  const auto at = [&](int i, int j) {
    const double across = i % rings == 0 ? 0 : std::sin(pi * i / rings);
    const double turn = pi * (j % (2 * rings)) / rings;
    return Vec3{across * std::cos(turn), across * std::sin(turn), std::cos(pi * i / rings)} * radius + Vec3{};
  };
  Soup soup;
  for (int i = 0; i < rings; ++i) {
    for (int j = 0; j < 2 * rings; ++j) {
      if (i + 1 < rings) soup.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      if (i > 0) soup.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return soup;
}

/// Its ends are fans from the corner `first`.
Soup disc(int sides, int first) {
  Polygon outline;
  for (int i = 0; i < sides; ++i) {
    const double turn = 2 * pi * ((i + first) % sides) / sides;
    outline.push_back({std::cos(turn), std::sin(turn), 0});
  }
  return fanned(prism(outline, 0, 0.5));
}

Vec3 as_float(const Vec3& p) {
  Vec3 rounded{};
  for (std::size_t i = 0; i < 3; ++i) {
    const volatile auto single = static_cast<float>(p[i]);
    rounded[i] = single;
  }
  return rounded;
}

/// Distances and winding numbers by a look at every triangle.
struct Plainly {
  explicit Plainly(const Soup& soup) : solid(to_mesh(soup)) {
    for (const Triangle& t : deviation::facet_triangles(solid).triangles)
      triangles.push_back(rough_corners(solid.mesh().vertices, t));
  }

  double distance(const Vec3& p) const {
    double least = Box::far;
    for (const auto& t : triangles) least = std::min(least, length(way_to_triangle(p, t)));
    return least;
  }
  std::optional<bool> contains(const Vec3& p) const {
    const std::optional<int> winding = winding_number(solid.index(), FilteredPoint(p));
    return winding ? std::optional(*winding > 0) : std::nullopt;
  }

  Solid solid;
  std::vector<std::array<Vec3, 3>> triangles;
};

void assert_bounds(const Plainly& source, const Plainly& target, const Sameness& judged, std::size_t from) {
  const deviation::OneWay& way = judged.one_ways.at(from);
  const double both_ways = judged.one_ways.at(judged.farther()).distance;
  constexpr int steps = 4;
  double sampled = 0;
  for (const auto& [a, b, c] : source.triangles) {
    for (int i = 0; i <= steps; ++i) {
      for (int j = 0; i + j <= steps; ++j)
        sampled = std::max(sampled, target.distance(a + ((b - a) * i + (c - a) * j) / steps));
    }
  }
  RC_ASSERT(sampled <= way.upper + 1e-12);
  RC_ASSERT(way.upper <= 1.01 * way.lower + 1e-4 * both_ways + 1e-9);
  if (way.distance == 0) return;
  RC_ASSERT(source.distance(way.from) < 1e-9);
  RC_ASSERT(target.distance(way.to) < 1e-9);
  RC_ASSERT(std::abs(target.distance(way.from) - way.distance) < 1e-9);
  RC_ASSERT(way.lower <= way.distance);
}

Soup shaken(const Soup& soup, double most) {
  const double phase = pick(0, 99);
  return mapped(soup, [&](const Vec3& p) {
    const double k = dot(p, {12.9, 78.2, 37.7}) + phase;
    return p + Vec3{std::sin(k), std::sin(2.3 * k), std::sin(5.1 * k)} * most;
  });
}

TEST_CASE("the bounds on a deviation enclose every sample, and the lower one is reached", "[same]") {
  check_property(50, [] {
    const Soup soup = grid_mesh();
    const std::array others{grid_mesh(), damaged(soup), shaken(fanned(soup), 0.1), damaged(fanned(soup))};
    const bool is_tilted = one_in(2);
    const auto placed = [&](const Soup& given) { return is_tilted ? mapped(fanned(given), tilted) : given; };
    const Plainly a(placed(soup));
    const Plainly result(placed(others.at(pick_below(others.size()))));
    const Sameness judged = judge_same(a.solid, result.solid, {100.0});
    assert_bounds(a, result, judged, 0);
    assert_bounds(result, a, judged, 1);
    const double found = judged.one_ways[judged.farther()].distance;
    if (found < 1e-6) return;
    // Refined against a tolerance, the deviation is found to many more digits.
    const Sameness below = judge_same(a.solid, result.solid, {found * (1 - 1e-6)});
    RC_ASSERT(surface_of(below) == Status::violated);
    const Sameness above = judge_same(a.solid, result.solid, {found * (1 + 1e-6)});
    RC_ASSERT(surface_of(above) != Status::undecided);
    assert_bounds(a, result, above, 0);
    assert_bounds(result, a, above, 1);
  });
}

TEST_CASE("no sample differs where the insides are the same, and a witness does differ", "[same]") {
  check_property(60, [] {
    // Cells of very different widths make chambers, necks and thin walls.
    std::array<std::array<double, 4>, 3> marks{};
    for (auto& along : marks) {
      for (std::size_t i = 1; i < 4; ++i) along[i] = along[i - 1] + (one_in(3) ? 0.125 : pick(1, 3));
    }
    const bool is_tilted = one_in(2);
    const auto placed = [&](const Vec3& p) {
      Vec3 q{};
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const auto i = std::min<std::size_t>(static_cast<std::size_t>(p[axis]), 2);
        q[axis] = std::lerp(marks[axis][i], marks[axis][i + 1], p[axis] - static_cast<double>(i));
      }
      return is_tilted ? tilted(q) : q;
    };
    const auto solid_of = [&](const Cells& cells) { return mapped(fanned(polycube(cells)), placed); };
    const Cells cells = any_cells();
    const Soup part = solid_of(combined(solid::Operation::intersect, cells, any_cells()));
    const Soup whole = solid_of(cells);
    const std::array variants{whole, whole + reversed(part), whole + part, reversed(whole), solid_of(any_cells())};
    const Plainly a(variants.at(one_in(2) ? 0 : pick_below(3)));
    const Plainly result(shaken(variants.at(pick_below(variants.size())), 0.01 * pick(0, 2)));
    const double stray = judge_same(a.solid, result.solid, {100.0}).one_ways[1].upper;
    const double tolerance = stray * 1.01 + 0.043 * pick(0, 3) * pick(0, 4) + 0.001;
    const Sameness judged = judge_same(a.solid, result.solid, {tolerance});
    const auto is_wrong = [&](const Vec3& p) {
      return a.distance(p) > tolerance && a.contains(p) != result.contains(p);
    };
    if (inside_of(judged) == Status::violated) return RC_ASSERT(is_wrong(wrong_point(judged)));
    RC_ASSERT(inside_of(judged) == Status::holds);
    for (int i = 0; i < 5 * 5 * 3; ++i) {
      const auto middle = [](int step) { return 0.5 + 0.5 * step; };
      RC_ASSERT(!is_wrong(placed({middle(i % 5), middle(i / 5 % 5), middle(i / 25)})));
    }
  });
}

TEST_CASE("a pocket is found exactly when the largest ball inside is larger than the depth", "[same]") {
  check_property(60, [] {
    // Each has a ball round the origin that touches all its faces, or nearly.
    const std::array shapes{fanned(cube(0.3)), octahedron({}, 0.5), ball(pick(3, 14), 0.5),
                            mapped(disc(pick(5, 40), 0), [](const Vec3& p) { return (p - Vec3{0, 0, 0.25}) * 0.6; })};
    const Vec3 axis = deviation::unit_along(grid_point(6) - Vec3{3, 3, 2.5});
    const Soup turned = mapped(reversed(shapes.at(pick_below(shapes.size()))),
                               [&](const Vec3& p) { return p - axis * (2 * dot(axis, p)); });
    const Plainly solid(turned);
    const solid::Chain triangles = deviation::facet_triangles(solid.solid).triangles;
    const deviation::TileTree tiles(solid.solid.mesh().vertices.rounded(), triangles);
    const deviation::TileTree nothing;
    const deviation::ClosedPair pair{tiles, triangles, !one_in(3), nothing};
    const double radius = solid.distance({});
    const double depth = radius * std::array{0.001, 0.1, 0.7, 0.9999}.at(pick_below(4));
    const Vec3 found = search_pockets(pair, depth, 100'000).difference.value_or(Vec3{9, 9, 9});
    RC_ASSERT(solid.contains(found) == true);
    RC_ASSERT(solid.distance(found) > depth);
    const deviation::PocketSearch beyond = search_pockets(pair, 1.2 * radius, 100'000);
    RC_ASSERT(!beyond.difference && !beyond.gave_up);
  });
}

TEST_CASE("deviations have their closed forms", "[same]") {
  const Sameness grown = compared(cube(1), cube(1.25), 1);
  check_distance(grown.one_ways[0], 0.25);
  check_distance(grown.one_ways[1], 0.25 * std::numbers::sqrt3);
  CHECK(is_same(grown));

  // The middle of a lid is far from the rest, though none of its corners is.
  Soup open = unit_tetrahedron();
  std::erase_if(open, [](const Polygon& facet) { return std::ranges::count(facet, Vec3{}) == 0; });
  const Sameness lidded = compared(open, unit_tetrahedron(), 1);
  CHECK(lidded.one_ways[0].distance == 0);
  check_distance(lidded.one_ways[1], 1.0 / 3);

  const Sameness coarser = compared(disc(64, 0), disc(8, 3), 1);
  check_distance(coarser.one_ways[0], 1 - std::cos(pi / 8));

  for (const double scale : {1e-200, 1e-3, 1e250}) {
    const auto scaled = [&](const Soup& soup) { return mapped(soup, [&](const Vec3& p) { return p * scale; }); };
    const Sameness judged = compared(scaled(cube(1)), scaled(moved(cube(1), {0.125, 0, 0})), 0.13 * scale);
    check_distance(judged.one_ways[0], 0.125 * scale);
    CHECK(is_same(judged));
  }
  const Soup far = moved(cube(1), {1e9, -1e9, 0});
  check_distance(compared(far, moved(far, {0x1p-22, 0, 0}), 1).one_ways[1], 0x1p-22);
}

TEST_CASE("a deviation is decided against a tolerance that is close to it, and only a tie is not", "[same]") {
  const Soup plate = mapped(fanned(box({0, 0, 0}, {100, 60, 1})), tilted);
  const Soup lifted = moved(plate, tilted({0, 0, 0.25}));
  CHECK(is_same(compared(plate, lifted, 0.25 + 1e-8)));
  CHECK(surface_of(compared(plate, lifted, 0.25 - 1e-8)) == Status::violated);
  const Sameness tie = compared(plate, lifted, 0.25);
  CHECK(surface_of(tie) == Status::undecided);
  CHECK_THAT(tie.verdicts[0].witnesses.at(0).message, Contains("equals the tolerance within rounding"));
  CHECK(tie.verdicts[0].tolerances.at(1).name == "rounding");
}

TEST_CASE("flat faces that were moved by just the tolerance are within it, and by the least step more are not",
          "[same]") {
  const Soup block = mapped(polycube({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}}), [](const Vec3& p) { return p * 6.0; });
  const Sameness tie = compared(block, moved(block, {0.5, 0, 0}), 0.5);
  CHECK(is_same(tie));
  CHECK(tie.one_ways[0].upper == 0.5);
  CHECK(is_same(compared(cube(3), moved(cube(3), {0.75, 1, 0}), 1.25)));
  CHECK(surface_of(compared(block, moved(block, {0.5, 0, 0}), 0.5 - 0x1p-54)) == Status::undecided);
}

TEST_CASE("surfaces with the same points have deviation 0, and the least step from that is seen", "[same]") {
  const Soup block = mapped(box({0, 0, 0}, {2, 1, 1}), sheared);
  const Soup in_two = mapped(fanned(polycube({{0, 0, 0}, {1, 0, 0}})), sheared);
  for (const Soup& result : {block, in_two, in_two + block}) {
    const Sameness judged = compared(block, result, 0);
    CHECK(is_same(judged));
    CHECK(judged.one_ways[0].upper + judged.one_ways[1].upper == 0);
    CHECK(judged.verdicts[0].basis() == vdm::Basis::exact);
  }
  const Sameness nudged = compared(unit_cube(), box({0, 0, 0}, {1, 1, 1 + 0x1p-52}), 0);
  CHECK(surface_of(nudged) == Status::violated);
  CHECK(nudged.one_ways[1].distance > 0);
  CHECK(nudged.one_ways[1].lower <= 0x1p-52);
}

TEST_CASE("fans of slivers take few pieces, exact, rounded or moved", "[same]") {
  const auto judged_briefly = [](const Soup& a, const Soup& result, double tolerance) {
    Sameness judged = judge_same(Solid(to_mesh(a)), Solid(to_mesh(result)), {tolerance, 150'000});
    CHECK(is_same(judged));
    CHECK(judged.notes.empty());
    return judged.one_ways[judged.farther()];
  };
  const Soup first = disc(1000, 0);
  const Soup second = disc(1000, 333);
  CHECK(judged_briefly(first, second, 0).upper == 0);
  check_distance(judged_briefly(first, moved(second, {0, 0, 0.001}), 0.00101), 0.001);
  const double rounded = judged_briefly(mapped(first, tilted), mapped(mapped(second, tilted), as_float), 1e-6).distance;
  CHECK((rounded > 1e-8 && rounded < 1.1e-7));
}

TEST_CASE("a search that runs out of its budget decides nothing, and its bounds still hold", "[same]") {
  const Solid a(to_mesh(ball(20, 1)));
  const Solid result(to_mesh(ball(23, 1)));
  const Sameness judged = judge_same(a, result, {0.01, 0});
  CHECK(surface_of(judged) == Status::undecided);
  CHECK(inside_of(judged) != Status::holds);
  CHECK_THAT(judged.notes.at(0), Contains("budget"));
  const Sameness whole = judge_same(a, result, {0.01});
  CHECK(is_same(whole));
  CHECK(judged.one_ways[0].lower <= whole.one_ways[0].upper);
  CHECK(judged.one_ways[0].upper >= whole.one_ways[0].lower);
  sequentially([&] { CHECK(judge_same(a, result, {0.01}).one_ways[0].from == whole.one_ways[0].from); });
}

TEST_CASE("surfaces that are close can enclose different points", "[same]") {
  const auto differs_near = [](const Soup& a, const Soup& result, const Vec3& centre, double radius) {
    const Sameness judged = compared(a, result, 0.1);
    return surface_of(judged) == Status::holds && inside_of(judged) == Status::violated &&
           max_norm(wrong_point(judged) - centre) < radius;
  };
  CHECK(differs_near(ball(16, 1), reversed(ball(19, 1)), {}, 0.9));
  // A cavity that faces the wrong way, a thin hollow shell, and a wall that is there twice.
  CHECK(differs_near(cube(3) + reversed(cube(1)), cube(3) + cube(1), {}, 0.9));
  CHECK(differs_near(ball(16, 1), ball(19, 1) + reversed(ball(17, 0.96)), {}, 0.9));
  CHECK(differs_near(cube(1) + reversed(cube(0.96)), cube(1), {}, 0.9));
  CHECK(differs_near(cube(1), cube(1) + reversed(cube(1)), {}, 0.9));
  CHECK(is_same(compared(cube(1), cube(1) + cube(1), 0.1)));

  // Two chambers and a thin neck, of which the second is emptied behind a membrane.
  const auto necked = [](const Cells& cells) {
    return mapped(polycube(cells), [](const Vec3& p) {
      const auto narrowed = [](double x) { return x == 2 ? 1.05 : x; };
      return Vec3{3 * p[0], narrowed(p[1]), narrowed(p[2])};
    });
  };
  Cells second;
  for (int i = 0; i < 9; ++i) second.insert({2, i % 3, i / 3});
  Cells both = second;
  for (const Cell& cell : second) both.insert({0, cell[1], cell[2]});
  both.insert({1, 1, 1});
  CHECK(differs_near(necked(both), necked(both) + reversed(necked(second)), {7.5, 1.5, 1.5}, 1.4));
}

TEST_CASE("a wall that is turned inside out counts once it is thicker than twice the tolerance", "[same]") {
  const Soup wall = mapped(fanned(box({0, 0, 0}, {5, 3, 0.5})), tilted);
  CHECK(inside_of(compared(wall, reversed(wall), 0.2499)) == Status::violated);
  CHECK(inside_of(compared(wall, reversed(wall), 0.2501)) == Status::holds);
}

TEST_CASE("the insides are compared even where the surfaces are far apart", "[same]") {
  const Sameness bored = compared(cube(3), cube(3) + reversed(cube(1)), 0.1);
  CHECK(inside_of(bored) == Status::violated);
  CHECK(max_norm(wrong_point(bored)) < 1);
  // A buried shell changes the surface only.
  for (const Sameness& buried :
       {compared(cube(3) + cube(1), cube(3), 0.1), compared(cube(3), cube(3) + cube(1), 0.1)}) {
    CHECK(surface_of(buried) == Status::violated);
    CHECK(inside_of(buried) == Status::holds);
  }
  const Sameness large = compared(ball(24, 3), ball(24, 3) + cube(1), 0.1);
  CHECK(large.verdicts.at(1).blocked_by == std::vector<std::string>{"boolean.same-surface"});
}

TEST_CASE("a remeshed Boolean is shown right only if it is", "[same]") {
  using solid::Operation;
  const Solid outer(to_mesh(ball(24, 1)));
  const Solid inner(to_mesh(ball(20, 0.5)));
  const std::array<solid::Polyhedron, 2> operands{outer, inner};
  const Soup remeshed_outer = mapped(ball(27, 1), tilted);
  const Soup remeshed_inner = mapped(ball(17, 0.5), tilted);
  const std::array answers{remeshed_outer, remeshed_inner, remeshed_outer + reversed(remeshed_inner)};
  for (std::size_t i = 0; i < 9; ++i) {
    const Solid answer(to_mesh(answers[i % 3]));
    CHECK(deviation::is_right_beyond(solid::all_operations.at(i / 3), operands, answer, 0.01, 1'000'000) ==
          (i / 3 == i % 3));
  }
  const Solid hollow(to_mesh(answers[2]));
  CHECK(!deviation::is_right_beyond(Operation::subtract, operands, hollow, 0.001, 1'000'000));
  CHECK(judge_boolean(Operation::subtract, operands, hollow, {.tolerance = 0.01, .budget = 10'000}).verdict.holds());
}

TEST_CASE("a mesh without a winding number is measured, and its inside is not judged", "[same]") {
  Soup flipped = fanned(cube(1));
  std::ranges::reverse(flipped[0]);
  const Sameness repaired = compared(flipped, cube(1), 0);
  CHECK(surface_of(repaired) == Status::holds);
  CHECK(repaired.verdicts.size() == 1);
  CHECK(repaired.skipped.at(0).name == "boolean.same-inside");
  CHECK(compared(cube(1), flipped, 0).verdicts.at(1).blocked_by == std::vector<std::string>{"solid.oriented"});

  // A hole stays a hole under any tolerance, but a crack from rounding is filled.
  CHECK(inside_of(compared(cube(1), Soup(flipped.begin() + 1, flipped.end()), 5)) == Status::blocked);
  Soup cracked = fanned(cube(1));
  cracked[0][0] = cracked[0][0] * (1 + 1e-7);
  CHECK(is_same(compared(cracked, cube(1), 0.001)));
  CHECK(inside_of(compared(cube(1), reversed(cracked), 0.001)) == Status::violated);
  CHECK_THAT(compared(cube(1), cracked, 0.001).notes.at(0), Contains("the result has cracks"));
}

TEST_CASE("a polygon that is bridged to its hole is measured without the hole", "[same]") {
  const Polygon outer{{0, 0, 0}, {3, 0, 0}, {3, 3, 0}, {0, 3, 0}};
  const Polygon inner{{1, 1, 0}, {2, 1, 0}, {2, 2, 0}, {1, 2, 0}};
  Soup frame;
  for (std::size_t i = 0; i < 4; ++i) frame.push_back({outer[i], outer[(i + 1) % 4], inner[(i + 1) % 4], inner[i]});
  const Soup keyhole{
      {outer[0], outer[1], outer[2], outer[3], outer[0], inner[0], inner[3], inner[2], inner[1], inner[0]}};
  const Sameness judged = compared(keyhole, frame, 0);
  CHECK(surface_of(judged) == Status::holds);
  CHECK_THAT(judged.notes.at(0), Contains("not simple"));
}

TEST_CASE("the default tolerance forgives rounding, but hides no part that is far from the origin", "[same]") {
  const Soup part = mapped(ball(6, 1), tilted);
  CHECK(is_same(compared(part, mapped(part, as_float), {})));
  CHECK(surface_of(compared(part, moved(part, {0.001, 0, 0}), {})) == Status::violated);
  const Soup far = moved(part, {1e6, 0, 0});
  CHECK(surface_of(compared(far, moved(far, {0.5, 0, 0}), {})) == Status::undecided);
}

}  // namespace
}  // namespace solidspec::testing::revisions
