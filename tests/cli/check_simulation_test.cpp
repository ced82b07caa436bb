#include <catch2/catch.hpp>

#include "tests/support/urdf.hpp"

namespace solidspec::testing {
namespace simulation {

using Catch::Contains;

struct Simulated : MeshFolder {
  Run checked(const std::string& text, std::vector<std::string> options = {}) const {
    options.insert(options.begin(),
                   {"check", write("pkg/urdf/r.urdf", text), "--profile", "simulation", "--json", "-"});
    return run(options);
  }
  std::string notes(const std::string& text) const {
    const Run done = checked(text);
    CHECK(done.code == 0);
    return done.json()["results"][0]["notes"].dump();
  }
};

nlohmann::json witness_in(const Run& done, const std::string& id) {
  const nlohmann::json report = done.json();
  for (const auto& clause : report["results"][0]["clauses"]) {
    if (clause["id"] == id) return clause.at("witnesses").at(0);
  }
  return {};
}

/// The moments and the products are three words each.
std::string inertial(std::string_view mass, const std::string& moments, const std::string& products = "0 0 0") {
  std::istringstream words(moments + ' ' + products);
  std::string text = fmt::format("<inertial><mass value='{}'/><inertia", mass);
  for (const char* const name : {"ixx", "iyy", "izz", "ixy", "ixz", "iyz"}) {
    std::string word;
    words >> word;
    text += fmt::format(" {}='{}'", name, word);
  }
  return text + "/></inertial>";
}

std::string link_with(char name, std::string_view body) {
  return fmt::format("<link name='{}'>{}</link>\n", name, body);
}

std::string shape(std::string_view geometry, std::string_view role = "collision") {
  return fmt::format("<{0}><geometry>{1}</geometry></{0}>", role, geometry);
}

/// Link b, on line 2, turns on link a.
std::string turning(std::string_view body) { return urdf("a", link_with('b', body) + joint("j", "continuous", "ab")); }

TEST_CASE("the example arm is fit for simulation, with its SRDF") {
  const std::string srdf = SOLIDSPEC_SOURCE_DIR "/examples/arm.srdf";
  const Run done = run({"check", example_arm, "--profile", "simulation", "--srdf", srdf, "--json", "-"});
  CHECK(done.code == 0);
  CHECK(having(done, "holds").size() == 12);
  CHECK(done.json()["results"][0]["facts"]["profile"] == "simulation");
  CHECK(done.json()["results"][0]["notes"].empty());
}

TEST_CASE_METHOD(Simulated, "an inertia must be that of some body, to the digits that it is written with") {
  const auto passes = [&](const std::string& moments, const std::string& products = "0 0 0") {
    return having(checked(turning(inertial("1", moments, products)))).empty();
  };
  for (const char* const moments : {"1 1 2", "0 1 1", "0 0 0", "0.0083 0.0083 0.017", "8.33e-3 8.33e-3 1.67e-2",
                                    "0.000000 0.000833 0.000834", "-5e-20 0 0", "1e300 1e300 2e300"}) {
    INFO(moments);
    CHECK(passes(moments));
  }
  for (const char* const moments : {"1 1 3", "1 1 2.1", "1.000 1.000 2.010", "1e-9 1e-9 3e-9", "-0.0001 1 1", "1 0 0",
                                    "1e307 1e307 1.7e308", "1 1 nan", "1 1 1,5"}) {
    INFO(moments);
    CHECK_FALSE(passes(moments));
  }
  CHECK(passes("0.5 0.5 1", "-0.5 0 0"));
  CHECK_FALSE(passes("1 1 1", "0.6 0 0"));
  CHECK_FALSE(passes("1 1 1", "1 1 1"));
  CHECK_THAT(notes(turning(inertial("1", "0.0083 0.0083 0.017"))), Contains("more digits"));
  CHECK_THAT(notes(turning(inertial("1", "0 0 0"))), Contains("point mass"));
  CHECK_THAT(checked(turning(inertial("1", "2.00 2.00 2.00", "0.9 0.9 0.9"))).out, Contains("opposite signs"));

  const nlohmann::json witness = witness_in(checked(turning(inertial("1", "0.001 0.002 0.009"))), "robot.inertia");
  CHECK(witness["part"] == "b");
  CHECK(witness["lines"][0] == 2);
  CHECK(witness["measurement"].get<double>() == Approx(0.006));
}

TEST_CASE_METHOD(Simulated, "only a frame, or a base that stands still, may have a mass of zero") {
  const Counts one{{"robot.inertia", 1}};
  const std::string ball = shape("<sphere radius='1'/>");
  const std::string nothing = inertial("0", "0 0 0");
  const std::string heavy = inertial("10", "1 1 1");
  CHECK(having(checked(turning(inertial("-1", "1 1 1")))) == one);
  CHECK(having(checked(turning(inertial("inf", "1 1 1")))) == one);
  CHECK(having(checked(turning("<inertial><mass value='1'/></inertial>"))) == one);
  CHECK(having(checked(turning(inertial("0", "1 1 1")))) == one);
  CHECK(having(checked(turning(nothing + ball))) == one);
  CHECK_THAT(notes(turning(nothing)), Contains("joint 'j' moves no mass"));
  CHECK_THAT(notes(turning(ball)), Contains("no link has an <inertial>"));
  CHECK_THAT(notes(urdf("", link_with('a', inertial("0", "1 1 1") + ball))), Contains("stands still"));

  const auto carrying = [&](const std::string& body, std::string_view type) {
    return urdf("a",
                link_with('b', body) + link_with('c', heavy) + joint("j", "continuous", "ab") + joint("k", type, "bc"));
  };
  CHECK(notes(carrying(nothing + ball, "continuous")) == "[]");
  CHECK(notes(carrying("", "floating")) == "[]");
  const std::string placeholder = inertial("1e-6", "1e-6 1e-6 1e-6", "1e-6 1e-6 1e-6");
  CHECK_THAT(notes(carrying(placeholder, "fixed")), Contains("negligible"));
  CHECK(having(checked(carrying(placeholder, "continuous"))) == one);
  CHECK(having(checked(carrying(inertial("-1e-9", "0 0 0"), "fixed"))) == one);
}

TEST_CASE_METHOD(Simulated, "every visual and collision mesh must be found and read, but need not be tidy") {
  write("pkg/meshes/Cracked.obj", content_of(SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj"));
  write("pkg/meshes/empty.stl", "solid a\nendsolid a\n");
  write("pkg/meshes/other.fbx", "Kaydara FBX Binary");
  for (const std::string name : {"pointer.stl", "pointer.fbx"})
    write("pkg/meshes/" + name, "version https://git-lfs.github.com/spec/v1\n");
  const auto with = [&](const std::string& name, const std::vector<std::string>& options = {}) {
    return checked(turning(shape("<sphere radius='1'/>") + '\n' + shape("<mesh filename='" + name + "'/>", "visual")),
                   options);
  };
  const auto fault = [&](const std::string& name) -> std::string {
    const Run done = with(name);
    CHECK(having(done) == Counts{{"robot.meshes-resolve", 1}});
    const nlohmann::json witness = witness_in(done, "robot.meshes-resolve");
    CHECK(witness["part"] == "b");
    CHECK(witness["lines"][0] == 3);
    return witness["message"];
  };
  const Run untidy = checked(turning(shape("<mesh filename='package://pkg/meshes/Cracked.obj'/>")));
  CHECK(untidy.code == 0);
  CHECK(untidy.json()["results"].size() == 1);
  CHECK_THAT(fault("package://pkg/meshes/absent.stl"), Contains("not found"));
  CHECK_THAT(fault("package://pkg/Meshes/cracked.OBJ"), Contains("meshes/Cracked.obj") && Contains("letter case"));
  CHECK_THAT(fault("..\\meshes\\Cracked.obj"), Contains("slashes"));
  CHECK_THAT(fault("meshes/Cracked.obj"), Contains("put '../' before"));
  CHECK_THAT(fault("file:///home/nobody/a.stl"), Contains("any machine"));
  CHECK_THAT(fault("${folder}/a.stl"), Contains("xacro"));
  CHECK_THAT(fault("../meshes/empty.stl"), Contains("no faces"));
  CHECK_THAT(fault("../meshes/pointer.stl"), Contains("git lfs pull"));
  CHECK_THAT(fault("../meshes/pointer.fbx"), Contains("git lfs pull"));
  CHECK_THAT(fault("../meshes/absent.fbx"), Contains("not found"));

  const Run other = with("../meshes/other.fbx");
  CHECK(other.code == 0);
  CHECK(other.json()["results"][0]["skipped"][0]["name"] == "../meshes/other.fbx");
  CHECK_THAT(with("package://meshes/Cracked.obj").out, Contains("not in a ROS package"));
  save("far/away/tools/cube.off", unit_cube());
  const Run unsought = with("package://tools/cube.off");
  CHECK(unsought.code == 3);
  CHECK_THAT(witness_in(unsought, "robot.meshes-resolve")["message"],
             Contains("'tools'") && Contains("--package-path"));
  CHECK(with("package://tools/cube.off", {"--package-path", *this / "far/away"}).code == 0);
  CHECK(with("model://tools/cube.off", {"--package-path", *this / "far/away"}).code == 0);
}

TEST_CASE_METHOD(Simulated, "numbers that are seldom meant are noted, and fail nothing") {
  const auto of_joint = [&](std::string_view type, const std::string& body) {
    return notes(urdf("ab", joint("j", type, "ab", body)));
  };
  CHECK_THAT(of_joint("revolute", "<limit effort='0' velocity='0' lower='0' upper='0'/>"),
             Contains("zero as its effort") && Contains("zero as its velocity") && Contains("range of zero"));
  CHECK_THAT(of_joint("continuous", "<limit effort='-1' velocity='1'/>"), Contains("-1 as its effort"));
  CHECK_THAT(of_joint("revolute", limit(-90, 166.5)), Contains("degrees"));
  for (const double turns : {6.98, 12.5664, 47.1239, 1e4})
    CHECK_THAT(of_joint("revolute", limit(-turns, turns)), !Contains("degrees"));
  CHECK_THAT(of_joint("fixed", "<origin rpy='0 90 0'/>"), Contains("degrees"));
  CHECK_THAT(of_joint("fixed", "<origin xyz='0 0 400'/>"), Contains("millimetres"));
  CHECK_THAT(of_joint("prismatic", limit(0, 250)), Contains("millimetres"));

  save("pkg/urdf/cube.off", unit_cube());
  const auto scaled = [&](std::string_view scale, const std::string& more = "") {
    return notes(turning(more + shape(fmt::format("<mesh filename='cube.off' scale='{0} {0} {0}'/>", scale))));
  };
  CHECK_THAT(scaled("120"), Contains("120 m long") && Contains("0.001"));
  CHECK_THAT(scaled("0.0001"), Contains("as if they were millimetres"));
  CHECK(scaled("1", inertial("1", "1 1 1")) == "[]");
  CHECK_THAT(scaled("0.1", inertial("1", "1 1 1")), Contains("far too large"));
}

TEST_CASE_METHOD(Simulated, "the default profile notes an impossible inertia, and knows when to point to simulation") {
  const auto by_default = [&](const std::string& text) { return run({"check", write("r.urdf", text)}); };
  const Run impossible = by_default(turning(inertial("1", "1 1 nan")));
  CHECK(impossible.code == 0);
  CHECK_THAT(impossible.out, Contains("1 link has an impossible mass or inertia"));

  const std::string pointer = "--profile simulation asks";
  const std::string apart = link_with('a', shape("<sphere radius='1'/>")) +
                            link_with('b', shape("<sphere radius='1'/>")) +
                            joint("j", "continuous", "ab", "<origin xyz='3 0 0'/>");
  CHECK_THAT(by_default(urdf("", apart)).out, Contains(pointer));
  CHECK(checked(urdf("", apart)).code == 0);
  CHECK_THAT(by_default(urdf("c", apart)).out, !Contains(pointer));
  write("cracked.obj", content_of(SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj"));
  CHECK_THAT(by_default(turning(shape("<mesh filename='cracked.obj'/>"))).out, Contains(pointer));
  CHECK_THAT(by_default(turning("")).out, !Contains(pointer));
}

TEST_CASE_METHOD(Simulated, "a simulation allows for a mimic's rounded limits, and the default profile does not") {
  const auto up_to = [](double high) {
    return urdf("abc", joint("j", "revolute", "ab", limit(0, 0.6)) +
                           joint("k", "revolute", "bc", limit(0, high) + "<mimic joint='j' multiplier='1.334'/>"));
  };
  CHECK(checked(up_to(0.8)).code == 0);
  CHECK(having(checked(up_to(0.79))) == Counts{{"robot.mimics-within-limits", 1}});
  CHECK(run({"check", write("r.urdf", up_to(0.8))}).code == 1);
}

TEST_CASE_METHOD(Simulated, "what follows a zero byte is passed over only after the end of the XML") {
  const std::string zero(1, '\0');
  CHECK(checked("<?xml version='1.0'?><!-- <a> -->" + urdf("a", "") + zero + "</old>").code == 0);
  CHECK_THAT(checked(urdf("a", zero)).out, Contains("a zero byte"));
}

TEST_CASE_METHOD(Simulated, "the faults of a robot's structure name their link or joint") {
  const Run done = checked(urdf("abb", joint("j", "revolute", "ac", limit(2, -1))));
  CHECK(witness_in(done, "robot.unique-names")["part"] == "b");
  CHECK(witness_in(done, "robot.tree")["part"] == "j");
  CHECK(witness_in(done, "robot.ordered-limits")["measurement"] == 3);
}

TEST_CASE_METHOD(Simulated, "a baseline forgives a link's fault on another line, and not in another link") {
  const std::string wrong = inertial("1", "1 1 3") + shape("<mesh filename='absent.stl'/>");
  const std::vector<std::string> baseline{"--baseline", write("known.json", checked(turning(wrong)).out)};
  CHECK(checked("\n\n" + turning(wrong), baseline).code == 0);
  CHECK(checked(urdf("a", link_with('c', wrong) + joint("j", "continuous", "ac")), baseline).code == 1);
}

TEST_CASE_METHOD(Simulated, "for simulation, a folder stands for its URDF files") {
  write("pkg/meshes/cracked.obj", content_of(SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj"));
  write("pkg/urdf/z.xacro", urdf("a", "<xacro:arm/>"));
  const std::vector<std::string> command{"check", *this / "pkg", "--profile", "simulation", "--json", "-"};
  const Run none = run(command);
  CHECK(none.code == 2);
  CHECK_THAT(none.out, Contains("holds no URDF file"));
  write("pkg/urdf/r.urdf", urdf("a", ""));
  const Run one = run(command);
  CHECK(one.code == 0);
  CHECK(one.json()["results"].size() == 1);
  CHECK_THAT(one.json()["results"][0]["skipped"].dump(), Contains("z.xacro") && Contains("1 file that is no robot"));
  CHECK(run({"check", *this / "pkg/meshes/cracked.obj", "--profile", "simulation"}).code == 1);
}

TEST_CASE_METHOD(Simulated, "a link's mesh is taken in metres, with its objects apart and its up axis ignored") {
  // Two tetrahedra that overlap, with the corner (0, 0, 0) and (0, 0, 0.5 m), and edges of 1 m along the axes.
  write("two.dae", R"(<COLLADA version="1.4.1"><asset><unit meter="0.01"/><up_axis>Y_UP</up_axis></asset>
    <library_geometries><geometry id="g"><mesh>
    <source id="s"><float_array id="f" count="12">0 0 0 100 0 0 0 100 0 0 0 100</float_array>
    <technique_common><accessor source="#f" count="4" stride="3"><param name="X" type="float"/>
    <param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
    <vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
    <triangles count="4"><input semantic="VERTEX" source="#v" offset="0"/><p>0 2 1 0 1 3 0 3 2 1 2 3</p></triangles>
    </mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="all">
    <node><instance_geometry url="#g"/></node><node><translate>0 0 50</translate><instance_geometry url="#g"/></node>
    </visual_scene></library_visual_scenes><scene><instance_visual_scene url="#all"/></scene></COLLADA>)");
  const auto at = [&](std::string_view mesh, std::string_view origin) {
    const std::string robot =
        urdf("", link_with('a', shape(fmt::format("<mesh filename='{}'/>", mesh))) +
                     link_with('b', shape("<sphere radius='0.01'/>")) +
                     joint("j", "continuous", "ab", fmt::format("<origin xyz='{}'/><axis xyz='0 0 1'/>", origin)));
    return run({"check", write("r.urdf", robot), "--link-meshes", "all", "--json", "-"});
  };
  CHECK(having(at("two.dae", "0.1 0.1 1.2"), "holds").contains("robot.revolute-connected"));
  CHECK(witness_in(at("two.dae", "0.1 0.1 2.31"), "robot.revolute-connected")["measurement"].get<double>() ==
        Approx(1));
  CHECK_THAT(run({"run", "union", *this / "two.dae", *this / "two.dae", "-o", *this / "two.3mf"}).out,
             Contains("is in millimetres and an operand in metres"));
  const Run by_default = run({"check", *this / "r.urdf"});
  CHECK(by_default.code == 0);
  CHECK_THAT(by_default.out, Contains("skipped") && Contains("--link-meshes all"));

  // The same tetrahedron in metres. Turned to z up, it lies where y is negative.
  write("one.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                  {"bufferView": 0, "byteOffset": 48, "componentType": 5121, "count": 12, "type": "SCALAR"}],
    "bufferViews": [{"buffer": 0, "byteLength": 60}], "buffers": [{"byteLength": 60, "uri": "one.bin"}]})");
  std::string buffer(48, '\0');
  for (const std::size_t one : {3U, 7U, 11U}) buffer.replace(4 * one + 2, 2, "\x80\x3F");
  write("one.bin", buffer + std::string{0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});
  CHECK_THAT(at("one.gltf", "0.1 -0.1 0.1").out, Contains("are turned") && !Contains("violated\""));
  CHECK_THAT(at("one.gltf", "0.1 0.1 0.1").out, Contains("taken as written") && !Contains("violated\""));
  CHECK(at("one.gltf", "-0.1 0.1 0.1").code == 1);

  write("draco.gltf", R"({"asset": {"version": "2.0"}, "extensionsRequired": ["KHR_draco_mesh_compression"]})");
  for (const Run& done : {at("draco.gltf", "0 0 0"), checked(turning(shape("<mesh filename='../../draco.gltf'/>")))}) {
    CHECK(done.code == 0);
    CHECK_THAT(done.json()["results"][0]["skipped"].dump(), Contains("Draco"));
  }
}

struct WithSrdf : Scratch {
  std::string robot =
      write("robots/r.urdf", urdf("abcd", joint("elbow", "revolute", "ab", limit(-1, 1)) +
                                              joint("wheel", "continuous", "bc") + joint("mount", "fixed", "cd")));

  /// The entries start on line 2.
  Run checked(const std::string& entries) const {
    return run({"check", robot, "--srdf",
                write("r.srdf", "<robot name='r'><group name='arm'/>\n" + entries + "</robot>"), "--json", "-"});
  }
};

TEST_CASE_METHOD(WithSrdf, "every name in an SRDF must resolve") {
  for (const char* const entry :
       {"<group name='g'><link name='x'/></group>", "<group name='g'><joint name='a'/></group>",
        "<group name='g'><chain base_link='a' tip_link='x'/></group>", "<group name='g'><group name='x'/></group>",
        "<group_state name='s' group='x'/>",
        "<group_state name='s' group='arm'><joint name='x' value='0'/></group_state>",
        "<end_effector name='e' group='arm' parent_link='x'/>", "<end_effector name='e' group='x' parent_link='a'/>",
        "<end_effector name='e' group='arm' parent_link='a' parent_group='x'/>", "<passive_joint name='x'/>",
        "<virtual_joint name='v' type='fixed' parent_frame='world' child_link='x'/>",
        "<disable_collisions link1='a' link2='x'/><disable_collisions link1='x' link2='b'/>",
        "<enable_collisions link1='x' link2='a'/>", "<disable_default_collisions link='x'/>",
        "<joint_property joint_name='x' property_name='p' value='1'/>", "<link_sphere_approximation link='x'/>"}) {
    INFO(entry);
    CHECK(having(checked(entry)) == Counts{{"srdf.names-resolve", 1}});
  }
  const nlohmann::json witness = witness_in(checked("<passive_joint name='elbwo'/>"), "srdf.names-resolve");
  CHECK_THAT(witness["message"], Contains("r.srdf") && Contains("did you mean 'elbow'"));
  CHECK(witness["lines"][0] == 2);
  CHECK(having(checked("<group name='arm'/>")) == Counts{{"srdf.groups-defined", 1}});
  CHECK(having(checked(
            "<group name='f'><group name='g'/></group><group name='g'><group name='arm'/><group name='f'/></group>")) ==
        Counts{{"srdf.groups-defined", 1}});
  CHECK(
      checked("<group name='f'><group name='g'/><group name='arm'/></group><group name='g'><group name='arm'/></group>")
          .code == 0);
}

TEST_CASE_METHOD(WithSrdf, "a named state gives each joint values that it can take") {
  const auto state = [&](std::string_view name, std::string_view value) {
    return checked(
        fmt::format("<virtual_joint name='fly' type='floating' parent_frame='w' child_link='a'/>"
                    "<group_state name='s' group='arm'><joint name='{}' value='{}'/></group_state>",
                    name, value));
  };
  for (const auto& [name, value] : {std::pair("elbow", "1.000001"),
                                    {"wheel", "40"},
                                    {"wheel", "0 1"},
                                    {"mount", "3"},
                                    {"fly", "1 2 3 0 0 0.71 0.71"},
                                    {"root_joint", "0 0 1 0 0 0 1"}}) {
    INFO(name << " " << value);
    CHECK(state(name, value).code == 0);
  }
  for (const auto& [name, value] :
       {std::pair("elbow", "-1.001"), {"elbow", "0 0"}, {"fly", "0"}, {"fly", "0 0 0 0 0 0 0"}}) {
    INFO(name << " " << value);
    CHECK(having(state(name, value)) == Counts{{"srdf.states-within-limits", 1}});
  }
  CHECK(having(checked("<group_state name='s'><joint name='elbow' value='2'/></group_state>")) ==
        Counts{{"srdf.states-within-limits", 1}});
  const nlohmann::json witness = witness_in(state("elbow", "1.5"), "srdf.states-within-limits");
  CHECK(witness["measurement"] == 0.5);
  CHECK(witness["part"] == "elbow");
}

TEST_CASE_METHOD(WithSrdf, "an SRDF that cannot be read is an error with its name and line, and is never overwritten") {
  const auto error = [&](const std::string& entries) {
    const Run done = checked(entries);
    CHECK(done.code == 2);
    CHECK(having(done, "holds").contains("robot.tree"));
    return done.json()["results"][0].value("error", "");
  };
  CHECK_THAT(error("<disable_collisions link1='a' lnk2='b'/>"), Contains("r.srdf: line 2") && Contains("no link2"));
  CHECK_THAT(error("<group_state name='s' group='arm'><joint name='elbow' value='0,5'/></group_state>"),
             Contains("'0,5'"));
  CHECK_THAT(error("<virtual_joint name='v' type='loose' parent_frame='w' child_link='a'/>"), Contains("'loose'"));
  CHECK_THAT(error("<group name='${arm}'/>"), Contains("xacro"));
  CHECK_THAT(error("<link name='a'/>"), Contains("URDF, not SRDF"));
  CHECK_THAT(checked("<disable_collision/>").out, Contains("did you mean 'disable_collisions'"));
  const std::string srdf = *this / "r.srdf";
  CHECK_THAT(run({"check", srdf, "--json", "-"}).out, Contains("give it to --srdf"));
  const std::string before = content_of(srdf);
  CHECK(run({"check", robot, "--srdf", srdf, "--json", srdf}).code == 2);
  CHECK(run({"check", *this / "absent.urdf", "--srdf", srdf, "--html", srdf}).code == 2);
  CHECK(content_of(srdf) == before);
  CHECK(run({"check", robot, "--srdf", *this / "absent.srdf"}).code == 2);
}

TEST_CASE_METHOD(WithSrdf, "among several robots, an SRDF is for those with its name") {
  const std::string other = write("robots/s.urdf", "<robot name='s'><link name='z'/></robot>");
  const auto srdf_for = [&](std::string_view name) {
    return write("r.srdf", fmt::format("<robot name='{}'><passive_joint name='wheel'/></robot>", name));
  };
  const Run both = run({"check", *this / "robots", "--srdf", srdf_for("r"), "--json", "-"});
  CHECK(both.code == 0);
  CHECK(having(both, "holds").contains("srdf.names-resolve"));
  CHECK_THAT(both.json()["results"][1]["skipped"].dump(), Contains("is for the robot 'r'"));
  CHECK(run({"check", other, "--srdf", srdf_for("r")}).code == 1);
  CHECK(run({"check", *this / "robots", "--srdf", srdf_for("neither")}).code == 1);
}

}  // namespace simulation
}  // namespace solidspec::testing
