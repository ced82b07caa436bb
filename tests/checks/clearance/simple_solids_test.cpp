#include "checks/clearance/suite.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace {

using namespace clearance;

vdm::Result on_simple_solids(const checks::ClearanceSetting& setting) {
  return campaign_like(10, checks::clearance_suite(setting), 6);
}

/// The slot, from x = 4 to 6, opens towards greater y.
PlanarArea letter_u() {
  return {{{0, 0, 0}, {10, 0, 0}, {10, 9, 0}, {6, 9, 0}, {6, 2, 0}, {4, 2, 0}, {4, 9, 0}, {0, 9, 0}},
          {{0, -1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}}};
}

TEST_CASE("the reference operations meet the contracts of cyclides, revolution and extrusion") {
  const vdm::Result result = campaign_like(10, checks::clearance_suite({}), 100);
  for (const vdm::Clause& clause : simple_solid_clauses()) {
    INFO(clause.id);
    CHECK(verdict_on(result, clause.id).status == vdm::Status::passed);
  }
}

TEST_CASE("a cyclide that is scaled instead of offset is caught") {
  const auto scaled = [](const CyclidePatch& patch) {
    const Rational factor = 1 + patch.radius / patch.surface.d;
    return Cyclide<Rational>{patch.surface.a * factor, patch.surface.c * factor, patch.surface.d * factor};
  };
  check_falsified(on_simple_solids({.cyclide = scaled}), {"cyclide.offset"});
}

TEST_CASE("a generating area that crosses the axis, or has no round corners, is caught") {
  GeneratingArea made = offset_revolution({letter_u(), 1});
  const auto faults_of_it = [&] {
    return faults(judge_call([&](const Revolution&) { return made; }, {letter_u(), 1}));
  };
  CHECK(faults_of_it().empty());
  made.ends_at_the_axis = false;
  CHECK(faults_of_it().contains("revolution.generating-area"));
  const auto without_discs = [](const Revolution& solid) { return GeneratingArea{offset_revolution(solid).polygons}; };
  check_falsified(on_simple_solids({.revolution = without_discs}),
                  {"revolution.generating-area", "revolution.obstacle"});
}

TEST_CASE("each wrong face of an extrusion breaks its own clause") {
  const Extrusion solid{letter_u(), 2, 3};
  const auto broken_by = [&](const std::function<void(ExtrusionFaces&)>& spoil) {
    ExtrusionFaces made = offset_extrusion(solid);
    spoil(made);
    return ids_of_violated(judge_call([&](const Extrusion&) { return made; }, solid));
  };
  using Ids = std::vector<std::string>;
  CHECK(broken_by([](ExtrusionFaces&) {}).empty());
  CHECK(broken_by([](ExtrusionFaces& it) { it.top = it.bottom; }).at(0) == "extrusion.ends");
  CHECK(broken_by([](ExtrusionFaces& it) { it.of_walls.pop_back(); }) == Ids{"extrusion.side-walls"});
  CHECK(broken_by([](ExtrusionFaces& it) { it.of_edges.pop_back(); }) == Ids{"extrusion.edge-faces"});
  CHECK(broken_by([](ExtrusionFaces& it) {
          it.of_vertices.push_back({{{4, 2, 2}}, {{3, 0, 0}, {0, 3, 0}, {0, 0, 3}}});
        }) == Ids{"extrusion.vertex-faces"});
  CHECK(broken_by([](ExtrusionFaces& it) {
          it.removes = [](const ExactPoint&, const ExactPoint&) { return false; };
        }) == Ids{"extrusion.boundary"});
  CHECK(broken_by([](ExtrusionFaces& it) {
          it.removes = [](const ExactPoint&, const ExactPoint& q) { return q[0] != 0; };
        }) == Ids{"extrusion.edge-faces", "extrusion.boundary"});
}

TEST_CASE("the face of a convex vertex beside a slot is partly redundant") {
  const ExtrusionFaces made = offset_extrusion({letter_u(), 2, 3});
  CHECK(made.removes({4, 9, 2}, {2, 1, 2}));
  CHECK_FALSE(made.removes({4, 9, 2}, {0, 0, 3}));
}

TEST_CASE("an area must be simple and on its side of the axis, and a patch on its cyclide") {
  PlanarArea area = letter_u();
  area.corners[0][0] = area.corners[7][0] = -1;
  CHECK(faults(judge_call(offset_revolution, Revolution{area, 1})) == Faults{{"revolution.area", 1}});
  CHECK(faults(judge_call(offset_extrusion, Extrusion{area, 1, 1})).empty());
  area.corners[4][1] = area.corners[5][1] = -1;
  CHECK(faults(judge_call(offset_extrusion, Extrusion{area, 1, 1})) == Faults{{"extrusion.area", 1}});
  CHECK(faults(judge_call(offset_cyclide, CyclidePatch{{5, 3, 4}, {{6, 0, 0}}, 1})).empty());
  CHECK(faults(judge_call(offset_cyclide, CyclidePatch{{5, 3, 4}, {{7, 0, 0}}, 1})) == Faults{{"cyclide.patch", 1}});
}

}  // namespace
}  // namespace solidspec::testing
