#include <catch2/catch.hpp>

#include "tests/support/three_mf.hpp"
#include "tests/support/trajectories.hpp"
#include "tests/support/written_solids.hpp"

namespace solidspec::testing::obstacles {
namespace {

using Catch::Contains;

std::vector<std::string> scene_of(const Scratch& folder, const std::vector<std::pair<std::string, Soup>>& objects) {
  std::string resources;
  std::string build;
  int id = 0;
  for (const auto& [attributes, soup] : objects) {
    resources += mesh_object(++id, soup, attributes);
    build += build_item(id);
  }
  return {"--obstacle", folder.write("room.3mf", packaged(model_part(resources, build, "unit='meter'")))};
}

TEST_CASE_METHOD(MotionRig, "an obstacle is in its own unit, or else in metres", "[trajectory]") {
  const Soup in_millimetres = box({900, -5, -5}, {910, 5, 5});
  const MotionReport as_metres = among(in_millimetres);
  CHECK(as_metres.code == 0);
  CHECK_THAT(as_metres.text("notes"), Contains("may be in millimetres"));
  CHECK(among(in_millimetres, {"--obstacle-unit", "mm"}).code == 1);
  const std::string own = write("post.3mf", packaged(model_part(mesh_object(1, in_millimetres), build_item(1))));
  CHECK(verified({"--obstacle", own, "--obstacle-unit", "m"}).code == 1);
  WrittenSolids step;
  CHECK(verified({"--obstacle", write("post.step", step.file(step.prism({WrittenSolids::square(500, 510)}, -5, 5)))})
            .code == 1);
}

TEST_CASE_METHOD(MotionRig, "the facets of a curved obstacle decide nothing within their deflection", "[trajectory]") {
  robot = urdf("o", shaped_link("a", "<sphere radius='0.1'/>", "1 0 0") + hinge_joint("j", "oa"));
  table = "j\n0.3\n";
  const auto round_post = [&](double radius, const std::string& deflection) {
    const std::string text = fmt::format("main post {{ form = CYLINDER  radius = {}  height = 1 }}\n", radius);
    return verified({"--obstacle", write("post.product", text), "--deflection", deflection});
  };
  const MotionReport clear = round_post(0.8, "0.01");
  CHECK(clear.code == 0);
  CHECK(clear.distance() <= 0.1);
  CHECK_THAT(clear.clause("collision-free").dump(), Contains("deflection"));
  CHECK(round_post(0.9002, "0.01").code == 3);
  CHECK(round_post(0.9002, "0.00005").code == 1);
}

TEST_CASE_METHOD(MotionRig, "a concave polygon of an obstacle is not filled in", "[trajectory]") {
  const Polygon outline{{-1, 3, 0},  {2, 3, 0},    {2, -3, 0},  {-1, -3, 0},
                        {-1, -2, 0}, {1.5, -2, 0}, {1.5, 2, 0}, {-1, 2, 0}};
  CHECK(among({outline}).code == 0);
  CHECK(among(moved({outline}, {-0.6, 0, 0})).code == 1);
}

TEST_CASE_METHOD(MotionRig, "the objects of one file have their own names", "[trajectory]") {
  std::vector<std::string> options = scene_of(*this, {{"name='wall'", wall_at(1.5)}, {"name='post'", post_at(0.5)}});
  CHECK_THAT(verified(options).message(), Contains("'room.3mf:post'"));
  options.insert(options.end(), {"--allow", "a=post"});
  CHECK(verified(options).code == 0);
}

TEST_CASE_METHOD(MotionRig, "a surface that is parted into objects keeps its inside", "[trajectory]") {
  const Soup block = box({-5, -5, -5}, {5, 5, 5});
  std::vector<std::pair<std::string, Soup>> faces;
  for (const Polygon& face : block) faces.emplace_back("", Soup{face});
  CHECK(verified(scene_of(*this, faces)).code == 1);
}

TEST_CASE_METHOD(MotionRig, "an obstacle that is not read in full leaves the motion undecided", "[trajectory]") {
  const MotionReport report =
      verified(scene_of(*this, {{"", wall_at(1.5)}, {"name='net' type='surface'", post_at(0.5)}}));
  CHECK(report.code == 3);
  CHECK_THAT(report.message(), Contains("'net'"));
  CHECK(!report.facts().contains("distance"));
}

TEST_CASE_METHOD(MotionRig, "a bad obstacle is an error that names its file", "[trajectory]") {
  for (const std::string& file : {*this / "absent.stl", write("bare.off", "OFF\n0 0 0\n"), write("other.urdf", robot),
                                  write("cut.step", "ISO-10303-21;\nHEADER;")}) {
    const MotionReport report = verified({"--obstacle", file});
    CHECK(report.code == 2);
    CHECK_THAT(report.text("error"), Contains(file));
  }
}

}  // namespace
}  // namespace solidspec::testing::obstacles
