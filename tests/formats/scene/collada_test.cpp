#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "formats/scene/scene.hpp"
#include "tests/formats/scene/node_scenes.hpp"
#include "tests/support/program.hpp"

namespace solidspec::testing::collada {
namespace {

using Catch::Contains;
using formats::SceneDraft;
using Bounds = std::vector<double>;

// The tetrahedron with legs 1, 2 and 3, whose volume is 1.
const std::string tips = "0 0 0 1 0 0 0 2 0 0 0 3";
const std::string sides = "0 2 1\n0 1 3\n0 3 2\n1 2 3";
const std::string vertex = R"(<input semantic="VERTEX" source="#v" offset="0"/>)";
const std::string instance = R"(<instance_geometry url="#g"/>)";

std::string source(const std::string& id, const std::string& values, const std::string& params,
                   const std::string& array = "float_array") {
  return fmt::format(R"(<source id="{0}"><{3} id="{0}-all">{1}</{3}><technique_common><accessor source="#{0}-all">{2})"
                     "</accessor></technique_common></source>",
                     id, values, params, array);
}

std::string triangles(const std::string& indices) {
  return "<triangles>" + vertex + "<p>" + indices + "</p></triangles>";
}

/// All use the same ids within, as some exporters do.
std::string geometry(const std::string& id, const std::string& primitives, const std::string& points = tips) {
  return fmt::format(R"(<geometry id="{}"><mesh>{}<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>)"
                     "\n{}</mesh></geometry>",
                     id, source("p", points, R"(<param name="X"/><param name="Y"/><param name="Z"/>)"), primitives);
}

struct File {
  std::string asset = {};
  std::string geometries = geometry("g", triangles(sides));
  std::string libraries = {};
  std::string node = instance;

  std::string text() const {
    return fmt::format(R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset>{}</asset>
<library_geometries>{}</library_geometries>{}
<library_visual_scenes><visual_scene id="s"><node name="part">{}</node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>)",
                       asset, geometries, libraries, node);
  }

  SceneDraft read() const { return formats::read_collada({text()}); }

  /// With pieces of the text replaced.
  SceneDraft read(const std::vector<std::pair<std::string, std::string>>& changes) const {
    std::string changed = text();
    for (const auto& [old, fresh] : changes) changed.replace(changed.find(old), old.size(), fresh);
    return formats::read_collada({changed});
  }

  int exit_code() const { return run({"check", Scratch().write("a.dae", text())}).code; }
};

TEST_CASE("planarity is a length as placed for a COLLADA operand too", "[collada]") {
  // A pyramid whose base is about 0.05 off its plane, and 50 as placed.
  const File file{
      .asset = "<unit meter='1000.1'/>",
      .geometries = geometry(
          "g", "<polylist>" + vertex + "<vcount>4 3 3 3 3</vcount><p>0 3 2 1 0 1 4 1 2 4 2 3 4 3 0 4</p></polylist>",
          "0 0 0 1 0 0 1 1 0.2 0 1 0 0.5 0.5 2")};
  const Scratch folder;
  const std::string path = folder.write("a.dae", file.text());
  CHECK(run({"run", "union", path, path, "--planarity", "1"}).code != 0);
  CHECK(run({"run", "union", path, path, "--planarity", "500"}).code == 0);
}

TEST_CASE("every kind of COLLADA primitive gives the same solid", "[collada]") {
  const std::string second =
      R"(<input semantic="NORMAL" source="#none" offset="0"/><input semantic="VERTEX" source="#v" offset="1"/>)";
  const std::vector<std::string> kinds{
      triangles("0 2 1 0 1 3<!-- and -->0 3 2 1 2 3"),
      "<triangles count='4'>" + second + "<p>9 0 9 2 9 1 -1 0 9 1 9 3 9 0 9 3 9 2 9 1 9 2 9 3</p></triangles>",
      "<polylist>" + vertex + "<vcount>3 3 3 3 2</vcount><p>" + sides + " 0 1</p></polylist><triangles count='0'/>",
      "<polygons>" + vertex + "<p>0 2 1</p><p>0 1 3</p><p>0 3 2</p><p>1 2 3</p></polygons><lines/>",
      "<tristrips>" + vertex + "<p>0 2 1 3 3 0 0 1 3</p><p>0 3 2</p></tristrips>",
      "<trifans>" + vertex + "<p>3 0 1 2 0</p><p>0 2 1</p></trifans>"};
  for (const std::string& primitives : kinds) {
    INFO(primitives);
    const File file{.geometries = geometry("g", primitives)};
    CHECK(placed_volume(file.read()) == 1);
    CHECK(file.exit_code() == 0);
  }
  CHECK(File().read().notes.empty());
  CHECK(File().read().objects.at(0).draft.mesh.lines == Buffer<std::uint32_t>{3, 4, 5, 6});
  CHECK(formats::looks_like_collada(File().text()));
  CHECK_FALSE(formats::looks_like_collada("# made from <COLLADA>\nv 0 0 0\n"));
}

TEST_CASE("a COLLADA polygon with a hole is tiled the way that it runs", "[collada]") {
  const auto file = [](const std::string& outer, const std::string& hole) {
    return File{.geometries =
                    geometry("g", "<polygons>" + vertex + "<ph><p>" + outer + "</p><h>" + hole + "</h></ph></polygons>",
                             "0 0 3 4 0 3 4 4 3 0 4 3  1 1 3 3 1 3 1 3 3  5 0 3 6 0 3 5 1 3")};
  };
  // The cone from the origin has a volume equal to the area.
  CHECK(placed_volume(file("0 1 2 3", "4 5 6").read()) == 14);
  CHECK(placed_volume(file("3 2 1 0", "4 5 6").read()) == -14);
  CHECK(has_note(file("0 1 2 3", "6 5 4").read(), "judged as triangles"));
  for (const char* hole : {"7 8 9", "4 7 6", "0 5 6"})
    CHECK_THROWS_WITH(file("0 1 2 3", hole).read(), Contains("<ph>: the polygon's holes must lie inside"));
}

TEST_CASE("a COLLADA accessor has an offset, a stride and gaps", "[collada]") {
  const File file{.geometries = geometry("g", triangles(sides), "7  0 7 0 0 7  1 7 0 0 7  0 7 2 0 7  0 7 0 6 7")};
  const SceneDraft scene = file.read({{"<accessor", "<accessor offset='1' stride='5' count='4'"},
                                      {R"(<param name="Y"/>)", R"(<param/><param name="Y"/>)"}});
  CHECK(placed_bounds(scene) == Bounds{0, 0, 0, 1, 2, 6});
}

TEST_CASE("COLLADA transformations apply from the last to the first", "[collada]") {
  const auto bounds = [](const std::string& steps) { return placed_bounds(File{.node = steps + instance}.read()); };
  CHECK(bounds("<translate>10 0 0</translate><rotate>0 0 1 90</rotate><scale>5 1 1</scale>") ==
        Bounds{8, 0, 0, 10, 5, 3});
  CHECK(bounds("<matrix>0 -1 0 10 5 0 0 0 0 0 1 0 0 0 0 1</matrix>") == Bounds{8, 0, 0, 10, 5, 3});
  CHECK(bounds("<lookat>10 0 0 0 0 0 0 0 1</lookat>") == Bounds{10, 0, 0, 13, 1, 2});
  CHECK(bounds("<skew>45 0 1 0 1 0 0</skew>") == Bounds{0, 0, 0, 2, 2, 3});
  CHECK(bounds("<rotate>0 0 0 0</rotate><node><lookat>0 0 0 0 0 0 0 0 0</lookat></node>") == Bounds{0, 0, 0, 1, 2, 3});
  CHECK(File{.node = "<scale>-1 1 1</scale><rotate>1 2 3 37</rotate>" + instance}.exit_code() == 0);
}

TEST_CASE("COLLADA units and up axes", "[collada]") {
  const File file{.asset = "<unit meter='0.0254'/><up_axis>Y_UP</up_axis>"};
  CHECK(file.read().unit == Rational(254) / 10000);
  CHECK(placed_bounds(file.read()) == Bounds{0, 0, 0, 1, 2, 3});
  CHECK(file.read().upright({1, 2, 3}) == ExactPoint{1, -3, 2});
  CHECK(File{.asset = "<up_axis> X_UP </up_axis>"}.read().upright({1, 2, 3}) == ExactPoint{-2, -3, 1});
  CHECK(File().read().upright({1, 2, 3}) == ExactPoint{1, 2, 3});

  const Scratch scratch;
  const std::string path = scratch.write("a.dae", file.text());
  CHECK(formats::read_scene(path).instances.at(0).placement({0, 1, 0}) == ExactPoint{0, 0, 1});
  CHECK(formats::read_scene(path, formats::UpAxis::ignored).instances.at(0).placement({0, 1, 0}) ==
        ExactPoint{0, 1, 0});

  const std::string own = "<asset><unit meter='0.254'/><up_axis>Z_UP</up_axis></asset>";
  CHECK(placed_bounds(file.read({{"<mesh>", own + "<mesh>"}})) == Bounds{0, 0, -20, 10, 30, 0});
  const SceneDraft moved = file.read({{instance, own + "<translate>0 0 1</translate>" + instance}});
  CHECK(placed_bounds(moved) == Bounds{0, 10, 0, 1, 12, 3});
  CHECK(has_note(moved, "a unit or an up axis of their own"));
}

TEST_CASE("COLLADA nodes are instanced, within limits", "[collada]") {
  File file{.libraries = "<library_nodes><node id='bolt'>" + instance + "</node></library_nodes>",
            .node =
                "<node name='a'><instance_node url='#bolt'/></node>"
                "<node name='b'><translate>5 0 0</translate><instance_node url='#bolt'/></node>"};
  const SceneDraft scene = file.read();
  CHECK(scene.objects.size() == 1);
  CHECK(placed_bounds(scene) == Bounds{0, 0, 0, 6, 2, 3});
  CHECK(scene.instances.at(1).name == "b/bolt");
  CHECK_THROWS_WITH(file.read({{instance, "<instance_node url='#bolt'/>"}}), Contains("cycle"));

  const auto chain = [](int length, const std::string& step) {
    File made{.node = "<instance_node url='#n0'/>"};
    for (int i = 0; i < length; ++i)
      made.libraries += fmt::format("<node id='n{}'>{}</node>", i, fmt::format(fmt::runtime(step), i + 1));
    made.libraries =
        fmt::format("<library_nodes>{}<node id='n{}'>{}</node></library_nodes>", made.libraries, length, instance);
    return made;
  };
  CHECK_THROWS_WITH(chain(40, "<instance_node url='#n{0}'/><instance_node url='#n{0}'/>").read(),
                    Contains("1000000 instances"));
  CHECK_THROWS_WITH(chain(200, "<instance_node url='#n{0}'/>").read(), Contains("deeper than the limit of 100"));
}

TEST_CASE("a COLLADA file may lack its scene, and what the scene lacks is named", "[collada]") {
  const File file{.geometries = geometry("g", triangles(sides)) + "<geometry id='rail'><spline/></geometry>"};
  CHECK(file.read().skipped.at(0).name == "rail");
  const std::pair<std::string, std::string> no_scene{R"(<instance_visual_scene url="#s"/>)", ""};
  CHECK(placed_volume(file.read({no_scene})) == 1);
  const SceneDraft bare = File().read({no_scene, {"<visual_scene", "<!--"}, {"</visual_scene>", "-->"}});
  CHECK(placed_volume(bare) == 1);
  CHECK(has_note(bare, "has no scene"));
  CHECK_THROWS_WITH(file.read({{"#g", "#rail"}}), Contains("<spline>: splines and B-reps are not read"));
  CHECK_THROWS_WITH(file.read({{instance, ""}}), Contains("shows no faces"));
}

TEST_CASE("the geometries of a COLLADA node are one object where they complete each other", "[collada]") {
  const std::string other = "<instance_geometry url='#h'/>";
  const std::string halves = geometry("g", triangles("0 2 1 0 1 3")) + geometry("h", triangles("0 3 2 1 2 3"));
  const File split{.geometries = halves, .node = instance + other};
  CHECK(split.read().objects.at(0).name == "g and h");
  CHECK(split.exit_code() == 0);
  CHECK(File{.geometries = halves, .node = instance + "<node>" + other + "</node>"}.read().objects.size() == 2);

  const File crossing{.geometries = halves + geometry("k", triangles(sides), "0.1 0.1 0.1 2 0 0 0 3 0 0 0 4"),
                      .node = instance + "<instance_geometry url='#k'/>" + other};
  CHECK(crossing.read().instances.size() == 2);
  CHECK(crossing.read().objects.at(0).name == "g and h");
  CHECK(crossing.read().instances.at(1).name == "part/k");

  const File hollow{.geometries = geometry("g", triangles(sides), "-1 -1 -1 9 -1 -1 -1 9 -1 -1 -1 9") +
                                  geometry("h", triangles("1 2 0 3 1 0 2 3 0 3 2 1")),
                    .node = instance + other};
  CHECK(hollow.read().instances.size() == 1);
  CHECK(hollow.exit_code() == 0);
}

TEST_CASE("only SketchUp's faces may be there once for each side", "[collada]") {
  const std::string backs = "1 2 0 1 0 3 2 3 0 3 2 1";
  File file{.geometries = geometry("g", triangles(sides) + triangles(backs))};
  CHECK(file.exit_code() == 1);
  file.asset = "<contributor><authoring_tool>SketchUp 21.0</authoring_tool></contributor>";
  CHECK(placed_volume(file.read()) == 1);
  CHECK(has_note(file.read(), "once for each side"));
  CHECK(file.exit_code() == 0);
  CHECK(file.read({{backs, "1 2 0 1 0 3"}}).objects.at(0).draft.mesh.facet_count() == 6);
}

TEST_CASE("COLLADA morphs and skins give the shape that is shown", "[collada]") {
  const std::string one = "<param name='A'/>";
  const std::string morph = "<controller id='m'><morph source='#g'>" + source("t", "long", one, "IDREF_array") +
                            source("w", "0.5", one) +
                            "<targets><input semantic='MORPH_TARGET' source='#t'/><input semantic='MORPH_WEIGHT' "
                            "source='#w'/></targets></morph></controller>";
  const std::string skin =
      "<controller id='k'><skin source='#m'><bind_shape_matrix>1 0 0 0 0 2 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>" +
      source("j", "hip knee", one, "Name_array") + source("w", "1 0.5", one) +
      source("i", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1  1 0 0 0 0 1 0 0 0 0 1 -3 0 0 0 1",
             "<param name='T' type='float4x4'/>") +
      "<joints><input semantic='JOINT' source='#j'/><input semantic='INV_BIND_MATRIX' "
      "source='#i'/></joints><vertex_weights>"
      "<input semantic='JOINT' source='#j' offset='0'/><input semantic='WEIGHT' source='#w' offset='1'/>"
      "<vcount>1 1 1 2</vcount><v>0 0 0 0 0 0 0 1 1 1</v></vertex_weights></skin></controller>";
  File file{.geometries = geometry("g", triangles(sides)) + geometry("long", "", "0 0 0 5 0 0 0 2 0 0 0 3"),
            .libraries = "<library_controllers>" + morph + skin + "</library_controllers>",
            .node = "<instance_controller url='#m'/>"};
  CHECK(placed_volume(file.read()) == 3);
  CHECK(file.read().skipped.empty());
  CHECK(placed_bounds(file.read({{"<morph", "<morph method='RELATIVE'"}})) == Bounds{0, 0, 0, 3.5, 3, 4.5});

  file.node =
      "<node><scale>7 7 7</scale><instance_controller url='#k'><skeleton>#root</skeleton></instance_controller></node>"
      "<node id='root' sid='hip'><translate>10 0 0</translate><node sid='knee'><translate>0 0 "
      "3</translate></node></node>";
  CHECK(placed_bounds(file.read()) == Bounds{10, 0, 0, 13, 4, 3});
  CHECK(placed_bounds(file.read({{">0 0 3<", ">0 0 9<"}})) == Bounds{10, 0, 0, 13, 4, 6});
  CHECK_THROWS_WITH(file.read({{"sid='knee'", ""}}), Contains("joint 'knee' is no node"));
  CHECK_THROWS_WITH(file.read({{"<morph source='#g'", "<morph source='#k'"}}), Contains("only a skin of a morph"));
}

TEST_CASE("COLLADA is read as careless exporters write it", "[collada]") {
  const File commas{.asset = "<unit meter='0,01'/>",
                    .geometries = geometry("g", triangles(sides), "0 0 0 0,5 0 0 0 2 0 0 0 3")};
  CHECK(placed_volume(commas.read()) == 0.5);
  CHECK(commas.read().unit == Rational(1) / 100);
  CHECK(has_note(commas.read(), "decimal commas"));

  const File mailed{.asset = "<contributor><author>Ann <ann@example.org></author></contributor>"};
  CHECK(placed_volume(mailed.read()) == 1);
  CHECK(has_note(mailed.read(), "does not bear on the shape"));
  CHECK(placed_volume(File().read({{"id=\"g\"", "id=\"<a & b>\""}, {"#g", "#<a%20& b>"}})) == 1);
  CHECK(placed_volume(File().read({{"<mesh>", "<c:mesh>"}, {"</mesh>", "</c:mesh>"}, {"<?xml", "\n <?xml"}})) == 1);
}

TEST_CASE("what a COLLADA file gets wrong, or needs and is not read, is named with its line", "[collada]") {
  const auto [old, fresh, message] = GENERATE(table<std::string, std::string, std::string>({
      {"1.4.1", "1.3.0", "line 1: <COLLADA>: version '1.3.0' is not read"},
      {"</COLLADA>", "", "no well-formed XML"},
      {"<asset>", "<asset><unit meter='0'/>", "must be more than 0"},
      {"<asset>", "<asset><up_axis>UP</up_axis>", "expected X_UP, Y_UP or Z_UP"},
      {"0 0 3<", "0 0 NaN<", "line 2: <float_array>: expected a finite number, but found 'NaN'"},
      {"0 0 3<", "0 0.5 1,5<", "are mixed"},
      {"0 0 3<", "0 0 1,500<", "thousands separator"},
      {"<float_array", "<float_array count='13'", "its count is 13, but it has 12 numbers"},
      {"<accessor", "<accessor stride='2'", "stride of 2"},
      {"<accessor", "<accessor count='3'", "line 4: <p>: there is the vertex index 3, but 3 vertices"},
      {"1 2 3</p>", "1 2 -3</p>", "line 6: <p>: expected a whole number"},
      {"1 2 3</p>", "1 2</p>", "multiple of 3"},
      {"<triangles", "<triangles count='4000000000'", "its count is 4000000000, but it has 4"},
      {"<p>", "<input offset='4'/><p>", "call for 5 indices to a corner"},
      {"#g", "other.dae#g", "the external reference 'other.dae#g' is not read"},
      {"#g", "#h", "line 7: <instance_geometry>: it refers to '#h', but no <geometry> has that id"},
      {"<geometry", "<geometry id='g'/><geometry", "'g' is the id of both"},
      {"<mesh>", "<brep/><mesh>", "B-reps are not read"},
      {"<mesh>", "<convex_mesh convex_hull_of='#h'/><mesh>", "convex_hull_of is not read"},
      {"<instance_geometry", "<rotate>0 0 0 90</rotate><instance_geometry", "<rotate>: its axis is zero"},
      {"<instance_geometry", "<scale>2</scale><instance_geometry", "<scale>: expected 3 numbers, but found 1"},
  }));
  CHECK_THROWS_WITH(File().read({{old, fresh}}), Contains(message));
}

}  // namespace
}  // namespace solidspec::testing::collada
