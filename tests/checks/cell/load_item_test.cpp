#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "model/cell/seating.hpp"
#include "tests/support/cell_items.hpp"
#include "tests/support/collision_scenes.hpp"
#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

cell::Item loaded_item(const checks::ItemFile& file) {
  vdm::Result unheard;
  return checks::load_item("item", file, unheard);
}

std::string off_text_of(const Triangles& mesh) {
  std::string text = fmt::format("OFF\n{} {} 0\n", mesh.points.size(), mesh.triangles.size());
  for (const Vec3& p : mesh.points) text += fmt::format("{:.6g} {:.6g} {:.6g}\n", p[0], p[1], p[2]);
  for (const Triangle& t : mesh.triangles) text += fmt::format("3 {}\n", fmt::join(t, " "));
  return text;
}

const std::string pin_and_block =
    "main both { EQUATION: ( : pin block ) }\npin { form = CYLINDER  radius = 5  height = 20  translate_x = 50 }\n"
    "block { form = BLOCK  width = 10  depth = 10  height = 10 }\n";

TEST_CASE("an item is in metres, and a file without a unit needs one", "[gripping]") {
  const Scratch folder;
  const std::string mesh = folder.write("box.off", off_text_of(box_triangles({0, 0, 0}, {1, 2, 3})));
  CHECK(loaded_item({.path = mesh, .unit = 0.0254}).shape->bounds().high[2] == Approx(0.0762));
  CHECK(loaded_item({.path = mesh, .unit = 1}).features == nullptr);
  CHECK_THROWS_WITH(loaded_item({mesh}), Catch::Contains("box.off: it states no unit"));
  CHECK_THROWS_WITH(loaded_item({mesh, "lid", 1}), Catch::Contains("single mesh"));
  CHECK_THROWS_WITH(loaded_item({folder.write("a.product", pin_and_block)}),
                    Catch::Contains("a.product: it states no unit"));
  CHECK_THROWS_WITH(loaded_item({folder.write("none.off", "OFF\n0 0 0\n"), {}, 1}), Catch::Contains("none.off"));
  CHECK_THROWS_WITH(loaded_item({folder.write("r.urdf", "<robot name=\"r\"/>"), {}, 1}), Catch::Contains("is a robot"));
}

TEST_CASE("a part of a product or a STEP file keeps its place, and its features their names", "[gripping]") {
  const Scratch folder;
  checks::ItemFile file{.path = folder.write("both.product", pin_and_block), .unit = 1e-3, .needs_features = true};
  if (GENERATE(false, true)) {
    run({"run", "evaluate", file.path, "-o", folder / "both.step"});
    file.path = folder / "both.step";
    CHECK_THROWS_WITH(loaded_item({file.path, {}, 1}), Catch::Contains("its own unit is 0.001 m"));
    file.unit.reset();
  }
  const cell::Item both = loaded_item(file);
  CHECK(both.features->size() == 9);
  CHECK_THROWS_WITH(feature_named(both, "plane-1"), Catch::Contains("several solids"));
  const std::string wall = (*both.features)[feature_named(both, "cylinder-1")].name;
  file.part = wall.substr(0, wall.find('.'));
  file.deflection = 4e-6;
  const cell::Item pin = loaded_item(file);
  const std::size_t cylinder = feature_named(pin, "cylinder-1");
  CHECK((*pin.features)[cylinder].carrier.radius == Approx(0.005));
  CHECK(pin.shape->bounds().centre()[0] == Approx(0.05).margin(1e-5));
  CHECK((pin.shape->error() > 0 && pin.shape->error() <= 4.001e-6));
  for (TriangleId t = 0; t < pin.shape->triangles().size(); ++t) {
    for (const Vec3& p : pin.shape->corners(t))
      REQUIRE((*pin.features)[(*pin.feature_of)[t]].carrier.distance(p) < 1e-9);
  }
  file.part = "peg";
  CHECK_THROWS_WITH(loaded_item(file), Catch::Contains("it has no part 'peg'; among its parts are"));
}

TEST_CASE("a mesh with features may be open, but not turned inward", "[gripping]") {
  const Scratch folder;
  const auto with = [&](const Triangles& mesh) {
    return loaded_item({.path = folder.write("a.off", off_text_of(mesh)), .unit = 1, .needs_features = true});
  };
  Triangles box = box_triangles({0, 0, 0}, {1, 2, 3});
  CHECK(with(box.without(8, 2)).features->size() == 5);
  CHECK_THROWS_WITH(with(box.flipped()), Catch::Contains("all of its faces are turned inward"));
  std::swap(box.triangles[0][0], box.triangles[0][1]);
  CHECK_THROWS_WITH(with(box), Catch::Contains("some of its faces are turned inward"));
}

TEST_CASE("facets of six digits are taken for their cylinder, from eight to a turn", "[gripping]") {
  const VertexId sides = GENERATE(6U, 8U, 13U, 100U);
  Triangles tube = turned_triangles({{4, 0}, {9, 0}, {9, 20}, {4, 20}}, sides);
  for (Vec3& p : tube.points) p = turned_about(0, 25)(p) + Vec3{30, 40, 50};
  const Scratch folder;
  const cell::Item item =
      loaded_item({.path = folder.write("tube.off", off_text_of(tube)), .unit = 1e-3, .needs_features = true});
  std::map<bool, double> radii;
  for (const assembly::Feature& each : *item.features) {
    if (each.surface == cell::ring_surface) CHECK(radii.emplace(each.carrier.is_concave, each.carrier.radius).second);
  }
  REQUIRE(radii.size() == (sides < 8 ? 0 : 2));
  for (const auto& [is_hole, radius] : radii) CHECK(radius == Approx(is_hole ? 0.004 : 0.009).epsilon(1e-4));
}

}  // namespace
}  // namespace solidspec::testing
