#include <catch2/catch.hpp>

#include "model/symmetry/mating.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

using symmetry::Mating;
using symmetry::Withdrawal;

/// The screw's shoulder is in the counterbore, and its tip in the hole below. Its cap keeps it from going in upside
/// down.
assembly::Scene shoulder_screw(const std::string& tip, const std::string& hole) {
  return scene_of_product(R"(main all { EQUATION: ( : screw block ) }
    screw { EQUATION: ( + cap shoulder tip ) }  block { EQUATION: ( & slab ( ~ shoulder ) ( ~ hole ) ) }
    cap { form = CYLINDER radius = 4 height = 1 translate_z = 4 }  shoulder { form = CYLINDER radius = 3 height = 4 translate_z = 2 }
    slab { form = BLOCK width = 12 depth = 12 height = 8 translate_z = -2 }
    tip { form = CYLINDER radius = 2 height = 4 translate_z = -2 )" +
                          tip + " } hole { form = CYLINDER radius = 2 height = 8 translate_z = -4 " + hole + " }");
}

/// The ring is round the stud, and each sits in a recess of the base.
assembly::Scene stud_and_ring(const std::string& bore) {
  return scene_of_product(R"(main all { EQUATION: ( : stud ring base ) }
    stud { EQUATION: ( + foot thread ) }  ring { EQUATION: ( & disc ( ~ bore ) ) }  base { EQUATION: ( & slab ( ~ foot ) ( ~ disc ) ) }
    foot { form = CYLINDER radius = 1 height = 2 translate_z = -1 }  disc { form = CYLINDER radius = 4 height = 3 translate_z = 1.5 }
    thread { form = CYLINDER radius = 2 height = 6 translate_z = 3 pitch = 0.5 }
    slab { form = BLOCK width = 12 depth = 12 height = 6 translate_z = -1 }
    bore { form = CYLINDER radius = 2 height = 6 translate_z = 3 )" +
                          bore + " }");
}

TEST_CASE("mating: threads that differ do not fit, though the solids do") {
  const assembly::Scene right = shoulder_screw("pitch = 0.5", "pitch = 0.5");
  CHECK(Mating(right, 1).configurations.as_given);
  for (const char* hole : {"pitch = 0.4", "pitch = 0.5 hand = left", "teeth = 9", ""}) {
    CAPTURE(hole);
    const assembly::Scene scene = shoulder_screw("pitch = 0.5", hole);
    const Mating mating(scene, 1);
    CHECK(mating.configurations.count == 0);
    CHECK(!mating.overlooked);
    REQUIRE(!mating.fittings[0].fits().empty());
    CHECK(mating.fittings[0].fits()[0].outcome == symmetry::Fit::Outcome::refused);
    CHECK_THAT(mating.fittings[0].fits()[0].obstacle.message, Catch::Contains("do not mesh"));
  }
}

TEST_CASE("mating: a thread between two parts must mesh, and then holds both") {
  for (const char* bore : {"pitch = 0.5", "pitch = 0.5 rotate_z = 100"}) {
    CAPTURE(bore);
    const assembly::Scene scene = stud_and_ring(bore);
    const Mating mating(scene, 1);
    CHECK(mating.configurations.count == 2);
    CHECK(mating.configurations.undecided == 0);
    for (const symmetry::Configuration& each : mating.configurations.kept) {
      const auto posed = [&](std::size_t i) { return mating.fittings[i].posed(*each.fits[i], each.placements[i]); };
      CHECK(!clash_between(posed(0), posed(1), mating.fittings[0].slack()));
    }
    for (const Withdrawal& each : withdrawals_of(mating, 1)) CHECK_THAT(each.reason, Catch::Contains("unscrewed"));
  }
  const assembly::Scene scene = stud_and_ring("pitch = 0.4");
  const Mating coarse(scene, 1);
  CHECK(coarse.configurations.count == 0);
  CHECK(coarse.configurations.undecided == 0);
  CHECK_THAT(coarse.configurations.obstacle.message, Catch::Contains("pitches"));
}

TEST_CASE("mating: a captive screw is not drawn out through its tapped hole") {
  const assembly::Scene scene = scene_of_product(R"(main all { EQUATION: ( : screw panel ) }
    screw { EQUATION: ( + head waist tip ) }  panel { EQUATION: ( & sheet ( ~ hole ) ) }
    head { form = CYLINDER radius = 4 height = 1 translate_z = 1.5 }  waist { form = CYLINDER radius = 1 height = 6 translate_z = -2 }
    tip { form = CYLINDER radius = 2 height = 2 translate_z = -5 pitch = 0.5 }
    sheet { form = BLOCK width = 12 depth = 12 height = 2 }  hole { form = CYLINDER radius = 2 height = 4 pitch = 0.5 })");
  const Mating mating(scene, 1);
  REQUIRE(mating.given.fits.size() == 1);
  const std::array others{mating.prepared[1].posed()};
  CHECK(withdrawal_of(mating.prepared[0].posed(), mating.given.fits[0], others, mating.fittings[0].slack(), false)
            .answer != Withdrawal::Answer::yes);
}

TEST_CASE("mating: with play a bolt goes into a clearance hole as a cylinder") {
  const auto bolt_in = [](const std::string& radius) {
    return scene_of_product(R"(main all { EQUATION: ( : bolt plate ) }
      bolt { EQUATION: ( + head shank ) }  plate { EQUATION: ( & sheet ( ~ hole ) ) }
      head { form = CYLINDER radius = 4 height = 2 translate_z = 2 }  sheet { form = BLOCK width = 12 depth = 12 height = 2 }
      shank { form = CYLINDER radius = 2 height = 6 translate_z = -2 pitch = 0.5 }
      hole { form = CYLINDER height = 4 radius = )" +
                            radius + " }");
  };
  const assembly::Scene wide = bolt_in("2.1");
  const Mating loose(wide, 1, 0.2);
  CHECK(loose.configurations.count == 2);
  CHECK(loose.configurations.as_given);
  CHECK(loose.fittings[0].matches().degree == 2);
  CHECK(withdrawals_of(loose, 1).at(0).answer == Withdrawal::Answer::yes);
  const assembly::Scene narrow = bolt_in("2");
  const Mating tight(narrow, 1, 0.2);
  CHECK(!tight.configurations.as_given);
  CHECK(tight.fittings[0].matches().degree == 1);
}

}  // namespace
}  // namespace solidspec::testing
