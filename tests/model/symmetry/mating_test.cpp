#include "model/symmetry/mating.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "model/symmetry/cosets.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("groups meet in the motions that both allow") {
  using symmetry::CanonicalGroup;
  const auto meeting = [](const symmetry::Group& a, const symmetry::Group& b) {
    return intersection(a, b, {1e-7, 4}).value_or(symmetry::Group{CanonicalGroup::euclidean}).name();
  };
  const symmetry::Group cylinder{CanonicalGroup::directed_cylinder};
  CHECK(meeting(cylinder, {CanonicalGroup::plane}) == "SO(2)");
  CHECK(meeting(cylinder, cylinder.conjugated({.translation = {3, 0, 0}})) == "T1");
  CHECK(meeting({CanonicalGroup::cyclic, {}, 4}, {CanonicalGroup::cyclic, {}, 6}) == "C_2");
}

TEST_CASE("a peg with a head goes into each of two blind holes, free to spin") {
  const assembly::Scene scene = scene_of_product(R"(main apart { EQUATION: ( : peg plate ) }
    peg { EQUATION: ( + shank head ) translate_x = 30 }  plate { EQUATION: ( & slab ( ~ hole ) ( ~ hole;next ) ) }
    shank { form = CYLINDER radius = 1 height = 2 translate_z = -1 }  head { form = CYLINDER radius = 2 height = 1 translate_z = 0.5 }
    slab { form = BLOCK width = 20 depth = 20 height = 4 translate_z = -2 }  hole { form = CYLINDER radius = 1 height = 4 }
    next { translate_x = 6 })");
  const symmetry::Mating mating(scene, 1);
  REQUIRE(mating.configurations.count == 2);
  std::set<long> places;
  for (const symmetry::Configuration& each : mating.configurations.kept) {
    CHECK(each.fits.at(0)->piece.group.name() == "SO(2)");
    const Vec3 tip = each.placements.at(0)({30, 0, -2});
    CHECK(tip[2] == Approx(-2));
    places.insert(std::lround(tip[0]));
  }
  CHECK(places == std::set<long>{0, 6});
}

}  // namespace
}  // namespace solidspec::testing
