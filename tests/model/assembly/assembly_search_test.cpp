#include "model/assembly/assembly_search.hpp"

#include <catch2/catch.hpp>

#include "model/assembly/part_pairs.hpp"
#include "tests/support/results.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("the assembly search seats a block from afar, with the face that was named") {
  const assembly::Scene scene = scene_of_meshes({box({0, 0, -1}, {4, 4, 0}), box({10, 0, 5}, {11, 2, 8})});
  const std::vector<assembly::FeaturePair> mates{
      {face_towards(scene.components[0].object, {0, 0, 1}), face_towards(scene.components[1].object, {1, 0, 0})}};
  const assembly::Assembled made = assembled(scene, mates);
  CHECK(outcome(made.verdicts) == vdm::Outcome::holds);
  const assembly::Assembly found = made.assembly.value_or(assembly::Assembly());
  CHECK(found.mating.at(0).area == Approx(6));
  CHECK(found.placement({11, 1, 6})[2] == Approx(0).margin(1e-9));
  CHECK(found.placement({10, 1, 6})[2] == Approx(1));
}

TEST_CASE("mates that no rigid motion satisfies together violate can-mate") {
  const assembly::Scene scene = scene_of_meshes({unit_cube(), box({5, 0, 0}, {6, 1, 1})});
  const auto pair = [&](const Vec3& normal) {
    return assembly::FeaturePair(face_towards(scene.components[0].object, normal),
                                 face_towards(scene.components[1].object, normal));
  };
  const assembly::Assembled made = assembled(scene, std::vector{pair({0, 0, 1}), pair({0, 0, -1})});
  CHECK(faults(made.verdicts) == Faults{{"assembly.can-mate", 1}});
  CHECK(!made.assembly);
}

TEST_CASE("parts that touch have a contact, and parts that overlap interfere") {
  const assembly::Scene scene =
      scene_of_meshes({box({0, 0, 0}, {2, 2, 2}), box({2, 1, 1}, {4, 4, 4}), box({-1, -1, -1}, {1, 1, 1})});
  std::vector<vdm::Verdict> verdicts;
  const std::vector<assembly::Touching> touching = find_contacts(scene, verdicts);
  REQUIRE(touching.size() == 1);
  CHECK(touching[0].contacts.at(0).area == Approx(1));
  judge_parts(scene, false, verdicts);
  CHECK(faults(verdicts) == Faults{{"assembly.no-interference", 1}});
  CHECK(verdict_on(verdicts, "assembly.no-interference").witnesses.at(0).measurement == 1);
}

}  // namespace
}  // namespace solidspec::testing
