#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/formats/scene/node_scenes.hpp"
#include "tests/support/program.hpp"

namespace solidspec::testing::gltf {
namespace {

using Catch::Contains;
using formats::SceneDraft;
using nlohmann::json;
using Bounds = std::vector<double>;

template <class T>
std::string packed(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

// The tetrahedron with legs 1, 2 and 3, whose volume is 1.
const std::string tips = packed<float>({0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3});
const std::string sides = packed<std::uint16_t>({0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});

struct File {
  json tree = json::parse(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
    "nodes": [{"mesh": 0}], "meshes": [{"name": "wedge", "primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}]})");
  std::string data;

  File() {
    accessor(tips, "VEC3", 5126, 4);
    accessor(sides, "SCALAR", 5123, 12);
  }

  std::size_t view(const std::string& bytes) {
    tree["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", data.size()}, {"byteLength", bytes.size()}});
    data += bytes + std::string(-bytes.size() % 4, '\0');
    tree["buffers"][0]["byteLength"] = data.size();
    return tree["bufferViews"].size() - 1;
  }

  std::size_t accessor(const std::string& bytes, const char* type, int component, std::size_t count) {
    const std::size_t index = view(bytes);
    tree["accessors"].push_back(
        {{"bufferView", index}, {"type", type}, {"componentType", component}, {"count", count}});
    return tree["accessors"].size() - 1;
  }

  std::size_t indices(const std::vector<std::uint8_t>& list) {
    return accessor(packed(list), "SCALAR", 5121, list.size());
  }
  json& primitive() { return tree["meshes"][0]["primitives"][0]; }

  /// A copy, with the value at a JSON pointer replaced.
  File with(const std::string& pointer, const std::string& value) const {
    File changed = *this;
    changed.tree[json::json_pointer(pointer)] = json::parse(value);
    return changed;
  }

  std::string glb() const {
    const auto number = [](std::size_t n) { return packed<std::uint32_t>({static_cast<std::uint32_t>(n)}); };
    std::string text = tree.dump();
    text.append(-text.size() % 4, ' ');
    const std::string chunks = number(text.size()) + "JSON" + text + number(data.size()) + "BIN" + '\0' + data;
    return "glTF" + number(2) + number(12 + chunks.size()) + chunks;
  }

  std::string text(const std::string& uri) const { return with("/buffers/0/uri", json(uri).dump()).tree.dump(); }
  SceneDraft read() const { return formats::read_gltf({glb()}); }
};

std::string base64(const std::string& bytes) {
  const std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t bit = 0; bit < 8 * bytes.size(); bit += 6) {
    const unsigned pair =
        static_cast<unsigned char>(bytes[bit / 8]) * 256U + static_cast<unsigned char>(bytes[bit / 8 + 1]);
    text += digits[(pair >> (10 - bit % 8)) % 64];
  }
  return text + std::string(-text.size() % 4, '=');
}

TEST_CASE("glTF is read from a GLB, a data URI and a file beside it", "[gltf]") {
  File file;
  CHECK(placed_volume(file.read()) == 1);
  CHECK(file.read().objects.at(0).name == "wedge");
  CHECK(file.read().notes.empty());
  CHECK(formats::looks_like_gltf(file.glb()));
  CHECK_FALSE(formats::looks_like_gltf("glTF exported as STL"));

  file.view("\xFF\xFF\xFF\xFF");
  file.tree["images"] = {{{"uri", "missing.png"}}};
  file.tree["buffers"][1] = {{"uri", "missing animation.bin"}, {"byteLength", 8}};
  const std::string embedded = file.text("data:application/octet-stream;base64," + base64(file.data));
  CHECK(formats::looks_like_gltf(embedded));
  CHECK(placed_volume(formats::read_gltf({"\xEF\xBB\xBF" + embedded})) == 1);
  std::string escaped;
  for (const char c : embedded) escaped += c == '/' ? "\\/" : std::string(1, c);
  CHECK(placed_volume(formats::read_gltf({escaped})) == 1);
  CHECK_THROWS_WITH(formats::read_gltf({file.text("data:;base64,AA*A")}), Contains("buffers[0].uri: '*' is no digit"));

  const Scratch scratch;
  const std::string path = scratch.write("model/a.gltf", "");
  const auto read_with = [&](const std::string& uri) { return formats::read_gltf({file.text(uri), path}); };
  scratch.write("model/data/a b.bin", file.data);
  scratch.write("model/short.bin", "ab");
  std::filesystem::create_symlink(scratch.write("other.bin", file.data), scratch / "model/link.bin");
  CHECK(placed_volume(read_with("data/a%20b.bin")) == 1);
  CHECK(placed_volume(read_with(".\\data\\a b.bin")) == 1);
  CHECK_THROWS_WITH(read_with("none.bin"), Contains("'none.bin' is missing"));
  CHECK_THROWS_WITH(read_with("short.bin"), Contains("truncated"));
  CHECK_THROWS_WITH(read_with("data"), Contains("no regular file"));
  for (const char* uri : {"../other.bin", "%2E%2E/other.bin", "link.bin"})
    CHECK_THROWS_WITH(read_with(uri), Contains("outside the folder"));
  CHECK_THROWS_WITH(read_with("file:other.bin"), Contains("is a URL"));
  CHECK_THROWS_WITH(read_with(scratch / "other.bin"), Contains("absolute path"));
  CHECK_THROWS_WITH(formats::read_gltf({file.text("a.bin")}), Contains("a stream has no folder"));
}

TEST_CASE("glTF nodes place their meshes exactly", "[gltf]") {
  const File file;
  const SceneDraft trs = file.with("/nodes/0", R"({"mesh": 0, "translation": [10, 0, 0],
    "rotation": [0, 0, 0.7071068, 0.7071068], "scale": [5, 1, 1]})")
                             .read();
  CHECK(placed_bounds(trs) == Bounds{8, 0, 0, 10, 5, 3});
  const SceneDraft nested = file.with("/nodes", R"([{"matrix": [0,1,0,0, -1,0,0,0, 0,0,1,0, 10,0,0,1], "children": [1]},
    {"name": "left", "mesh": 0, "scale": [-5, 1, 1]}])")
                                .read();
  CHECK(placed_bounds(nested) == Bounds{8, -5, 0, 10, 0, 3});
  CHECK(nested.instances.at(0).name == "left");
  CHECK(nested.instances.at(0).placement.determinant() == -5);
  CHECK(placed_volume(file.with("/nodes/0/rotation", "[0.1, 0.2, 0.3, 0.927]").read()) == 1);

  File deep;
  for (std::size_t i = 0; i < 99; ++i)
    deep.tree["nodes"][i] = {{"rotation", {0.1, 0.2, 0.3, 0.927}}, {"children", {i + 1}}};
  deep.tree["nodes"][99] = {{"mesh", 0}};
  const SceneDraft rounded = deep.read();
  CHECK(placed_volume(rounded).nearest() == Approx(1).epsilon(1e-13));
  CHECK(to_string(rounded.instances.at(0).placement.rows[0][0]).size() < 700);
  CHECK(has_note(rounded, "rounded to doubles"));
  CHECK_THROWS_WITH(deep.with("/nodes/99/children", "[100]").with("/nodes/100", "{}").read(), Contains("limit of 100"));
}

TEST_CASE("of a glTF file, the scene that it shows is judged and the rest is named", "[gltf]") {
  File file = File().with("/nodes/1", R"({"mesh": 1, "scale": [2, 1, 1]})").with("/scenes/1", R"({"nodes": [1]})");
  file.tree["meshes"][1] = file.tree["meshes"][0];
  file.tree["meshes"][1]["name"] = "twin";
  const SceneDraft second = file.with("/scene", "1").read();
  CHECK(placed_volume(second) == 2);
  CHECK(has_note(second, "only the default one"));
  CHECK(second.skipped.at(0).name == "wedge");
  CHECK(placed_volume(file.with("/scene", "null").read()) == 1);

  const File sceneless = file.with("/scene", "null").with("/scenes", "null");
  CHECK(placed_volume(sceneless.read()) == 3);
  CHECK(sceneless.read().objects.size() == 1);
  CHECK(placed_volume(sceneless.with("/nodes", "null").read()) == 2);

  const SceneDraft vanished = sceneless.with("/nodes/1/scale", "[0, 0, 0]").read();
  CHECK(vanished.instances.size() == 1);
  CHECK(has_note(vanished, "1 instance with a scale of 0"));
  const SceneDraft hidden = sceneless.with("/nodes/0/extensions/KHR_node_visibility/visible", "false").read();
  CHECK(placed_volume(hidden) == 2);
  CHECK(has_note(hidden, "KHR_node_visibility"));
  CHECK_THROWS_WITH(file.with("/scenes/0/nodes", "[]").read(), Contains("shows no faces"));
}

TEST_CASE("glTF strips, fans and lists make one object", "[gltf]") {
  File file;
  file.primitive()["mode"] = 5;
  file.primitive()["indices"] = file.indices({0, 2, 1, 3, 3, 0, 0, 1, 3, 3, 0, 0, 0, 3, 2});
  CHECK(file.read().objects.at(0).draft.mesh.facet_count() == 4);
  CHECK(placed_volume(file.read()) == 1);

  file.primitive()["mode"] = 6;
  file.primitive()["indices"] = file.accessor(packed<std::uint32_t>({3, 0, 1, 2, 0}), "SCALAR", 5125, 5);
  const std::size_t base = file.accessor(packed<float>({0, 0, 0, 0, 2, 0, 1, 0, 0}), "VEC3", 5126, 3);
  file.tree["meshes"][0]["primitives"][1]["attributes"]["POSITION"] = base;
  file.tree["meshes"][0]["primitives"][2] = {{"attributes", {{"POSITION", 0}}}, {"mode", 1}};
  const Scratch scratch;
  const Run answer = run({"check", scratch.write("fan.glb", file.glb())});
  CHECK(answer.code == 0);
  CHECK_THAT(answer.out, Contains("points and lines are passed over"));
  CHECK(run({"check", scratch.write("open.glb", file.with("/meshes/0/primitives/1/mode", "0").glb())}).code == 1);
}

TEST_CASE("glTF accessors may be interleaved, sparse and quantized", "[gltf]") {
  File file;
  json& position = file.primitive()["attributes"]["POSITION"];
  const float nan = std::numeric_limits<float>::quiet_NaN();
  SECTION("a stride, an offset, and a NaN that nothing uses") {
    position =
        file.accessor(packed<float>({9, 0, 0, 0, 9, 1, 0, 0, 9, 0, 2, 0, 9, 0, 0, 6, 9, nan, 0, 0}), "VEC3", 5126, 5);
    file = file.with("/accessors/2/byteOffset", "4").with("/bufferViews/2/byteStride", "16");
    CHECK(placed_volume(file.read()) == 2);
    file.primitive()["indices"] = file.indices({0, 1, 4});
    CHECK_THROWS_WITH(file.read(), Contains("accessors[2]: vertex 4 has a coordinate that is NaN"));
  }
  SECTION("sparse, over data or over zeros") {
    file.view(packed<std::uint8_t>({1, 2, 3}));
    file.view(packed<float>({2, 0, 0, 0, 2, 0, 0, 0, 6}));
    file =
        file.with("/accessors/0/sparse",
                  R"({"count": 1, "indices": {"bufferView": 2, "componentType": 5121}, "values": {"bufferView": 3}})");
    CHECK(placed_volume(file.read()) == 2);
    file = file.with("/accessors/0/sparse/count", "3").with("/accessors/0/bufferView", "null");
    CHECK(placed_volume(file.with("/accessors/0/count", "4000000000").read()) == 4);
    CHECK_THROWS_WITH(file.with("/accessors/0/count", "3").read(), Contains("sparse.indices: the index 3 is past"));
  }
  SECTION("normalized integers are not rounded") {
    position = file.accessor(packed<std::int8_t>({0, 0, -128, 1, 0, -127, 0, 2, -127, 0, 0, -124}), "VEC3", 5120, 4);
    file = file.with("/extensionsRequired", R"(["KHR_mesh_quantization"])").with("/accessors/2/normalized", "true");
    CHECK(placed_volume(file.read()) == Rational(1) / (127 * 127 * 127));
    CHECK(placed_bounds(file.read())[2] == -1);
  }
}

TEST_CASE("glTF copies, morph weights and skins give the shape that is shown", "[gltf]") {
  File file;
  SECTION("EXT_mesh_gpu_instancing") {
    json attributes{{"TRANSLATION", file.accessor(packed<float>({0, 0, 0, 10, 0, 0}), "VEC3", 5126, 2)}};
    attributes["SCALE"] = file.accessor(packed<float>({1, 1, 1, 3, 1, 1}), "VEC3", 5126, 2);
    attributes["ROTATION"] = file.accessor(packed<float>({0, 0, 0, 1, 0, 0, 1, 0}), "VEC4", 5126, 2);
    file.tree["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = attributes;
    const SceneDraft scene = file.with("/nodes/0/scale", "[2, 1, 1]").read();
    CHECK(placed_volume(scene) == 8);
    CHECK(placed_bounds(scene) == Bounds{0, -2, 0, 20, 2, 3});
    CHECK(scene.instances.at(1).name == "node 0[1]");
    CHECK_THROWS_WITH(file.with("/accessors/3/count", "1").read(), Contains("SCALE: needs 2 elements"));
  }
  SECTION("morph targets") {
    const std::size_t shifts = file.accessor(packed<float>({0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0}), "VEC3", 5126, 4);
    file.primitive()["targets"][0]["POSITION"] = shifts;
    CHECK(placed_volume(file.read()) == 1);
    file = file.with("/meshes/0/weights", "[0.5]");
    CHECK(placed_volume(file.read()) == 3);
    CHECK(has_note(file.read(), "default weights"));
    CHECK(placed_volume(file.with("/nodes/0/weights", "[1]").read()) == 5);
    CHECK_THROWS_WITH(file.with("/nodes/0/weights", "[1, 1]").read(), Contains("nodes[0].weights: there are 2"));
  }
  SECTION("a skin") {
    json& attributes = file.primitive()["attributes"];
    attributes["JOINTS_0"] =
        file.accessor(packed<std::uint8_t>({0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0}), "VEC4", 5121, 4);
    attributes["WEIGHTS_0"] =
        file.accessor(packed<float>({1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0}), "VEC4", 5126, 4);
    file.accessor(packed<float>({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0,  1,
                                 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -3, 1}),
                  "MAT4", 5126, 2);
    file = file.with("/skins", R"([{"joints": [1, 2], "inverseBindMatrices": 4}])").with("/nodes", R"([
      {"mesh": 0, "skin": 0, "scale": [7, 7, 7]}, {"translation": [10, 0, 0], "children": [2]}, {"translation": [0, 0, 3.000001]}])");
    CHECK(placed_bounds(file.read()) == Bounds{10, 0, 0, 11, 2, 3});
    CHECK(has_note(file.read(), "judged as written"));
    const SceneDraft posed = file.with("/nodes/2/translation/2", "9").read();
    CHECK(placed_volume(posed) == 2);
    CHECK(has_note(posed, "in the pose that its joints have"));
    CHECK_THROWS_WITH(file.with("/skins/0/joints", "[1]").read(), Contains("has the joint 1, but the skin has 1"));
  }
}

TEST_CASE("what a glTF file gets wrong, or needs and is not read, is named with its path", "[gltf]") {
  const auto [pointer, value, message] = GENERATE(table<std::string, std::string, std::string>({
      {"/asset/version", R"("1.0")", "glTF 1.0 is not read"},
      {"/asset/minVersion", R"("2.1")", "needs glTF '2.1'"},
      {"/extensionsRequired", R"(["KHR_draco_mesh_compression"])", "Draco"},
      {"/extensionsRequired", R"(["EXT_meshopt_compression"])", "meshopt"},
      {"/extensionsRequired", R"(["KHR_materials_unlit", "KHR_texture_basisu", "ACME_bend"])",
       "[2]: the extension ACME_bend"},
      {"/nodes/0/children", "[0]", "nodes[0]: the node contains itself"},
      {"/nodes/0/mesh", "1", "nodes[0].mesh: there is no meshes[1]"},
      {"/nodes/0/rotation", "[0, 0, 0, 0]", "nodes[0].rotation: a quaternion of four zeros"},
      {"/nodes/0/scale", "[1, 1]", "nodes[0].scale: expected a list of 3 numbers"},
      {"/nodes/0/matrix", "[1,0,0,0, 0,1,0,0, 0,0,1,1, 0,0,0,1]", "perspective"},
      {"/meshes/0/primitives/0/mode", "1", "shows no faces: points and lines"},
      {"/meshes/0/primitives/0/indices", "0", "indices: needs a SCALAR"},
      {"/accessors/0/count", "3", "accessors[1]: element 5 is the vertex index 3, but there are 3"},
      {"/accessors/0/count", "5", "accessors[0]: it ends at byte 60 of bufferViews[0]"},
      {"/accessors/0/count", "-1", "accessors[0].count: expected a whole number"},
      {"/accessors/1/count", "11", "multiple of 3"},
      {"/accessors/1/componentType", "5122", "must be unsigned"},
      {"/accessors/1", R"({"type": "SCALAR", "componentType": 5125, "count": 3000000})", "for each byte of data"},
      {"/accessors/1", R"({"type": "SCALAR", "componentType": 5125, "count": 3e11})", "limit of 100000000"},
      {"/bufferViews/0/byteStride", "8", "byteStride: a stride of 8"},
      {"/bufferViews/1/byteOffset", "52", "bufferViews[1]: it ends at byte 76"},
  }));
  CHECK_THROWS_WITH(File().with(pointer, value).read(), Contains(message));
}

TEST_CASE("a compressed glTF mesh is read only from its fallback", "[gltf]") {
  const File draco = File().with("/meshes/0/primitives/0/extensions/KHR_draco_mesh_compression", "{}");
  CHECK(placed_volume(draco.read()) == 1);
  CHECK_THROWS_WITH(draco.with("/accessors/0/bufferView", "null").read(), Contains("Draco"));
  const File meshopt =
      File().with("/buffers/1", R"({"byteLength": 48, "extensions": {"EXT_meshopt_compression": {}}})");
  CHECK_THROWS_WITH(meshopt.with("/bufferViews/0/buffer", "1").read(), Contains("meshopt"));
}

TEST_CASE("a GLB that is cut, or that multiplies its data, is refused", "[gltf]") {
  const std::string whole = File().glb();
  for (std::size_t size = 4; size < whole.size(); size += 7)
    CHECK_THROWS_WITH(formats::read_gltf({whole.substr(0, size)}), Contains("truncated"));

  File doubling;
  for (std::size_t i = 0; i < 60; ++i) doubling.tree["nodes"][i] = {{"children", {i + 1, i + 1}}};
  doubling.tree["nodes"][60] = {{"mesh", 0}};
  CHECK_THROWS_WITH(doubling.read(), Contains("limit of 1000000 instances"));
  CHECK_THROWS_WITH(doubling.with("/nodes/60", "{}").read(), Contains("shows no faces"));

  File reused;
  reused.primitive()["indices"] = reused.indices(std::vector<std::uint8_t>(30'000));
  reused.tree["meshes"][0]["primitives"] = std::vector(100, reused.primitive());
  CHECK_THROWS_WITH(reused.read(), Contains("for each byte of data"));
}

}  // namespace
}  // namespace solidspec::testing::gltf
