#include "spec/assembly/contract.hpp"

#include <catch2/catch.hpp>

#include "model/assembly/contacts.hpp"
#include "tests/support/results.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

/// A block of side 2 on a slab of 4 by 4.
struct Stack {
  assembly::Scene scene = scene_of_meshes({box({0, 0, -1}, {4, 4, 0}), box({1, 1, 0}, {3, 3, 2})});
  const assembly::Object& slab = scene.components[0].object;
  const assembly::Object& block = scene.components[1].object;
  assembly::FeaturePair seat{face_towards(slab, {0, 0, 1}), face_towards(block, {0, 0, -1})};
  std::vector<assembly::AreaContact> contacts{{seat, 4, {2, 2, 0}}};
};

TEST_CASE_METHOD(Stack, "a claimed contact must be real, and none may be left out") {
  const auto judged = [&](const std::vector<assembly::AreaContact>& claimed) {
    return faults(judge_contacts(slab, block, claimed, scene.tolerance));
  };
  CHECK(judged(contacts).empty());
  CHECK(judged({}).contains("assembly.all-contacts"));
  CHECK(judged({{seat, 4, {0.5, 0.5, 0}}}) == Faults{{"assembly.area-contact", 1}});
}

TEST_CASE_METHOD(Stack, "a feature has one mate at most") {
  const assembly::FeaturePair again{seat.first, face_towards(block, {0, 0, 1})};
  CHECK(faults(judge_mates(slab, block, std::vector{seat}, scene.tolerance)).empty());
  CHECK(faults(judge_mates(slab, block, std::vector{seat, again}, scene.tolerance)).contains("assembly.one-to-one"));
}

TEST_CASE_METHOD(Stack, "a feature that is covered is lost, and one that is partly covered leaves a new one") {
  const std::vector mates{seat};
  const auto holds_of = [&](const assembly::Assembly& made) {
    return outcome(judge_assembly(slab, block, mates, made, scene.tolerance)) == vdm::Outcome::holds;
  };
  const assembly::Assembly right = assembly_of(slab, block, mates, contacts, scene.tolerance);
  REQUIRE(right.fresh.size() == 1);
  CHECK(right.fresh[0].area == Approx(12));
  CHECK(holds_of(right));
  CHECK(!holds_of({right.placement, right.mating, right.consequent, {}, right.fresh}));
  CHECK(!holds_of({right.placement, right.mating, right.consequent, right.lost, {}}));
  CHECK(!holds_of({right.placement, {}, right.consequent, right.lost, right.fresh}));
}

TEST_CASE_METHOD(Stack, "an object that lacks a feature is not closed") {
  CHECK(is_closed(block, false));
  assembly::Features fewer = *block.features;
  fewer.pop_back();
  CHECK(!assembly::is_closed({"open", std::make_shared<const assembly::Features>(fewer)}, true));
}

}  // namespace
}  // namespace solidspec::testing
