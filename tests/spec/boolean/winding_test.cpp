#include <numbers>

#include "geometry/locate.hpp"
#include "geometry/overlay/arrangement.hpp"
#include "model/boolean/booleans.hpp"
#include "spec/boolean/point_set.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/polycubes.hpp"

// boolean.point-set for many operands, for meshes that are no valid solids, and its least tolerance.

namespace solidspec::testing {
namespace {

using Catch::Contains;
using solid::Operation;
using solid::PointSetOptions;
using solid::PointSetVerdict;
using solid::Polyhedron;
using solid::Solid;
using vdm::Status;

std::vector<Polyhedron> polyhedra_of(const std::vector<Soup>& soups) {
  std::vector<Polyhedron> all;
  all.reserve(soups.size());
  for (const Soup& soup : soups) all.emplace_back(to_mesh(soup), solid::MeshOptions{solid::Profile::regular});
  return all;
}

PointSetVerdict judged_on(Operation operation, const std::vector<Soup>& operands, const Soup& result,
                          const PointSetOptions& options = {}) {
  return judge_boolean(operation, polyhedra_of(operands), Solid(to_mesh(result)), options);
}

std::optional<Status> status_on(Operation operation, const std::vector<Soup>& operands, const Soup& result,
                                const PointSetOptions& options = {}) {
  return judged_on(operation, operands, result, options).verdict.status;
}

/// Gauss's definition, which shares nothing with the referee: the facets' solid angles, in whole spheres.
bool winds_positively_round(const Soup& soup, const Vec3& p) {
  double angle = 0;
  for (const Polygon& t : fanned(soup)) {
    const auto [a, b, c] = std::array{t[0] - p, t[1] - p, t[2] - p};
    angle += 2 * std::atan2(dot(a, cross(b, c)), length(a) * length(b) * length(c) + dot(a, b) * length(c) +
                                                     dot(b, c) * length(a) + dot(c, a) * length(b));
  }
  return angle > 2 * std::numbers::pi;
}

/// Closed, and nothing more: shells that overlap, repeat or are inside out, and one that may be folded through itself.
Soup tangle() {
  Soup soup;
  for (int i = pick(1, 3); i > 0; --i) {
    Soup shell = fanned(grid_shell());
    if (one_in(3))
      shell = mapped(shell, [from = shell[0][0], to = grid_point(4)](const Vec3& p) { return p == from ? to : p; });
    soup = soup + (one_in(4) ? reversed(shell) : shell) + (one_in(6) ? shell : Soup());
  }
  const Soup fin{{grid_point(4), grid_point(4), grid_point(4)}};
  return one_in(4) ? soup + fin + reversed(fin) : soup;
}

Soup tilted_singles(const Soup& soup) {
  return mapped(mapped(fanned(soup), tilted), [](const Vec3& p) {
    return Vec3{static_cast<float>(p[0]), static_cast<float>(p[1]), static_cast<float>(p[2])};
  });
}

/// Boxes of the unit grid, some inside out, and the cells round which they wind positively.
std::pair<Soup, Cells> heaped_boxes() {
  Soup soup;
  std::map<Cell, int> winding;
  for (int i = pick(1, 4); i > 0; --i) {
    const Cell low = any_cell();
    const Vec3 size = grid_point(1) + Vec3{1, 1, 1};
    const Vec3 corner{1.0 * low[0], 1.0 * low[1], 1.0 * low[2]};
    const int sense = one_in(4) ? -1 : 1;
    soup = soup + (sense > 0 ? box(corner, corner + size) : reversed(box(corner, corner + size)));
    for (int k = 0; k < 8; ++k) {
      const Cell step{k % 2, k / 2 % 2, k / 4};
      if (step[0] < size[0] && step[1] < size[1] && step[2] < size[2])
        winding[{low[0] + step[0], low[1] + step[1], low[2] + step[2]}] += sense;
    }
  }
  Cells cells;
  for (const auto& [cell, number] : winding) {
    if (number > 0) cells.insert(cell);
  }
  return {soup, cells};
}

const Soup slab = box({0, 0, 0}, {8, 8, 4});

TEST_CASE("the arrangement of closed meshes bounds the Boolean of their points of positive winding") {
  check_property(80, [] {
    std::vector<Soup> soups(static_cast<std::size_t>(pick(1, 4)));
    std::ranges::generate(soups, tangle);
    const Operation operation = any_operation();
    const std::vector<Polyhedron> operands = polyhedra_of(soups);
    PointTable points;
    const solid::Chain chain =
        boundary_chain(arranged(operation, operands, 1'000'000'000).value_or(solid::Arrangement(4)), operands, points);
    RC_ASSERT(solid::cancelled_on_lines(points, solid::unmatched_edges(chain)).empty());
    const solid::Mesh mesh = solid::triangle_mesh(points.all(), chain);
    const TriangleIndex index(mesh.vertices, mesh.corners);
    for (int i = 1; i <= 150; ++i) {
      const auto spread = [&](double root) { return 4.5 * std::fmod(i * std::sqrt(root), 1); };
      const Vec3 p{spread(2), spread(3), spread(5)};
      const bool is_in =
          contains_of_all(operation, soups.size(), [&](std::size_t k) { return winds_positively_round(soups[k], p); });
      RC_ASSERT((chain.empty() ? 0 : winding_number(index, FilteredPoint(p))) == (is_in ? 1 : 0));
    }
  });
}

TEST_CASE("heaps of boxes are judged as their cells of positive winding, as operands and as results") {
  check_property(60, [] {
    const Operation operation = any_operation();
    std::vector<Soup> operands;
    std::vector<Cells> cells;
    for (int i = pick(2, 4); i > 0; --i) std::tie(operands.emplace_back(), cells.emplace_back()) = heaped_boxes();
    Cells right = cells[0];
    for (const Cells& each : std::span(cells).subspan(1)) right = combined(operation, right, each);
    const Cells given = one_in(2) ? right : combined(any_operation(), right, {any_cell()});
    // The result winds twice in one cell that it has, or backwards in one that it lacks.
    const Cell extra = any_cell();
    Soup result = polycube(given) + (given.contains(extra) ? polycube({extra}) : reversed(polycube({extra})));
    const bool is_rounded = one_in(4);
    if (is_rounded) {
      std::ranges::transform(operands, operands.begin(), tilted_singles);
      result = tilted_singles(result);
    }
    const PointSetVerdict found = judged_on(operation, operands, result, {is_rounded ? 1e-5 : 0.0});
    // Operands that cancel to nothing show no material beyond any tolerance.
    RC_PRE(found.verdict.status != Status::undecided || !is_rounded ||
           std::ranges::any_of(cells, [](const Cells& each) { return each.empty(); }));
    RC_ASSERT(found.verdict.status == (given == right ? Status::holds : Status::violated));
    if (given == right || is_rounded) return;
    const vdm::Witness& witness = found.verdict.witnesses.at(0);
    const vdm::Place& p = witness.points.at(0);
    const Cell cell{static_cast<int>(p[0]), static_cast<int>(p[1]), static_cast<int>(p[2])};
    RC_ASSERT(witness.flags.size() == cells.size() + 1);
    for (std::size_t i = 0; i < cells.size(); ++i) RC_ASSERT(witness.flags[i].second == cells[i].contains(cell));
    RC_ASSERT(witness.flags.back().second != right.contains(cell));
  });
}

TEST_CASE("many operands are judged as the reference model folds them from the left") {
  check_property(25, [] {
    const Operation operation = any_operation();
    std::vector<Polyhedron> operands;
    Solid folded(to_mesh(grid_shell()));
    Solid before;
    operands.push_back(folded);
    for (int i = pick(2, 3); i > 0; --i) {
      const Solid next(to_mesh(grid_shell()));
      operands.push_back(next);
      before = folded;
      folded = Solid(joined(reference_boolean(operation, folded, next)));
    }
    RC_ASSERT(judge_boolean(operation, operands, folded, {0.0}).verdict.status == Status::holds);
    // Each step only adds or only takes away, so the volume tells whether the last one did anything.
    RC_ASSERT(judge_boolean(operation, operands, before, {0.0}).verdict.holds() ==
              (before.examination().volume == folded.examination().volume));
  });
}

TEST_CASE("the work for many operands grows with their crossings") {
  std::vector<Soup> operands{box({0, 0, 0}, {41, 41, 1})};
  Cells left;
  for (int i = 0; i < 41 * 41; ++i) {
    const Cell cell{i % 41, i / 41, 0};
    const Vec3 at{1.0 * cell[0], 1.0 * cell[1], 0};
    if (cell[0] % 2 == 1 && cell[1] % 2 == 1) {
      operands.push_back(box(at - Vec3{0, 0, 1}, at + Vec3{1, 1, 1}));
    } else {
      left.insert(cell);
    }
  }
  // To test every pair of the 4,812 triangles would take 23 million steps.
  const PointSetOptions frugal{.tolerance = 0.0, .cutting_budget = 6'000'000};
  CHECK(status_on(Operation::subtract, operands, polycube(left), frugal) == Status::holds);
  left.insert({39, 39, 0});
  const vdm::Witness witness = judged_on(Operation::subtract, operands, polycube(left), frugal).verdict.witnesses.at(0);
  CHECK_THAT(witness.message, Contains("inside A and operand 401, and outside the rest"));
  CHECK(witness.flags.at(400) == std::pair<std::string, bool>("in_401", true));
}

TEST_CASE("an arrangement that costs too much is undecided, unless the result is plainly wrong or right") {
  const Soup beside = moved(slab, {1, 1, 1});
  const PointSetOptions poor{.cutting_budget = 10, .tries_certificate = false};
  const PointSetVerdict found = judged_on(Operation::intersect, {slab, beside}, {}, poor);
  CHECK(found.verdict.status == Status::undecided);
  CHECK_THAT(found.notes.at(0), Contains("too often"));
  // The offsets of `verify same` need no arrangement.
  CHECK(status_on(Operation::intersect, {slab, beside}, box({1, 1, 1}, {8, 8, 4}), poor) == Status::holds);
  CHECK(status_on(Operation::intersect, {slab, beside}, slab, poor) == Status::violated);
}

TEST_CASE("an operand may have T-junctions and cracks, but no gap") {
  Soup split = fanned(slab);
  const Polygon t = split[0];
  split[0] = {t[0], t[0] * 0.3125 + t[1] * 0.6875, t[2]};
  split.push_back({split[0][1], t[1], t[2]});
  const Soup tool = box({4, -1, -1}, {9, 9, 5});
  const Soup half = box({0, 0, 0}, {4, 8, 4});
  CHECK(status_on(Operation::subtract, {split, tool}, half, {0.0}) == Status::holds);
  CHECK(status_on(Operation::subtract, {split, tool}, slab, {0.0}) == Status::violated);

  Soup cracked = fanned(slab);
  cracked[0] = moved({cracked[0]}, {1e-6, 1e-6, 1e-6})[0];
  const PointSetVerdict filled = judged_on(Operation::subtract, {cracked, tool}, half);
  CHECK(filled.verdict.status == Status::holds);
  CHECK_THAT(filled.notes.back(), Contains("A has cracks"));
  CHECK(status_on(Operation::subtract, {cracked, tool}, slab) == Status::violated);
  CHECK(status_on(Operation::subtract, {cracked, tool}, half, {0.0}) == Status::blocked);

  split.pop_back();
  const PointSetVerdict open = judged_on(Operation::unite, {tool, tool, split}, half);
  CHECK(open.verdict.status == Status::blocked);
  CHECK(open.verdict.blocked_by == std::vector<std::string>{"solid.closed"});
  CHECK_THAT(open.notes.back(), Contains("C has a gap"));
  Soup turned = slab;
  std::ranges::reverse(turned[0]);
  CHECK(judged_on(Operation::unite, {turned, tool}, half).verdict.blocked_by ==
        std::vector<std::string>{"solid.oriented"});
}

TEST_CASE("an inner sheet of an operand excuses what lies within the tolerance of it, and no more") {
  const Soup halves = box({0, 0, 0}, {4, 8, 4}) + box({4, 0, 0}, {8, 8, 4});
  const auto parted = [](double gap) { return box({0, 0, 0}, {4, 8, 4}) + box({4 + gap, 0, 0}, {8, 8, 4}); };
  CHECK(status_on(Operation::unite, {halves, {}}, parted(0.005), {0.01}) == Status::holds);
  CHECK(status_on(Operation::unite, {halves, {}}, parted(0.015), {0.01}) == Status::violated);
  CHECK(status_on(Operation::unite, {slab, {}}, parted(0.005), {0.01}) == Status::violated);
}

TEST_CASE("by winding the default tolerance may swallow a flake, but no whole operand") {
  const Soup flake = box({9, 0, 0}, {9 + 1e-6, 8, 4});
  const PointSetOptions by_winding{.by_winding = true};
  const PointSetVerdict found = judged_on(Operation::unite, {slab + flake, slab}, slab, by_winding);
  CHECK(found.verdict.status == Status::holds);
  CHECK_THAT(found.notes.back(), Contains("swallows"));
  CHECK(status_on(Operation::unite, {slab, flake}, slab, by_winding) == Status::undecided);
  const Soup nested = slab + box({1, 1, 1}, {2, 2, 2}) + reversed(moved(unit_cube(), {10, 0, 0}));
  CHECK(status_on(Operation::unite, {nested, slab}, moved(slab, {1e-6, 0, 0})) == Status::holds);
}

TEST_CASE("the witness measures its distance from the operands, and not from the result") {
  const PointSetVerdict found = judged_on(Operation::unite, {slab, {}}, slab + box({11, 1, 1}, {11.001, 1.001, 1.001}));
  CHECK(found.verdict.witnesses.at(0).measurement.value_or(0) == Approx(3.0005).margin(0.0005));
  CHECK(found.clearance < 0.00051);
  CHECK_FALSE(found.least);
  CHECK_FALSE(judged_on(Operation::unite, {{}, {}}, slab).verdict.witnesses.at(0).measurement);
}

TEST_CASE("the least tolerance passes, and is within a twentieth of the farthest wrong point's distance") {
  const auto check = [](const Soup& result, double farthest) {
    const PointSetVerdict found = judged_on(Operation::unite, {slab, {}}, result, {.finds_least_tolerance = true});
    const solid::LeastTolerance least = found.least.value_or(solid::LeastTolerance());
    return least.is_close && least.passing >= farthest && least.passing <= 1.05 * farthest &&
           least.failing < farthest &&
           status_on(Operation::unite, {slab, {}}, result, {least.passing}) == Status::holds;
  };
  check_property(20, [&] {
    const Vec3 by = (grid_point(8) + Vec3{0, 0, 1}) / 64.0;
    RC_ASSERT(check(fanned(moved(slab, by)), length(by)));
  });
  CHECK(check(slab + tetrahedron({4, 4, 4}, {4.001, 4, 4}, {4, 4.001, 4}, {4, 4, 5}), 1));
  CHECK(check(slab + reversed(box({1, 1, 0.5}, {7, 7, 1})), 1));
  CHECK(check(slab + box({8, 0, 4 - 1e-12}, {8.5, 8, 4}), 0.5));
  // The witness is in the large fault, and the least tolerance is set by the speck.
  CHECK(check(box({0, 0, 0}, {8, 8, 4.1}) + box({9, 1, 1}, {9.0001, 1.0001, 1.0001}), 1.0001));
}

TEST_CASE("where no tolerance is seen to pass, only a lower bound is given") {
  const auto least_of = [](const Soup& operand, const Soup& result) {
    return judged_on(Operation::unite, {operand, {}}, result, {.finds_least_tolerance = true})
        .least.value_or(solid::LeastTolerance());
  };
  const solid::LeastTolerance lost = least_of(slab, {});
  CHECK_FALSE(lost.passing);
  CHECK(lost.failing == Approx(2).epsilon(0.05));
  CHECK_THAT(lost.description(), Contains("swallows all their material"));
  CHECK_THAT(least_of({}, slab).description(), Contains("operands are empty"));
  CHECK_FALSE(judged_on(Operation::unite, {slab, {}}, slab, {.finds_least_tolerance = true}).least);
}

TEST_CASE("decisions that give up leave the bracket on the least tolerance open, and say so") {
  const auto passing_from = [](double decidable) {
    return solid::bracket_tolerance({{}, 1}, 0, [&](double tolerance) {
      return solid::Retrial{tolerance < decidable ? solid::Retrial::End::gave_up : solid::Retrial::End::holds};
    });
  };
  CHECK_THAT(passing_from(1.2).description(), Contains("1.34 passes, and 0.994 does not"));
  CHECK_THAT(passing_from(9).description(), Contains("over 0.994, which is only a lower bound"));
}

}  // namespace
}  // namespace solidspec::testing
