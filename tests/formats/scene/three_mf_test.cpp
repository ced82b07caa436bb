#include "tests/support/three_mf.hpp"

#include <catch2/catch.hpp>

#include "formats/scene/scene.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::testing {
namespace three_mf_test {

using Catch::Contains;
using formats::MeshFormat;
using formats::MeshScene;

MeshScene scene_of(const std::string& model, const ZipMembers& others = {}) {
  return formats::parse_scene(packaged(model, others), {});
}

std::string cube_object(int id, const std::string& attributes = "") { return mesh_object(id, unit_cube(), attributes); }

TEST_CASE("3MF: transforms are composed from the component outward, without rounding", "[scenes]") {
  const std::string turned = "<component objectid='1' transform='0 1 0 -1 0 0 0 0 1 0.1 0 0'/>";
  const std::string bytes = packaged(
      model_part(cube_object(1) + group_object(2, turned), build_item(2, "-2 0 0 0 1 0 0 0 1 7 0 0"), "unit='inch'"));
  const MeshScene scene = formats::parse_scene(bytes, {});
  CHECK(scene.format == "3mf");
  CHECK(scene.scale() == Rational(254) / 10);
  REQUIRE(scene.instances.size() == 1);
  CHECK(scene.instances[0].placement({1, 2, 3}) == ExactPoint{Rational(11) - Rational(0.2), 1, 3});
  const formats::MeshFile file = formats::parse_mesh(bytes, {});
  CHECK(file.unit == Rational(254) / 10'000);
  CHECK_FALSE(file.mesh.vertices.are_doubles());
  const solid::Solid mirrored(file.mesh);
  CHECK(mirrored.is_valid());
  CHECK(mirrored.examination().volume == Rational(2));
}

TEST_CASE("3MF: each model part has its own ids and unit", "[scenes]") {
  const std::string root = model_part(
      cube_object(1, "name='a'") +
          group_object(2,
                       "<component objectid='1'/><component xmlns:q='http://schemas.microsoft.com/3dmanufacturing/"
                       "production/2015/06' q:path='/3D/My%20Parts.model' objectid='1'/>"),
      build_item(2), "requiredextensions='p'");
  const MeshScene scene = scene_of(
      root, {{"3d/my parts.model", model_part(cube_object(1, "name='a'"), build_item(1), "unit='centimeter'")}});
  REQUIRE(scene.instances.size() == 2);
  CHECK(scene.objects[scene.instances[1].object].name == "a (2)");
  CHECK(scene.instances[1].placement.determinant() == 1000);
  CHECK_THROWS_WITH(scene_of(root), Contains("lacks the model part"));
}

TEST_CASE("3MF: what is not built, or is no solid, is named", "[scenes]") {
  const MeshScene scene = scene_of(model_part(
      cube_object(1, "type='solidsupport'") + cube_object(2, "name='spare'") + cube_object(3, "type='support'") +
          "<object id='4'><mesh><b:beamlattice xmlns:b='b'/></mesh></object><x:object xmlns:x='x' id='1'/>",
      build_item(1) + build_item(3)));
  CHECK(scene.objects.size() == 1);
  std::set<std::string> names;
  for (const vdm::Skipped& each : scene.skipped) names.insert(each.name);
  CHECK(names == std::set<std::string>{"spare", "object 3", "object 4"});
}

TEST_CASE("3MF: what would change the shape is refused by name", "[scenes]") {
  const auto built = [](const std::string& content, const std::string& attributes = "") {
    return scene_of(
        model_part(fmt::format("<object id='1' xmlns:x='x' {}>{}</object>", attributes, content), build_item(1)));
  };
  const std::string cube = mesh_elements(unit_cube());
  CHECK_THROWS_WITH(built("<mesh>" + cube + "<x:beamlattice/></mesh>"), Contains("beam lattice"));
  CHECK_THROWS_WITH(built("<x:booleanshape/>"), Contains("Boolean"));
  CHECK_THROWS_WITH(built("<x:displacementmesh/>"), Contains("displacement"));
  CHECK_THROWS_WITH(built("<x:levelset/>"), Contains("volumetric"));
  CHECK_THROWS_WITH(built("<x:novelty/>"), Contains("neither a mesh nor components"));
  CHECK_THROWS_WITH(built("<mesh>" + cube + "</mesh>", "xmlns:s='/3dmanufacturing/slice/' s:meshresolution='lowres'"),
                    Contains("slices"));
  CHECK_THROWS_WITH(scene_of(model_part(cube_object(1), build_item(1), "xmlns:x='urn:new' requiredextensions='p x'")),
                    Contains("urn:new"));
  CHECK_THROWS_WITH(scene_of("%3McF...."), Contains("encrypted"));
}

TEST_CASE("3MF: a slicer's volumes and modifiers are told apart", "[scenes]") {
  const std::string joined =
      model_part(mesh_object(1, unit_cube() + moved(unit_cube(), {0.5, 0.5, 0.5})), build_item(1));
  const auto prusa = [&](const std::string& type, int last = 23) {
    return scene_of(joined, {{"Metadata/Slic3r_PE_model.config",
                              fmt::format("<config><object id='1'><metadata key='name' value='clip'/>"
                                          "<volume firstid='0' lastid='11'/><volume firstid='12' lastid='{}'>"
                                          "<metadata key='name' value='pin'/><metadata key='volume_type' value='{}'/>"
                                          "</volume></object></config>",
                                          last, type)}});
  };
  const MeshScene both = prusa("ModelPart");
  REQUIRE(both.objects.size() == 2);
  CHECK(both.objects[1].name == "clip/pin");
  CHECK(both.objects[1].mesh.number(0) == 13);
  CHECK(prusa("SupportBlocker").skipped.at(0).name == "clip/pin");
  CHECK_THROWS_WITH(prusa("NegativeVolume"), Contains("negative part"));
  CHECK_THROWS_WITH(prusa("ModelPart", 22), Contains("do not match"));

  const auto bambu = [&](const std::string& subtype) {
    return scene_of(model_part(cube_object(1) + group_object(2, "<component objectid='1'/><component objectid='1'/>"),
                               build_item(2)),
                    {{"Metadata/model_settings.config",
                      "<config><object id='2'><part id='1' subtype='normal_part'><metadata key='name' value='lid'/>"
                      "</part><part id='1' subtype='" +
                          subtype + "'/></object></config>"}});
  };
  CHECK(bambu("normal_part").instances.size() == 2);
  CHECK(bambu("modifier_part").instances.size() == 1);
  CHECK(bambu("modifier_part").skipped.size() == 1);
  CHECK(bambu("modifier_part").objects.at(0).name == "lid");
  CHECK_THROWS_WITH(bambu("negative_part"), Contains("negative part"));

  CHECK(scene_of(model_part("<object id='1'><metadatagroup><metadata name='cura:anti_overhang_mesh'>True</metadata>"
                            "</metadatagroup><mesh>" +
                                mesh_elements(unit_cube()) + "</mesh></object>",
                            build_item(1)))
            .objects.empty());
}

TEST_CASE("3MF: instances are counted before they are made", "[scenes]") {
  const auto tower = [](int levels, int copies, const Soup& leaf = unit_cube()) {
    std::string resources = mesh_object(0, leaf);
    for (int id = 1; id <= levels; ++id) {
      std::string components;
      for (int i = 0; i < copies; ++i) components += fmt::format("<component objectid='{}'/>", id - 1);
      resources += group_object(id, components);
    }
    return scene_of(model_part(resources, build_item(levels)));
  };
  CHECK(tower(3, 4).instances.size() == 64);
  CHECK(tower(99, 1).instances.size() == 1);
  CHECK_THROWS_WITH(tower(100, 1), Contains("nested past the limit"));
  CHECK_THROWS_WITH(tower(70, 10), Contains("more often than the limit"));
  CHECK_THROWS_WITH(tower(70, 2), Contains("limit"));
  CHECK_THROWS_WITH(scene_of(model_part(group_object(1, "<component objectid='1'/>"), build_item(1))),
                    Contains("cycle"));
  std::set<Cell> row;
  for (int x = 0; x < 200; ++x) row.insert({x, 0, 0});
  CHECK_THROWS_WITH(as_one_mesh(tower(2, 100, polycube(row))), Contains("limit of 10000000"));
}

TEST_CASE("3MF: the numbers of deeply nested placements stay short", "[scenes]") {
  std::string resources = cube_object(0);
  for (int id = 1; id <= 40; ++id) {
    resources += group_object(
        id, fmt::format("<component objectid='{}' transform='1 1e-200 0 0 1 1e-200 1e-200 0 1 0 0 0'/>", id - 1));
  }
  const MeshScene scene = scene_of(model_part(resources, build_item(40)));
  CHECK_THAT(scene.notes.at(0), Contains("rounded to doubles"));
  CHECK(to_string(scene.instances.at(0).placement.rows[0][0]).size() < 1000);
  CHECK(scene.instances[0].placement.rows[1][0].nearest() * 1e200 == Approx(40));
}

TEST_CASE("3MF: faults of the package and of the model have a place and a cause", "[scenes]") {
  const std::string model = model_part(cube_object(1), build_item(1));
  const std::string whole = packaged(model);
  CHECK_THROWS_WITH(formats::parse_mesh(whole.substr(0, whole.size() - 30), MeshFormat::three_mf),
                    Contains("truncated"));
  std::string flipped = whole;
  flipped[100] ^= 1;
  CHECK_THROWS_WITH(formats::parse_mesh(flipped, {}), Contains("3D/main.model") && Contains("cannot be read"));
  CHECK_THROWS_WITH(formats::parse_mesh(formats::zip_archive_of({{"a.txt", "a"}}), MeshFormat::three_mf),
                    Contains("no 3MF"));
  CHECK_THAT(formats::parse_mesh(formats::zip_archive_of({{"a.model", model}}), {}).notes.at(0), Contains("a.model"));
  CHECK_THROWS_WITH(scene_of(model, {{"3d/MAIN.model", model}}), Contains("two members"));
  CHECK_THROWS_WITH(scene_of(model_part(cube_object(1), build_item(2))), Contains("no object 2"));
  CHECK_THROWS_WITH(scene_of(model_part(cube_object(1) + cube_object(1), "")), Contains("two objects"));
  CHECK_THROWS_WITH(scene_of(model_part(cube_object(1), build_item(1, "1 0 0"))), Contains("line 4") && Contains("12"));
  CHECK_THROWS_WITH(scene_of(model_part("", "", "unit='cubit'")), Contains("'cubit'"));
  CHECK_THROWS_WITH(scene_of(model_part("<object id='1'><mesh><triangles><triangle v1='0' v2='1' v3='2'/></triangles>"
                                        "</mesh></object>",
                                        "")),
                    Contains("3D/main.model: line 3") && Contains("vertex index 0"));
}

TEST_CASE("3MF: the fast way through plain rows reads what the general one reads", "[scenes]") {
  constexpr int count = 12'000;
  // A comment at the start leaves all the rows to the general way.
  const auto read = [](const std::string& first, const std::string& vertex, const std::string& triangle) {
    std::string vertices = first;
    std::string triangles = first;
    for (int i = 0; i < count; ++i) {
      vertices += fmt::format("{}\r\n <vertex x=\"{}\" y='-.5' z=\"{}e-3\" />", i == count - 9 ? vertex : "", i, i % 7);
      triangles += fmt::format("{}<triangle v1='{}' v2='{}' v3='0' p1='2' s:paint='a>'/>",
                               i == count / 2 ? triangle : "", i, i / 2);
    }
    return scene_of(model_part("<object id='1'><mesh><vertices>" + vertices + "</vertices><triangles>" + triangles +
                                   "</triangles></mesh></object>",
                               build_item(1)))
        .objects.at(0)
        .mesh;
  };
  for (const auto& [vertex, triangle] :
       ZipMembers{{"", ""},
                  {"<!-- <vertex x='1' y='1' z='1'/> -->", "<triangle v2='1' v1='2' v3='3'/>"},
                  {"<vertex x='+1' y='1' z='1'></vertex>", "<triangle v1='1' v2='2' v3='3' xmlns='x'/>"}}) {
    const solid::Mesh fast = read("", vertex, triangle);
    const solid::Mesh general = read("<!---->", vertex, triangle);
    CHECK(fast.facet_count() >= count);
    CHECK((fast.corners == general.corners));
    CHECK(std::ranges::equal(fast.vertices.rounded(), general.vertices.rounded()));
  }
  CHECK_THROWS_WITH(read("", "<vertex x='nan' y='1' z='1'/>", ""), Contains("line 11994") && Contains("NaN"));
  CHECK_THROWS_WITH(read("", "", "<triangle v1='12000' v2='1' v3='2'/>"), Contains("index 12000"));
  CHECK_THROWS_WITH(read("", "", "<triangle v1='0' v2='1' v3='2' v1='3'/>"), Contains("repeated"));
}

TEST_CASE("3MF: what is written reads back to the same doubles", "[scenes]") {
  const solid::Mesh mesh = to_mesh(fanned(mapped(box({1e-9, 0, 0}, {1, 2e20, 3}), tilted)));
  const solid::Mesh read = formats::parse_mesh(mesh_bytes(mesh, MeshFormat::three_mf), {}).mesh;
  CHECK(std::ranges::equal(read.vertices.rounded(), mesh.vertices.rounded()));
  CHECK(read.corners == mesh.corners);
  CHECK(formats::parse_mesh(mesh_bytes({}, MeshFormat::three_mf), {}).mesh.facet_count() == 0);
  const solid::Mesh polygons = to_mesh(unit_cube());
  const MeshScene two = formats::parse_scene(
      three_mf_bytes(std::vector<formats::WrittenObject>{{"<a> & \"b\"", &polygons}, {"", &mesh}}), {});
  CHECK(two.objects.at(0).name == "<a> & \"b\"");
  CHECK(two.objects.at(0).mesh.facet_count() == 12);
  CHECK(two.instances.size() == 2);
}

}  // namespace three_mf_test
}  // namespace solidspec::testing
