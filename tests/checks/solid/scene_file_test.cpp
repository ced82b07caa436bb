#include <catch2/catch.hpp>

#include "checks/check_files.hpp"
#include "tests/support/program.hpp"
#include "tests/support/three_mf.hpp"

namespace solidspec::testing {
namespace scene_file_test {

using Catch::Contains;
using nlohmann::json;

constexpr const char* rounded_turn = "0.866025 0.5 0 -0.5 0.866025 0 0 0 1 0.1 0.2 0.3";

struct SceneFolder : MeshFolder {
  std::string scene(const std::string& resources, const std::string& build, const std::string& attributes = "") const {
    return write("scene.3mf", packaged(model_part(resources, build, attributes)));
  }

  static json result_of(std::vector<std::string> words) {
    words.insert(words.end(), {"--json", "-"});
    return run(words).json()["results"][0];
  }

  static json clause_of(const json& result, const std::string& id) {
    for (const json& each : result["clauses"]) {
      if (each["id"] == id) return each;
    }
    return {};
  }
};

TEST_CASE_METHOD(SceneFolder, "objects are judged apart, and their facts summed in millimetres", "[scenes]") {
  const json result = result_of(
      {"check",
       scene(mesh_object(1, unit_cube()) + mesh_object(2, box({0, 0, 0}, {2, 1, 1})) + mesh_object(3, unit_cube()),
             build_item(1) + build_item(1, "-2 0 0 0 1 0 0 0 1 0 0 0") + build_item(2), "unit='centimeter'")});
  CHECK(result["verdict"] == "holds");
  const json& facts = result["facts"];
  CHECK(facts["volume"] == 5000);
  CHECK(facts["area"] == 2600);
  CHECK(facts["size"] == json{40, 10, 10});
  CHECK(facts["shells"] == 3);
  CHECK(facts["facets"] == 36);
  CHECK(facts["objects"] == 2);
  CHECK(facts["instances"] == 3);
  CHECK(facts["unit"] == "millimetre");
  CHECK(result["skipped"][0]["name"] == "object 3");
}

TEST_CASE_METHOD(SceneFolder, "a witness names its object and lies in the placed scene", "[scenes]") {
  Soup open = unit_tetrahedron();
  open.pop_back();
  const std::string path =
      scene(mesh_object(1, unit_cube()) + mesh_object(2, open, "name='lid'"),
            build_item(1) + build_item(2, "1 0 0 0 1 0 0 0 1 70 0 0") + build_item(2, "1 0 0 0 1 0 0 0 1 50 0 0"));
  const json closed = clause_of(result_of({"check", path}), "solid.closed");
  CHECK(closed["count"] == 3);
  CHECK(closed["witnesses"][0]["part"] == "lid");
  CHECK_THAT(closed["witnesses"][0]["message"], Contains("lid") && Contains("2 instances"));
  CHECK(closed["witnesses"][0]["points"][0][0].get<double>() == Approx(50).margin(1));

  const vdm::Result drawn = checks::check_file({path}, {.mesh = {}, .weld = {}, .figure_budgets = {1000, 1000}})[0];
  REQUIRE(drawn.figure->bodies.size() == 2);
  CHECK(drawn.figure->bodies[1].triangles.size() == 6);
  CHECK(verdict_for(drawn.verdicts, "solid.closed").witnesses[0].outlines.at(0).at(0)[0] >= 50);
}

TEST_CASE_METHOD(SceneFolder, "a placement makes a fault only if it flattens", "[scenes]") {
  const std::string sliver = mesh_object(1, box({0, 0, 0}, {1e-20, 1, 1}));
  CHECK(run({"check", scene(sliver, build_item(1, rounded_turn))}).code == 0);
  const json flat = result_of({"check", scene(sliver, build_item(1, "1 0 0 0 1 0 0 0 0 0 0 0"))});
  CHECK(clause_of(flat, "solid.bounds-volume")["status"] == "violated");
  CHECK(run({"check", scene(mesh_object(1, reversed(unit_cube())), build_item(1, "-1 0 0 0 1 0 0 0 1 0 0 0"))}).code ==
        1);
  CHECK_THAT(result_of({"check", scene(mesh_object(1, box({0, 0, 0}, {1e9, 1, 1})),
                                       build_item(1, "1e300 0 0 0 1 0 0 0 1 0 0 0"))})["error"],
             Contains("range of doubles"));
  CHECK_THAT(result_of({"check", scene(mesh_object(1, unit_cube()), "")})["error"], Contains("nowhere"));
}

TEST_CASE_METHOD(SceneFolder, "welding and its hint are in placed units", "[scenes]") {
  Soup cracked = fanned(unit_cube());
  cracked[0][0][0] += 1e-6;
  const std::string path = scene(mesh_object(1, cracked), build_item(1), "unit='meter'");
  CHECK_THAT(result_of({"check", path})["notes"].dump(), Contains("--weld 0.0011"));
  CHECK(run({"check", path, "--weld", "0.0011"}).code == 0);
  CHECK(run({"check", path, "--weld", "0.0009"}).code == 1);
}

TEST_CASE_METHOD(SceneFolder, "the least wall is in placed units", "[scenes]") {
  const std::string plate = mesh_object(1, box({0, 0, 0}, {8, 1, 8}));
  const auto wall = [&](const std::string& build, const char* least, const std::string& attributes = "") {
    return clause_of(result_of({"check", scene(plate, build, attributes), "--min-wall", least}),
                     "solid.wall-thickness");
  };
  CHECK(wall(build_item(1), "25", "unit='inch'")["status"] == "holds");
  CHECK(wall(build_item(1), "26", "unit='inch'")["witnesses"][0]["measurement"] == 25.4);
  CHECK(wall(build_item(1) + build_item(1, "1 0 0 0 0 0 0 0 1 0 0 0"), "0.8")["status"] == "blocked");
  CHECK(wall(build_item(1, rounded_turn), "1")["status"] == "holds");
  CHECK(wall(build_item(1) + build_item(1, "0.5 0 0 0 0.5 0 0 0 0.5 0 0 0"), "0.8")["witnesses"][0]["measurement"] ==
        0.5);
  CHECK(wall(build_item(1, "0.5 0 0 0 1 0 0 0 1 0 0 0"), "0.8")["status"] == "holds");
  CHECK(wall(build_item(1) + build_item(1, "1 0 0 0 0.25 0 0 0 1 0 0 0"), "0.8")["witnesses"][0]["measurement"] ==
        0.25);
}

TEST_CASE_METHOD(SceneFolder, "a wall that only the file's rounding makes thin holds at any scale", "[scenes]") {
  const auto code = [&](double thickness, const std::string& transform, const char* least) {
    const std::string plate = mesh_object(1, box({0, 0, 0}, {8, thickness, 8}));
    return run({"check", scene(plate, build_item(1, transform)), "--min-wall", least}).code;
  };
  CHECK(code(0.699999988, "3.3 0 0 0 1 0 0 0 1 0 0 0", "0.7") == 0);
  CHECK(code(0.699999988, "3.3 0 0 0 1 0 0 0 1 0 0 0", "0.7001") == 1);
  CHECK(code(1, "0.699999988 0 0 0 0.699999988 0 0 0 0.699999988 0 0 0", "0.7") == 0);
  CHECK(code(1, "0.699999988 0 0 0 0.699999988 0 0 0 0.699999988 0 0 0", "0.7001") == 1);
  CHECK(code(1, "8.66025 5 0 -0.5 0.866025 0 0 0 10 100 100 0", "1") == 0);
}

TEST_CASE_METHOD(SceneFolder, "a result whose faces are all skipped is not the empty solid", "[scenes]") {
  const std::string near = save("near.off", unit_cube());
  const std::string far = save("far.off", box({5, 5, 5}, {6, 6, 6}));
  const auto code = [&](const std::string& resources, const std::string& build) {
    return run({"verify", "intersection", near, far, "--result", scene(resources, build)}).code;
  };
  CHECK(code(mesh_object(1, unit_cube(), "type='surface'"), build_item(1)) == 2);
  CHECK(code(mesh_object(1, unit_cube()), "") == 2);
  CHECK(code("<object id='1'><mesh/></object>", build_item(1)) == 0);
  CHECK(code("", "") == 0);
}

TEST_CASE_METHOD(SceneFolder, "an operand's objects are united, and a result's are not", "[scenes]") {
  const std::string both = scene(mesh_object(1, unit_cube()),
                                 build_item(1) + build_item(1, "1 0 0 0 1 0 0 0 1 0.5 0 0"), "unit='centimeter'");
  const std::string left = save("left.off", box({0, 0, 0}, {10, 10, 10}));
  const std::string right = save("right.off", box({5, 0, 0}, {15, 10, 10}));
  const json cut = result_of({"run", "difference", both, left, "-o", *this / "cut.3mf"});
  CHECK(cut["facts"]["volume"] == 500);
  CHECK_THAT(cut["notes"].dump(), Contains("union") && Contains("millimetres"));
  CHECK(run({"verify", "difference", right, left, "--result", *this / "cut.3mf"}).code == 0);
  CHECK(run({"verify", "union", left, right, "--result", both}).code == 1);
}

TEST_CASE_METHOD(SceneFolder, "gzip is unpacked round any format, also in a folder", "[scenes]") {
  const solid::Mesh cube = to_mesh(unit_cube());
  for (const auto format : {formats::MeshFormat::stl, formats::MeshFormat::obj, formats::MeshFormat::three_mf})
    write(fmt::format("all/a.{}.GZ", name(format)), formats::gzipped(mesh_bytes(cube, format)));
  write("all/b.urdf.gz", formats::gzipped("<robot name='r'><link name='base'/></robot>"));
  const Run ran = run({"check", *this / "all", "--json", "-"});
  CHECK(ran.code == 0);
  CHECK(ran.json()["results"].size() == 4);
  const std::string packed = formats::gzipped(mesh_bytes(cube, formats::MeshFormat::ply));
  CHECK(result_of({"check", write("nameless", packed)})["facts"]["format"] == "ply");
  CHECK_THAT(result_of({"check", write("cut.ply.gz", packed.substr(0, 60))})["error"], Contains("truncated"));
  CHECK_THAT(result_of({"check", write("twice.gz", formats::gzipped(packed))})["error"], Contains("twice"));
}

}  // namespace scene_file_test
}  // namespace solidspec::testing
