#include <catch2/catch.hpp>

#include "tests/support/urdf.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

struct Robots : Scratch {
  Run checked(const std::string& text, std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"check", write("r.urdf", text), "--json", "-"});
    return run(options);
  }
  Counts faults(const std::string& text) const { return having(checked(text)); }
};

std::string solid_link(char name, std::string_view origin, std::string_view geometry) {
  return fmt::format("<link name='{}'><collision><origin {}/><geometry>{}</geometry></collision></link>\n", name,
                     origin, geometry);
}

TEST_CASE("the example arm holds, with every moving joint judged against its geometry") {
  const Run done = run({"check", example_arm, "--json", "-"});
  CHECK(done.code == 0);
  CHECK(having(done, "holds").size() == 8);
  CHECK(done.json()["results"][0]["facts"]["joints_with_geometry"] == 6);
}

TEST_CASE_METHOD(Robots, "each flaw of a robot's structure violates its own clause") {
  const std::string ab = joint("j", "revolute", "ab", limit(-1, 1));
  CHECK(faults(urdf("abb", ab)) == Counts{{"robot.unique-names", 1}});
  CHECK(faults(urdf("abc", ab + joint("j", "fixed", "bc"))) == Counts{{"robot.unique-names", 1}});
  CHECK(faults(urdf("abc", ab)) == Counts{{"robot.tree", 1}});
  CHECK(faults(urdf("a", ab)) == Counts{{"robot.tree", 1}});
  CHECK(faults(urdf("ab", ab + joint("k", "fixed", "ab"))) == Counts{{"robot.tree", 1}});
  CHECK(faults(urdf("abcd", ab + joint("k", "fixed", "cd") + joint("l", "fixed", "dc"))) == Counts{{"robot.tree", 2}});
  CHECK(faults(urdf("a", joint("k", "fixed", "aa"))) == Counts{{"robot.tree", 1}});
  CHECK(faults(urdf("ab", joint("j", "continuous", "ab", "<axis xyz='0 0 0'/>"))) == Counts{{"robot.usable-axes", 1}});
  CHECK(faults(urdf("ab", joint("j", "fixed", "ab", "<axis xyz='0 0 0'/>"))).empty());
  CHECK(faults(urdf("ab", joint("j", "prismatic", "ab", limit(1, -1)))) == Counts{{"robot.ordered-limits", 1}});
  CHECK(faults(urdf("ab", joint("j", "continuous", "ab", limit(1, -1)))).empty());

  const auto mimic = [&](const std::string& body) {
    return faults(urdf("abc", ab + joint("k", "revolute", "bc", limit(-1, 2) + body)));
  };
  CHECK(mimic("<mimic joint='j' multiplier='-1.5' offset='0.5'/>").empty());
  CHECK(mimic("<mimic joint='j' multiplier='-1.5' offset='0.4'/>") == Counts{{"robot.mimics-within-limits", 1}});
  CHECK(mimic("<mimic joint='absent'/>") == Counts{{"robot.mimics-resolve", 1}});
  CHECK(mimic("<mimic joint='k'/>") == Counts{{"robot.mimics-resolve", 1}});
  CHECK(checked(urdf("a", "\n\n" + ab)).json()["results"][0]["clauses"][1]["witnesses"][0]["lines"][0] == 4);
}

TEST_CASE_METHOD(Robots, "names are the same however XML spells them") {
  CHECK(faults(urdf("a", "<link name='&#x142;'/>" + joint("j", "fixed", "aB"))).contains("robot.tree"));
  for (const std::string spelling : {"&#233;", "\xC3\xA9", "\xE9"}) {
    CHECK(faults(urdf("", fmt::format("<link name='&#xE9;'/><link name='{}'/>", spelling))) ==
          Counts{{"robot.unique-names", 1}});
  }
}

TEST_CASE_METHOD(Robots, "what cannot be read is an error that says where, and what to do") {
  const auto error = [&](const std::string& text) {
    const Run done = checked(text);
    CHECK(done.code == 2);
    return done.json()["results"][0].value("error", "");
  };
  CHECK_THAT(error(urdf("ab", joint("j", "Revolute", "ab"))),
             Contains("r.urdf: line 2: joint 'j'") && Contains("did you mean 'revolute'"));
  CHECK_THAT(error(urdf("ab", joint("j", "fixed", "ab", "<origin xyz='%s%n %s %s'/>"))), Contains("'%s%n %s %s'"));
  CHECK_THAT(error(urdf("ab", joint("j", "revolute", "ab", "<limits lower='0' upper='1'/>"))), Contains("no <limit>"));
  CHECK_THAT(error(urdf("", solid_link('a', "", "<box size='1 -1 1'/>"))), Contains("size") && Contains("negative"));
  CHECK_THAT(error("<robot name='r' version='1.3'><link name='a'/></robot>"), Contains("version '1.3'"));
  CHECK_THAT(error(urdf("ab", joint("j", "fixed", "ab", "<origin quat_xyzw='1 0 0 0'/>"))),
             Contains("version=\"1.1\""));
  CHECK_THAT(error(urdf("ab", joint("j", "fixed", "ab", "<origin xyz='1,5 0 0'/>"))),
             Contains("line 2") && Contains("1,5"));
  CHECK_THAT(error(urdf("a", "<xacro:arm/>")), Contains("run 'xacro"));
  CHECK_THAT(error(urdf("ab", joint("j", "fixed", "ab", "<origin xyz='${l} 0 0'/>"))), Contains("xacro"));
  CHECK_THAT(error(urdf("a", "<link name='b'>")), Contains("XML"));
  CHECK_THAT(error("<!DOCTYPE robot [<!ENTITY l '1'>]>" + urdf("a", "")), Contains("DTD"));
  CHECK_THAT(error("<sdf/>"), Contains("no <robot>"));
  std::string deep;
  for (int i = 0; i < 100'000; ++i) deep += "<a>";
  CHECK_THAT(error(urdf("a", deep)), Contains("limit"));
  CHECK_THAT(checked(urdf("ab", joint("j", "floating", "ab"))).out, Contains("--base below it"));
}

TEST_CASE_METHOD(Robots, "a joint's axis must have a point on both links") {
  const std::string cube = "<box size='2 2 2'/>";
  const auto hinge = [&](const std::string& origin, std::string_view child_origin, std::string_view child) {
    return urdf("", solid_link('a', "", cube) + solid_link('b', child_origin, child) +
                        joint("j", "continuous", "ab", "<axis xyz='0 0 1'/><origin xyz='" + origin + "'/>"));
  };
  const Counts apart{{"robot.revolute-connected", 1}};
  CHECK(faults(hinge("1 1 0", "xyz='1 1 0'", cube)).empty());
  CHECK(faults(hinge("1.001 1 0", "xyz='1 1 0'", cube)) == apart);
  CHECK(faults(hinge("0 0 2", "", "<sphere radius='1'/>")).empty());
  CHECK(faults(hinge("0 0 2", "xyz='0.1 0 0'", "<sphere radius='1'/>")) == apart);
  CHECK(checked(hinge("0 0 2", "xyz='0.1 0 0'", "<sphere radius='1'/>"), {"--joint-gap", "0.003"}).code == 0);
  CHECK(faults(hinge("0 0 2", "", "<cylinder radius='0.5' length='2'/>")).empty());
  CHECK(faults(hinge("0 0 2", "rpy='1.5707963 0 0'", "<cylinder radius='0.5' length='2'/>")) == apart);

  const auto slide = [&](double high) {
    return faults(urdf(
        "", solid_link('a', "", cube) + solid_link('b', "", cube) + joint("j", "prismatic", "ab", limit(-2, high))));
  };
  CHECK(slide(2).empty());
  CHECK(slide(HUGE_VAL).empty());
  CHECK(faults(urdf("", solid_link('a', "", cube) + solid_link('b', "", cube) +
                            joint("j", "prismatic", "ab", limit(3, HUGE_VAL))))
            .size() == 1);
  CHECK(faults(urdf("c", solid_link('a', "", cube) + solid_link('b', "", cube) +
                             joint("k", "prismatic", "ac", limit(-1, 1)) +
                             joint("j", "prismatic", "ab", limit(-9, 9) + "<mimic joint='k'/>")))
            .empty());
  CHECK(slide(2.1) == Counts{{"robot.prismatic-connected", 1}});
}

TEST_CASE_METHOD(Robots, "collision meshes are found, judged and used for the joints") {
  std::filesystem::create_directory(*this / "kit");
  write("kit/block.off", content_of(SOLIDSPEC_SOURCE_DIR "/examples/block.off"));
  write("kit/cracked.obj", content_of(SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj"));
  const auto robot = [&](std::string_view mesh, std::string_view origin) {
    return urdf("", solid_link('a', "", fmt::format("<mesh filename='{}' scale='0.1 0.1 0.1'/>", mesh)) +
                        solid_link('b', "", "<sphere radius='0.01'/>") +
                        joint("j", "continuous", "ab", fmt::format("<origin xyz='{}'/>", origin)));
  };
  const std::vector<std::string> with_path{"--package-path", "/absent:" + path()};
  const Run missing = checked(robot("package://kit/block.off", "0.3 0.3 0.3"));
  CHECK(missing.code == 0);
  CHECK_THAT(missing.out, Contains("1 mesh is not found"));
  CHECK_FALSE(having(missing, "holds").contains("robot.revolute-connected"));
  CHECK(missing.json()["results"][0]["skipped"][0]["name"] == "robot.revolute-connected");
  CHECK_THAT(run({"check", *this / "r.urdf", "--junit", "-"}).out,
             Contains(R"(name="robot.revolute-connected"><skipped )") && Contains(R"(skipped="2")"));
  const Run inside = checked(robot("package://kit/block.off", "0.3 0.3 0.3"), with_path);
  CHECK(having(inside, "holds").contains("robot.revolute-connected"));
  CHECK(inside.json()["results"].size() == 2);
  CHECK(having(checked(robot("package://kit/block.off", "0.9 0.3 0.3"), {"--package-path", *this / "kit"})) ==
        Counts{{"robot.revolute-connected", 1}});
  std::filesystem::create_directory(*this / "kit/urdf");
  std::filesystem::create_directory_symlink(*this / "kit/urdf", *this / "linked");
  write("cracked.obj", content_of(SOLIDSPEC_SOURCE_DIR "/examples/block.off"));
  CHECK(run({"check", write("linked/r.urdf", robot("../cracked.obj", "0.3 0.3 0.3"))}).code == 1);
  const Run cracked = checked(robot("kit/cracked.obj", "0 0 0"));
  CHECK(cracked.code == 1);
  CHECK(cracked.json()["results"][1]["verdict"] == "violated");
}

TEST_CASE_METHOD(Robots, "a joint's witness has the gap that a ruler would find") {
  const auto gap = [&](std::string_view origin, std::string_view shape) -> double {
    const std::string robot = urdf("", solid_link('a', "", "<box size='2 2 2'/>") + solid_link('b', origin, shape) +
                                           joint("j", "continuous", "ab", "<axis xyz='0 0 1'/>"));
    return checked(robot, {"--joint-gap", "0.01"})
        .json()["results"][0]["clauses"]
        .back()["witnesses"]
        .at(0)["measurement"];
  };
  CHECK(gap("xyz='0 0 2.25'", "<box size='2 2 2'/>") == Approx(0.25));
  CHECK(gap("xyz='0 0 3'", "<capsule radius='0.5' length='2'/>") == Approx(0.5));
  CHECK(gap("xyz='4 5 0'", "<box size='2 2 2'/>") == Approx(5));
  CHECK(gap("xyz='3 0 0' rpy='0 1.5707963267948966 0'", "<capsule radius='0.5' length='2'/>") == Approx(1.5));
  write("t.off", "OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n");
  CHECK(gap("xyz='-2 -2 0'", "<mesh filename='t.off' scale='2'/>") == Approx(std::sqrt(2)));
}

TEST_CASE_METHOD(Robots, "versions 1.1 and 1.2 turn by quaternions, and may leave limits out") {
  const auto tip = [&](const std::string& version, const std::string& type, const std::string& body,
                       const char* value) {
    std::string text = urdf("abc", joint("j", type, "ab", body) + joint("k", "fixed", "bc", "<origin xyz='1 0 0'/>"));
    text.insert(6, " version='" + version + "'");
    const Run done = run({"run", "forward", write("r.urdf", text), fmt::format("--joints=j={}", value), "--json", "-"});
    return done.code == 0 ? done.json()["results"][0]["facts"]["position"].get<std::vector<double>>()
                          : std::vector<double>();
  };
  const auto is_at = [](const std::vector<double>& p, double x, double y) {
    return p.size() == 3 && std::hypot(p[0] - x, p[1] - y, p[2]) < 1e-12;
  };
  CHECK(is_at(tip("1.1", "continuous", "<origin quat_xyzw='0 0 2 2'/>", "0"), 0, 1));
  CHECK(tip("1.1", "continuous", "<origin quat_xyzw='0 0 1 1' rpy='0 0 0'/>", "0").empty());
  CHECK(is_at(tip("1.0", "prismatic", "", "40"), 41, 0));
  CHECK(is_at(tip("1.2", "prismatic", "<limit lower='1'/>", "40"), 41, 0));
  CHECK(tip("1.2", "prismatic", "<limit lower='1'/>", "0").empty());
  CHECK(tip("1.0", "prismatic", "<limit lower='-1'/>", "40").empty());
}

TEST_CASE_METHOD(Robots, "what simulators accept is accepted, and what is ignored is named") {
  const auto notes = [&](const std::string& text) {
    const Run done = checked(text);
    CHECK(done.code == 0);
    return done.json()["results"][0]["notes"].dump();
  };
  const auto with_joint = [&](const std::string& body) {
    return notes(urdf("ab", joint("j", "prismatic", "ab", body)));
  };
  CHECK(with_joint(limit(0, 1)) == "[]");
  CHECK_THAT(with_joint("<limit lower='0' upper='1'/>"), Contains("effort"));
  CHECK_THAT(with_joint(""), Contains("no limits"));
  CHECK_THAT(with_joint("<orgin xyz='1 0 0'/>"), Contains("line 2") && Contains("did you mean 'origin'"));
  CHECK_THAT(with_joint("<origin XYZ='1 0 0'/><origin/>"),
             Contains("did you mean 'xyz'") && Contains("a second <origin>"));
  CHECK_THAT(notes(urdf("",
                        "<link name='a'><visual><geometry><box size='${x}'/></geometry></visual>"
                        "<collision><geometry><sphere radius='1'/></geometry></collision></link>")),
             Contains("<visual> is not read"));
  CHECK_THAT(notes("<!-- a licence -->\n<?xml version='1.0'?>" + urdf("a", "<gazebo/><Joint/>")),
             Contains("line 3") && Contains("'Joint'") && !Contains("gazebo"));
}

TEST_CASE_METHOD(Robots, "meshes are found by their addresses, and packages by their manifests") {
  const std::string cracked = content_of(SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj");
  for (const std::string folder : {"src/arm-main", "src/tools-1.2", "other/deep/down"}) {
    write(folder + "/package.xml", fmt::format("<package><name> p{} </name></package>", folder.size()));
    write(folder + "/a b.obj", cracked);
  }
  const auto code = [&](const std::string& address, const std::string& package_path = "/absent") {
    const std::string robot = urdf("", solid_link('a', "", "<mesh filename='" + address + "'/>"));
    return run({"check", write("src/arm-main/urdf/r.urdf", robot), "--package-path", package_path}).code;
  };
  CHECK(code("package://p12/a b.obj") == 1);
  CHECK(code("package://p13/a%20b.obj") == 1);
  CHECK(code("package://p15/a b.obj") == 0);
  CHECK(code("package://p15/a b.obj", *this / "other") == 1);
  CHECK(code("file://" + path() + "/src/arm-main/a%20b.obj") == 1);
  CHECK(code("file://localhost" + path() + "/src/arm-main/a%20b.obj") == 1);
}

}  // namespace
}  // namespace solidspec::testing
