#include "model/assembly/part_pairs.hpp"

#include <catch2/catch.hpp>

#include "checks/assembly/survey.hpp"
#include "model/assembly/interference.hpp"
#include "spec/brep/boundary.hpp"
#include "tests/support/results.hpp"
#include "tests/support/scenes.hpp"

namespace solidspec::testing {
namespace {

/// Each group has two instances of a cube of side 2, the second so far along its own x.
assembly::Scene groups_of_two(const std::vector<std::pair<std::string, double>>& groups) {
  assembly::Scene scene = scene_of_meshes({box({0, 0, 0}, {2, 2, 2})});
  const assembly::Component cube = scene.components[0];
  scene.components.clear();
  assembly::Placement frame;
  for (const auto& [name, along] : groups) {
    frame = assembly::Placement{{{{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}}}, {0, 0, 10}} * frame;
    for (const double x : {0.0, along}) {
      scene.components.push_back(cube.moved_to(frame * assembly::Placement::translation_by({x, 0, 0})));
      scene.components.back().object.name = name + (x == 0 ? "/left" : "/right");
    }
  }
  return scene;
}

TEST_CASE("instances that stand alike each get their own names and points, and those that nearly do are not confused") {
  const assembly::Scene scene = groups_of_two({{"a", 2}, {"b", 1.5}, {"c", 2}, {"d", 1.5}, {"e", 1.9999}});
  std::vector<vdm::Verdict> verdicts;
  const std::vector<assembly::Touching> touching = find_contacts(scene, verdicts);
  REQUIRE(touching.size() == 2);
  CHECK(touching[1].contacts.at(0).point[2] == Approx(31));
  const std::vector<assembly::Clash> clashes = find_clashes(scene, false, verdicts);
  CHECK(faults(verdicts) == Faults{{"assembly.no-interference", 3}});
  CHECK(clashes.at(1).witness.message == "d/left and d/right share the volume 2");
  for (const assembly::Clash& clash : clashes) {
    const Vec3 p{clash.witness.points.at(0)};
    for (const std::size_t i : {clash.first, clash.second}) CHECK(least_depth(scene.components[i], p) > 0);
    CHECK(clash.shared.vertices.bounds().meets({p, p}));
  }
}

TEST_CASE("interferences are grouped by the innermost assembly that has both parts") {
  assembly::Scene scene = groups_of_two({{"arm/hand", 1}, {"leg", 1}, {"arm/hand", 1}, {"arm/hand", 1}, {"leg", 1}});
  scene.components[7].object.name = "arm/handle/right";
  scene.components[9].object.name = "legs";
  vdm::Result result;
  checks::check_scene(scene, false, {0, 0}, result);
  std::map<std::string, std::size_t> counts;
  const auto listed = std::ranges::find(result.facts, "interference", &vdm::Fact::name);
  REQUIRE(listed != result.facts.end());
  for (const vdm::Fact& group : std::get<vdm::Fact::List>(listed->value).items) {
    const std::vector<vdm::Fact>& fields = std::get<vdm::Fact::Record>(group.value).fields;
    counts[std::get<std::string>(fields.at(0).value)] = std::get<vdm::Fact::List>(fields.at(2).value).items.size();
  }
  CHECK(counts == std::map<std::string, std::size_t>{{"", 1}, {"arm", 1}, {"arm/hand", 2}, {"leg", 1}});
}

TEST_CASE("an overlap within the gaps of a STEP solid is no interference, and the verdict has that tolerance") {
  const auto judged = [](double gap, double overlap) {
    const assembly::Scene scene = scene_of_meshes({box({0, 0, 0}, {9, 9, 9}), box({1, 1, 9 - overlap}, {8, 8, 12})});
    assembly::Prototype rough = *scene.components[0].prototype;
    assembly::Features features = *rough.features;
    features[face_towards(scene.components[0].object, {0, 0, 1})].borders[0].points[0][2] += gap;
    rough.features = std::make_shared<const assembly::Features>(features);
    rough.boundary = std::make_shared<const brep::Boundary>();
    const assembly::Component base{std::make_shared<const assembly::Prototype>(rough), {"a", rough.features}};
    return interference_of(base, scene.components[1], scene.tolerance, false).verdict;
  };
  CHECK(judged(0, 0.008).status == vdm::Status::violated);
  CHECK(judged(0.01, 0.008).holds());
  CHECK(judged(0.01, 0.008).tolerances.at(0).value == Approx(0.01));
  CHECK(judged(0.01, 0.05).status == vdm::Status::violated);
  CHECK(judged(0.5, 0.1).status == vdm::Status::violated);
}

}  // namespace
}  // namespace solidspec::testing
