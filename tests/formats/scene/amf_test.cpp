#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "formats/compression.hpp"
#include "formats/scene/scene.hpp"

namespace solidspec::formats {
namespace amf_test {

using Catch::Contains;

/// Two tetrahedra that share a face.
std::string amf(const std::string& rest, const std::string& in_vertex = "", const std::string& in_volume = "") {
  std::string text = "<?xml version='1.0'?>\n<amf unit='inch'><object id='1'><mesh><vertices>";
  for (const auto& [x, y, z] : std::vector<std::array<int, 3>>{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, -1}})
    text +=
        fmt::format("<vertex><coordinates><z>{}</z><x> {} </x><y>{}</y></coordinates>{}</vertex>", z, x, y, in_vertex);
  const auto triangles = [](int a, int b, int c, int d) {
    std::string all;
    for (const auto& [i, j, k] : std::vector<std::array<int, 3>>{{a, c, b}, {a, b, d}, {a, d, c}, {b, c, d}})
      all += fmt::format("<triangle><v1>{}</v1><v2>{}</v2><v3>{}</v3></triangle>", i, j, k);
    return all;
  };
  return text + "</vertices><volume><metadata type='Name'>top</metadata>" + triangles(0, 1, 2, 3) +
         "</volume><volume>" + in_volume + triangles(0, 2, 1, 4) +
         "</volume></mesh><metadata type='name'>gem</metadata></object>" + rest + "</amf>";
}

std::string constellation(int id, int of, const std::string& placement = "") {
  return fmt::format("<constellation id='{}'><instance objectid='{}'>{}</instance></constellation>", id, of, placement);
}

TEST_CASE("AMF: each volume is an object, plain, zipped or gzipped", "[scenes]") {
  for (const std::string& bytes : {amf(""), zip_archive_of({{"gem.AMF", amf("")}, {"note", ""}}), gzipped(amf(""))}) {
    const MeshScene scene = parse_scene(bytes, {});
    CHECK(scene.format == "amf");
    CHECK(scene.scale() == Rational(254) / 10);
    REQUIRE(scene.objects.size() == 2);
    CHECK(scene.objects[0].name == "gem/top");
    CHECK(scene.objects[1].name == "gem/volume 2");
    CHECK(scene.objects[1].mesh.vertices.size() == 4);
    CHECK(scene.instances.size() == 2);
  }
  CHECK(parse_scene(amf("", "", "<metadata type='slic3r.modifier'>1</metadata>"), {}).objects.size() == 1);
}

TEST_CASE("AMF: constellations turn about x, y and z, and then shift", "[scenes]") {
  const MeshScene scene = parse_scene(
      amf(constellation(3, 2, "<deltaz>5</deltaz>") + constellation(2, 1, "<deltax>10</deltax><rz>90</rz><rx>90</rx>")),
      {});
  REQUIRE(scene.instances.size() == 2);
  CHECK(scene.instances[0].placement({1, 2, 3}) == ExactPoint{13, 1, 7});
  const MeshScene sliced =
      parse_scene(amf("<metadata type='cad'>Slic3r 2.4</metadata>" +
                      constellation(1, 1, "<rz>1.5707963</rz><scalex>2</scalex><mirrorx>-1</mirrorx>")),
                  {});
  CHECK(sliced.instances.at(0).placement({1, 0, 0})[1].nearest() == Approx(-2));
}

TEST_CASE("AMF: neither a name nor a scale grows without bound", "[scenes]") {
  std::string text = amf("");
  text.insert(text.find("gem"), 5000, 'x');
  const std::string name = parse_scene(text, {}).objects.at(0).name;
  CHECK(name.size() < 120);
  CHECK(name.ends_with("xgem/top"));
  CHECK_THROWS_WITH(parse_scene(amf(constellation(2, 1, "<scale>1e200</scale><scale>1e200</scale>")), {}),
                    Contains("range of doubles"));
}

TEST_CASE("AMF: curved triangles, cycles and missing parts are refused", "[scenes]") {
  CHECK_THROWS_WITH(parse_scene(amf("", "<normal><nx>1</nx></normal>"), {}), Contains("curved triangles"));
  CHECK_THROWS_WITH(parse_scene(amf(constellation(2, 3) + constellation(3, 2)), {}), Contains("cycle"));
  CHECK_THROWS_WITH(parse_scene(amf(constellation(2, 9)), {}), Contains("'9'"));
  CHECK_THROWS_WITH(parse_scene(amf("", "", "<triangle><v1>0</v1><v2>1</v2></triangle>"), {}), Contains("v3"));
  CHECK_THROWS_WITH(parse_scene(amf("", "", "<triangle><v1>5</v1></triangle>"), {}),
                    Contains("line 2") && Contains("index 5"));
  CHECK_THROWS_WITH(parse_scene(amf("").substr(0, 400), {}), Contains("truncated"));
}

}  // namespace amf_test
}  // namespace solidspec::formats
