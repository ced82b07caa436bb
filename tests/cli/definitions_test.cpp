#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace definitions {

using Catch::Contains;

TEST_CASE("explain prints a generic clause from its predicate, with each helper defined once") {
  const auto clause =
      clause_in(run({"explain", "motion.translate.distance", "--json", "-"}), "motion.translate.distance");
  CHECK(clause["definition"]["file"] == "spec/motion/translation.hpp");
  CHECK_THAT(clause["definition"]["text"], Contains("slide.is_translation(origin)"));
  CHECK_THAT(clause["vdm"],
             Contains("isTranslation(mk_Translation(input.axis, input.distance, motion_between(input.solid, result))"));
  const std::string helpers = clause["vdm_definitions"];
  CHECK_THAT(helpers, Contains("self.axis.direction) = self.distance * dot(self.axis.direction, self.axis.direction)"));
  CHECK(helpers.find("\ndot(u") == helpers.rfind("\ndot(u"));
  CHECK_THAT(run({"explain", "book.sorted"}).out,
             Contains("Gloss") && Contains("self.pages(i2 + 1).name < self.pages(i1 + 1).name"));
}

TEST_CASE("list writes a VDM-SL module for each domain with generic clauses") {
  CHECK_THAT(run({"list", "--vdm"}).out, Contains("module primer\n") && Contains("state AddressBook of") &&
                                             Contains("\next rd pages\n") && Contains("\nend motion\n"));
}

TEST_CASE("a verdict has its basis, and the tolerances that were really used") {
  const MeshFolder folder;
  const std::string cube = folder.save("cube.off", unit_cube());
  const auto point_set = [&](const std::string& tolerance) {
    return clause_in(run({"verify", "union", cube, cube, "--result", cube, "--tolerance", tolerance, "--json", "-"}),
                     "boolean.point-set");
  };
  CHECK(point_set("0")["basis"] == "exact");
  CHECK(point_set("0.001")["basis"] == "toleranced");
  CHECK(point_set("0.001")["tolerances"]["distance"] == 0.001);

  const std::string warped = folder.write("warped.obj", "v 0 0 0\nv 1 0 0\nv 1 1 1e-7\nv 0 1 0\nf 1 2 3 4\n");
  CHECK(clause_in(run({"check", cube, "--json", "-"}), "face.planar")["basis"] == "exact");
  CHECK_THAT(run({"check", warped, "--planarity", "1e-6"}).out, Contains("face.planar [toleranced: planarity 1e-06]"));

  const std::string fastening = SOLIDSPEC_SOURCE_DIR "/examples/nut_and_bolt.product";
  const Run contacts = run({"run", "contacts", fastening, "--tolerance", "0.001", "--json", "-"});
  CHECK(clause_in(contacts, "assembly.area-contact")["tolerances"]["distance"] > 0.001);
  CHECK(clause_in(contacts, "assembly.all-contacts")["basis"] == "sampled");
}

}  // namespace definitions
}  // namespace solidspec::testing
