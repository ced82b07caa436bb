#include <catch2/catch.hpp>

#include "model/symmetry/mating.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

std::ptrdiff_t fits_that_are(symmetry::Fit::Outcome outcome, const std::string& product) {
  const assembly::Scene scene = scene_of_product(product);
  const symmetry::Mating mating(scene, 1, 0.1);
  REQUIRE(!mating.fittings[0].fits().empty());
  return std::ranges::count(mating.fittings[0].fits(), outcome, &symmetry::Fit::outcome);
}

TEST_CASE("mating: two parts are not refused for a collision that their play may end") {
  const auto undecided = [](const std::string& radius) {
    const assembly::Scene scene = scene_of_product(R"(main all { EQUATION: ( : peg;up peg;up;up plate ) }
      peg { EQUATION: ( + shank head ) }  plate { EQUATION: ( & slab ( ~ hole ) ( ~ hole;next ) ) }
      shank { form = CYLINDER radius = 0.9 height = 2 translate_z = -1 }  hole { form = CYLINDER radius = 1 height = 6 }
      slab { form = BLOCK width = 20 depth = 10 height = 4 translate_z = -2 }  next { translate_x = 5 }  up { translate_z = 9 }
      head { form = CYLINDER height = 2 translate_z = 1 radius = )" +
                                                   radius + " }");
    const symmetry::Mating mating(scene, 1, 0.1);
    CHECK(mating.configurations.count == 0);
    return mating.configurations.undecided;
  };
  CHECK(undecided("2.55") == 2);
  CHECK(undecided("3.5") == 0);
}

TEST_CASE("mating: play lets the end of an arm swing farther than its pins") {
  const auto arm = [](const std::string& place, const std::string& given = "translate_z = 20") {
    return R"(main all { EQUATION: ( : arm;given base ) }
      arm { EQUATION: ( + thin thick bar ) }  base { EQUATION: ( + ( & slab ( ~ small ) ( ~ large ) ) post ) }
      thin { form = CYLINDER radius = 0.95 height = 2 translate_z = -1 }  small { form = CYLINDER radius = 1 height = 6 }
      thick { form = CYLINDER radius = 1.45 height = 2 translate_z = -1 translate_x = 5 }
      large { form = CYLINDER radius = 1.5 height = 6 translate_x = 5 }
      bar { form = BLOCK width = 40 depth = 4 height = 4 translate_x = 18 translate_z = 2 }
      slab { form = BLOCK width = 50 depth = 16 height = 4 translate_x = 18 translate_z = -2 }
      post { form = BLOCK width = 4 depth = 4 height = 6 translate_z = 3 )" +
           place + " } given { " + given + " }";
  };
  using enum symmetry::Fit::Outcome;
  CHECK(fits_that_are(undecided, arm("translate_x = 35 translate_y = 3.6")) == 1);
  CHECK(fits_that_are(undecided, arm("translate_x = 3 translate_y = 3.2")) == 0);
  CHECK(fits_that_are(witnessed, arm("translate_x = 35 translate_y = 3.7", "rotate_z = -0.55")) == 1);
}

TEST_CASE("mating: play lets a rod tilt in a short bore") {
  // Wherever the rod is in the bore, it passes a ledge far above or below that reaches 0.3 into its way.
  const auto rod = [](const std::string& reach) {
    return R"(main all { EQUATION: ( : rod;away frame ) }  away { translate_y = 30 }
      rod { form = CYLINDER radius = 1.9 height = 60 }  frame { EQUATION: ( + ( & sheet ( ~ bore ) ) back ledge;up ledge;down ) }
      sheet { form = BLOCK width = 12 depth = 8 height = 2 }  bore { form = CYLINDER radius = 2 height = 4 }
      back { form = BLOCK width = 2 depth = 8 height = 44 translate_x = 5 }  up { translate_z = 20 }  down { translate_z = -20 }
      ledge { form = BLOCK depth = 8 height = 4 translate_x = 4 width = )" +
           reach + " }";
  };
  CHECK(fits_that_are(symmetry::Fit::Outcome::refused, rod("4.8")) == 0);
}

}  // namespace
}  // namespace solidspec::testing
