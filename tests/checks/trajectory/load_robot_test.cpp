#include <catch2/catch.hpp>

#include "tests/support/trajectories.hpp"

namespace solidspec::testing::robot_shapes {
namespace {

using Catch::Contains;

/// Link `a` slides from 0 to 1 along x.
struct Slider : MotionRig {
  Slider() { table = "j\n0\n1\n"; }

  void carry(const std::string& links, const std::string& joints = "") {
    robot = urdf("o", links + joint("j", "prismatic", "oa", limit(0, 1)) + joints);
  }
  /// How far along x the link reaches from its origin.
  double reach(const std::vector<std::string>& options = {}) const {
    return 4 - among(wall_at(5), options).facts().at("nearest").at("distance").get<double>();
  }
};

TEST_CASE_METHOD(Slider, "a link's primitives are taken as they are", "[trajectory]") {
  const auto upright_reach = [&](const std::string& geometry) {
    carry("<link name='a'><collision><origin rpy='0 0.6435011087932844 0'/><geometry>" + geometry +
          "</geometry></collision></link>");
    return reach();
  };
  // The link's z is 0.6 of the way along x, and its x is 0.8.
  CHECK(upright_reach("<box size='1 1 2'/>") == Approx(1));
  CHECK(upright_reach("<sphere radius='0.3'/>") == Approx(0.3));
  CHECK(upright_reach("<cylinder radius='0.5' length='2'/>") == Approx(1));
  CHECK(upright_reach("<capsule radius='0.5' length='2'/>") == Approx(1.1));
  CHECK(upright_reach("<sphere radius='0'/>") == Approx(0).margin(1e-6));
}

TEST_CASE_METHOD(Slider, "a link's mesh may be scaled, mirrored, open or crossing", "[trajectory]") {
  const Soup block = box({-3, -1, -1}, {2, 1, 1});
  save("m.off", block);
  carry(shaped_link("a", "<mesh filename='m.off' scale='0.5 1 1'/>"));
  CHECK(reach() == Approx(1));
  carry(shaped_link("a", "<mesh filename='m.off' scale='-0.5 1 1'/>"));
  CHECK(reach() == Approx(1.5));
  CHECK(among(box({0.4, 0, 0}, {0.5, 0.1, 0.1})).status() == "violated");
  save("m.off", Soup(block.begin() + 1, block.end()) + moved(block, {-1, 0.5, 0.5}));
  CHECK(reach() == Approx(2));
}

TEST_CASE_METHOD(Slider, "a link whose shape is not known leaves the motion undecided", "[trajectory]") {
  const std::string mount = joint("k", "fixed", "ab");
  carry(rod_link("a", 1) + shaped_link("b", "<mesh filename='package://hand/m.off'/>"), mount);
  const MotionReport lacking = among(wall_at(5));
  CHECK(lacking.code == 3);
  CHECK_THAT(lacking.message(), Contains("link 'b'") && Contains("--package-path"));
  CHECK(lacking.status("no-self-collision") == "undecided");
  CHECK(!lacking.facts().contains("distance"));
  CHECK(among(wall_at(1.5)).code == 1);
  save("far/away/hand/m.off", unit_cube());
  CHECK(among(wall_at(5), {"--package-path", *this / "far/away"}).code == 0);

  write("bad.stl", "solid\nfacet normal");
  for (const char* const geometry : {"<mesh filename='bad.stl'/>", "<cone radius='1'/>", "<box size='1 x 1'/>"}) {
    carry(rod_link("a", 1) + shaped_link("b", geometry), mount);
    CHECK(among(wall_at(5)).status() == "undecided");
  }
  carry("<link name='a'/>");
  CHECK_THAT(among(wall_at(5)).message(), Contains("no link of the robot has a shape"));
  CHECK_THAT(verified().text("skipped"), Contains("trajectory.no-self-collision"));
}

TEST_CASE_METHOD(Slider, "a link with only visuals raises doubts, unless the user says what they are", "[trajectory]") {
  const std::string ball = shaped_link("b", "<sphere radius='0.1'/>", "4 0 0", "visual");
  carry(rod_link("a", 1) + ball, joint("k", "fixed", "ab"));
  CHECK(among(wall_at(6)).code == 0);
  const MotionReport doubted = among(wall_at(5));
  CHECK(doubted.code == 3);
  CHECK_THAT(doubted.message(), Contains("--visuals use"));
  CHECK(among(wall_at(5), {"--visuals", "use"}).code == 1);
  const MotionReport ignored = among(wall_at(5), {"--visuals", "ignore"});
  CHECK(ignored.code == 0);
  CHECK_THAT(ignored.text("skipped"), Contains("no <collision>"));
  carry("<link name='a'/>" + ball, joint("k", "fixed", "ab"));
  CHECK(among(wall_at(5)).code == 1);
}

TEST_CASE_METHOD(Slider, "a verdict on glTF must suit both ways up", "[trajectory]") {
  // The triangle of the origin, x and y.
  write("m.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"byteLength": 36, "uri": "m.bin"}]})");
  std::string buffer(36, '\0');
  for (const std::size_t one : {3U, 7U}) buffer.replace(4 * one + 2, 2, "\x80\x3F");
  write("m.bin", buffer);
  carry(shaped_link("a", "<mesh filename='m.gltf'/>"));
  const Soup ceiling = box({-5, -5, 0.5}, {5, 5, 2});
  CHECK(among(ceiling, {"--gltf-up", "y"}).code == 1);
  CHECK(among(ceiling, {"--gltf-up", "z"}).code == 0);
  CHECK(among(ceiling).code == 3);
  CHECK_THAT(among(ceiling).message(), Contains("--gltf-up"));
  CHECK(among(wall_at(1.5)).code == 1);
  const MotionReport clear = among(moved(ceiling, {0, 0, 1}));
  CHECK(clear.code == 0);
  CHECK(clear.distance() <= 0.5);

  carry(shaped_link("a", "<sphere radius='0.1'/>", "0 0 0.5"));
  CHECK(verified({"--obstacle", *this / "m.gltf"}).code == 3);
  CHECK(verified({"--obstacle", *this / "m.gltf", "--gltf-up", "y"}).code == 1);
}

}  // namespace
}  // namespace solidspec::testing::robot_shapes
