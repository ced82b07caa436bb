#include <catch2/catch.hpp>

#include "tests/support/urdf.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using Json = nlohmann::json;
using Numbers = std::vector<double>;

Run with_json(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--json", "-"});
  return run(arguments);
}

Json facts_of(const Run& done) { return done.json()["results"][0]["facts"]; }
std::string error_of(const Run& done) {
  return done.code == 2 ? done.json()["results"][0].value("error", "") : "no error";
}

void check_position(const Run& done, const Numbers& wanted) {
  INFO(done.out);
  REQUIRE(done.code == 0);
  CHECK_THAT(facts_of(done)["position"].get<Numbers>(), Catch::Approx(wanted).margin(1e-12));
}

TEST_CASE_METHOD(Scratch, "forward kinematics follows the URDF specification") {
  const std::string arm = joint("k", "fixed", "bc", "<origin xyz='1\t0\n0'/>");
  const auto moved = [&](std::string_view type, const std::string& body, const std::string& value) {
    return with_json(
        {"run", "forward", write("r.urdf", urdf("abc", joint("j", type, "ab", body) + arm)), "--joints=j=" + value});
  };
  check_position(moved("prismatic", limit(0, 3), "2"), {3, 0, 0});
  check_position(moved("prismatic", "<axis/>" + limit(0, 3), "2"), {3, 0, 0});
  check_position(moved("prismatic", "<axis xyz='0 3e-200 4e-200'/>" + limit(0, 5), "5"), {1, 3, 4});
  check_position(moved("continuous", "<axis xyz='0 0 -7'/>" + limit(0, 0), "7.853981633974483"), {0, -1, 0});
  check_position(
      moved("revolute", "<origin rpy='1.5707963267948966 0 1.5707963267948966'/><axis xyz='0 0 1'/>" + limit(0, 2),
            "1.5707963267948966"),
      {0, 0, 1});
  CHECK(having(moved("prismatic", limit(0, 3), "3.1")) == Counts{{"forward.within-limits", 1}});
  CHECK_THAT(error_of(moved("planar", "", "0")), Contains("line 2") && Contains("two prismatic joints"));
}

TEST_CASE_METHOD(Scratch, "a chain needs only its own joints and their drivers") {
  const std::string file =
      write("r.urdf",
            urdf("abcdefg",
                 joint("drive", "prismatic", "ab", limit(0, 9)) +
                     joint("m", "prismatic", "ac", limit(0, 9) + "<mimic joint='drive' multiplier='2' offset='1'/>") +
                     joint("n", "prismatic", "cd",
                           limit(-9, 0) + "<axis xyz='0 1 0'/><mimic joint='m' multiplier='-1' offset='0.5'/>") +
                     joint("broken", "hinge", "ae") + joint("free", "floating", "af") +
                     "<link name='d2'><visual><geometry><box size='x'/></geometry></visual></link>"));
  const auto forward = [&](std::vector<std::string> options) {
    options.insert(options.begin(), {"run", "forward", file});
    return with_json(options);
  };
  check_position(forward({"--tip", "d", "--joints=drive=1"}), {3, -2.5, 0});
  check_position(forward({"--base", "d", "--tip", "b", "--joints=drive=1,m=3,broken=0"}), {-2, 2.5, 0});
  CHECK(having(forward({"--tip", "d", "--joints=drive=5"})) == Counts{{"forward.within-limits", 1}});
  CHECK(having(forward({"--tip", "d", "--joints=drive=1,m=1"})) == Counts{{"joints.follow-mimics", 1}});
  CHECK_THAT(error_of(forward({"--base", "a"})), Contains("give --tip") && Contains("b, d, e, f"));
  CHECK_THAT(error_of(forward({})), Contains("give --base") && Contains("a, g, d2"));
  CHECK_THAT(error_of(forward({"--tip", "d"})), Contains("a value is needed for drive"));
  CHECK_THAT(error_of(forward({"--tip", "d", "--joints=driv=1"})), Contains("no joint 'driv'"));
  CHECK_THAT(error_of(forward({"--tip", "e"})), Contains("line 5: joint 'broken'"));
  CHECK_THAT(error_of(forward({"--base", "g", "--tip", "d"})), Contains("no joints lead"));
  CHECK_THAT(error_of(forward({"--tip", "d", "--profile", "regular"})), Contains("forward does not take --profile"));
  CHECK(facts_of(with_json({"run", "inverse", file, "--tip", "d", "--pose=4,-3.5,0,0,0,0,1"}))["joints"]["drive"]
            .get<double>() == Approx(1.5));
}

TEST_CASE("each motion moves only what it may") {
  const auto inverse = [](const std::string& pose, const std::string& motion) {
    return with_json({"run", "inverse", example_arm, "--pose=" + pose, "--motion", motion, "--from=lift=0.1"});
  };
  const std::string raised = "0.82,0,0.9,0,0,0,1";
  const std::string swung = "0,0.82,0.75,0,0,1,1";
  CHECK(facts_of(inverse(raised, "translation"))["joints"]["lift"].get<double>() == Approx(0.25));
  CHECK(having(inverse(swung, "translation")) == Counts{{"inverse.reachable", 1}});
  CHECK(having(inverse("0.82,0,0.96,0,0,0,1", "translation")) == Counts{{"inverse.reachable", 1}});
  CHECK(facts_of(inverse(swung, "rotation"))["joints"]["lift"] == 0.1);
  CHECK(having(inverse("0.82,0,1.1,0,0,0,1", "rotation")) == Counts{{"inverse.reachable", 1}});

  const Run interleaved = inverse("0,0.6,0.5,0,0,1,1", "interleaved");
  CHECK(having(interleaved, "holds").contains("inverse.one-joint-at-a-time"));
  const Json path = facts_of(interleaved)["path"];
  CHECK(path.size() >= 3);
  CHECK(facts_of(interleaved)["joints"]["waist"].get<double>() == Approx(1.5707963));
  CHECK_THAT(path.back()["position"].get<Numbers>(), Catch::Approx(Numbers{0, 0.6, 0.5}).margin(1e-5));
}

TEST_CASE("a pose is violated only if it is provably out of reach") {
  CHECK(with_json({"run", "inverse", example_arm, "--pose=3,0,0,0,0,0,1"}).code == 1);
  const Run sideways = with_json({"run", "inverse", example_arm, "--pose=0.5,0,0.6,0,0,1,1"});
  CHECK(sideways.code == 3);
  CHECK_THAT(sideways.out, Contains("gave up"));
  CHECK(having(with_json({"run", "inverse", example_arm, "--pose=0.82,0,0.65,0,0,0,1", "--from=elbow=-1"})) ==
        Counts{{"inverse.valid-start", 1}});
  CHECK(run({"run", "inverse", example_arm, "--pose=0,0,0,0,0,0,0"}).code == 2);
  CHECK(run({"run", "inverse", example_arm}).code == 2);
}

TEST_CASE_METHOD(Scratch, "parallel joints cannot tilt or lift the tip, nor a long link fold away") {
  const std::string up = "<axis xyz='0 0 1'/>";
  const std::string file =
      write("r.urdf", urdf("abcd", joint("j", "continuous", "ab", up) +
                                       joint("k", "continuous", "bc", up + "<origin xyz='2 0 0'/>") +
                                       joint("l", "continuous", "cd", up + "<origin xyz='1 0 0'/>")));
  const auto inverse = [&](const std::string& pose) { return run({"run", "inverse", file, "--pose=" + pose}); };
  CHECK(inverse("3,0,0,0,0,0,1").code == 0);
  CHECK(inverse("0,1,0,0,0,1,0").code == 0);
  CHECK_THAT(inverse("2,0,0,0.01,0,0,1").out, Contains("cannot tilt"));
  CHECK_THAT(inverse("2,0,0.01,0,0,0,1").out, Contains("no slide"));
  CHECK_THAT(inverse("0.99,0,0,0,0,0,1").out, Contains("fold"));
  CHECK_THAT(inverse("3.0001,0,0,0,0,0,1").out, Contains("too short"));
}

TEST_CASE("a log's bad rows are counted and named") {
  const std::string log = SOLIDSPEC_SOURCE_DIR "/examples/answers.csv";
  const Run inverse = with_json({"verify", "inverse", example_arm, "--result", log});
  CHECK(having(inverse) == Counts{{"inverse.reaches-pose", 1}, {"inverse.within-limits", 1}});
  CHECK(facts_of(inverse)["bad_rows"] == 2);
  const Json witness = inverse.json()["results"][0]["clauses"][0]["witnesses"][0];
  CHECK_THAT(witness["message"], Contains("row 4") && Contains("0.171 rad"));
  CHECK(witness["tolerance"] == 1e-5);
  CHECK(having(with_json({"verify", "forward", example_arm, "--result", log})) == Counts{{"forward.matches-pose", 1}});
  CHECK(run({"verify", "forward", example_arm, "--result", log, "--position-tolerance", "0.1"}).code == 1);
  CHECK(run({"verify", "forward", example_arm, "--result", log, "--position-tolerance", "0.1", "--angle-tolerance",
             "0.2"})
            .code == 0);
}

TEST_CASE_METHOD(Scratch, "a log is read as spreadsheets save it") {
  const std::string file = write("r.urdf", urdf("ab", joint("j", "prismatic", "ab", limit(-9, 9))));
  const auto verified = [&](const std::string& log) {
    return with_json({"verify", "inverse", file, "--result", write("log.csv", log)});
  };
  const std::string heading = "j,x,y,z,qx,qy,qz,qw\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : heading + "1.5,1.5,0,0,0,0,0,1\n") utf16 += {c, '\0'};
  for (const std::string& log :
       std::vector<std::string>{"\xEF\xBB\xBFRun 7; \"monday\r\n\r\nQW;note;qz;qy;qx;z;y; X "
                                ";j;\r\n;;;\r\n-1;\"a;\r\n\"\"b\";0;0;0;0;0;1,5;1,5E0;\r\n\x1A",
                                "sep=|\rj|x|y|z|qx|qy|qz|qw\r# tried twice\r\xE2\x88\x92"
                                "2|-2|0|0|0|0|0|+1",
                                fmt::format("{0}\"1,5\",\"1,5\",0,0,0,0,0,1\n{0}", heading), utf16}) {
    const Run done = verified(log);
    INFO(done.out);
    CHECK(done.code == 0);
    CHECK(facts_of(done)["rows"] == 1);
  }
  CHECK(having(verified(heading + "nan,1,0,0,0,0,0,1\n")) ==
        Counts{{"inverse.reaches-pose", 1}, {"inverse.within-limits", 1}});
  const std::string wrong = "1,2,0,0,0,0,0,1\n";
  CHECK(verified("id,j,x,y,z,qx,qy,qz,qw,note\n#1," + wrong).code == 1);
  const Run commented = verified('#' + heading + "# tool,\"A,,,,,,\n" + wrong + "# \"\n#" + heading);
  CHECK(commented.code == 1);
  CHECK_THAT(commented.out, Contains("2 lines are taken for comments"));
  CHECK_THAT(error_of(verified(heading)), Contains("no rows"));
  CHECK_THAT(error_of(verified("title\nj,x,y,z,qx,qy\n")), Contains("log.csv: line 2") && Contains("lacks qz, qw"));
  CHECK_THAT(error_of(verified("x," + heading)), Contains("'x' as column 1 and as column 3"));
  CHECK_THAT(error_of(verified(heading + "1,5,1,5,0,0,0,0,0,1\n")), Contains("line 2") && Contains("10 cells"));
  CHECK_THAT(error_of(verified(heading + "\n1,1 m,0,0,0,0,0,1\n")), Contains("line 3: column 'x'"));
  CHECK_THAT(error_of(verified(heading + "1,1,0,0,0,0,0\n")), Contains("column 'qw'"));
  CHECK_THAT(error_of(verified(heading + "1.5,\"1,500\",0,0,0,0,0,1\n")), Contains("decimal mark"));
  CHECK_THAT(error_of(verified(heading + "1,1,0,0,0,0,0,0\n")), Contains("quaternion is zero"));
  CHECK_THAT(error_of(verified(heading + "1,\"1,0,0,0,0,0,1\n")), Contains("quote"));
}

TEST_CASE_METHOD(Scratch, "a joint's name does not take a pose's column") {
  const std::string file =
      write("r.urdf", urdf("abc", joint("x", "prismatic", "ab", limit(-1e16, 1e16)) +
                                      joint("Z", "prismatic", "bc", limit(-1e16, 1e16) + "<mimic joint='x'/>")));
  CHECK(run({"verify", "inverse", file, "--result", write("log.csv", "joint:x,x,y,z,qx,qy,qz,qw\n1,2,0,0,0,0,0,1\n")})
            .code == 0);
  CHECK(run({"campaign", "robots", "--robot", file, "--cases", "20", "--seed", "1", "--save", path()}).code == 0);
}

TEST_CASE_METHOD(Scratch, "KDL's answers outside the limits are found, worded fairly, and replayed") {
  const auto campaign = [&](const std::string& subject) {
    return with_json({"campaign", "robots", "--robot", example_arm, "--subject", subject, "--cases", "100", "--seed",
                      "1", "--save", path()});
  };
  const Run lma = campaign("kdl");
  CHECK(having(lma, "falsified").size() == 1);
  CHECK_THAT(lma.out, Contains("does not promise"));
  const Run again = with_json({"replay", lma.json()["results"][0]["clauses"][5]["replay"]});
  CHECK(having(again) == Counts{{"inverse.within-limits", 1}});
  CHECK(campaign("kdl-nr-jl").code == 0);
  CHECK(facts_of(campaign("reference"))["gave_up"] == 0);
  CHECK(campaign("other").code == 2);
  CHECK(run({"campaign", "booleans", "--subject", "kdl"}).code == 2);
}

}  // namespace
}  // namespace solidspec::testing
