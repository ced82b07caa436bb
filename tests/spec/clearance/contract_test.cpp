#include "spec/clearance/contract.hpp"

#include <catch2/catch.hpp>

#include "spec/clearance/path.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("a ball may graze a solid, and may not cut it between its waypoints") {
  const solid::Solid cube(to_mesh(unit_cube()));
  const clearance::Path over{{{-5, 0.5, 1.5}, {5, 0.5, 1.5}}};
  const clearance::PathVerdict grazing = judge_path(cube, over, 0.5);
  CHECK(grazing.verdict.holds());
  CHECK(grazing.distance == 0.5);
  CHECK(faults({judge_path(cube, over, std::nextafter(0.5, 1.0)).verdict}) == Faults{{"clearance.free", 1}});
  CHECK(!clearance::judge_path(cube, {{{0.5, 0.5, 0.5}}}, 0.1).verdict.holds());
}

TEST_CASE("clearance needs a valid solid") {
  Soup open = unit_cube();
  CHECK(clearance::judge_solid(solid::Solid(to_mesh(open)), "cube").holds());
  open.pop_back();
  CHECK(clearance::judge_solid(solid::Solid(to_mesh(open)), "cube").status == vdm::Status::violated);
}

TEST_CASE("a box is an obstacle only within the error at its corners") {
  const solid::Solid cube(to_mesh(unit_cube()));
  const auto judged = [&](double growth, double tolerance) {
    const solid::Solid grown(to_mesh(box({-growth, -growth, -growth}, {1 + growth, 1 + growth, 1 + growth})));
    return faults(clearance::judge_offset({cube, 1, tolerance, grown, 10}));
  };
  // With a growth of 1, a corner is 0.733 beyond the radius.
  CHECK(judged(1, 0.75).empty());
  CHECK(judged(1, 0.1).contains("offset.boundary"));
  CHECK(judged(1, 0.1).contains("offset.far-outside"));
  CHECK(judged(0.5, 0.1).contains("offset.near-inside"));
}

}  // namespace
}  // namespace solidspec::testing
