#include <catch2/catch.hpp>

#include "tests/support/rod_arm.hpp"

namespace solidspec::testing {
namespace free_inverse {

using Catch::Contains;

/// A planar arm of rods 1, 1 and 0.2 long. For the pose, its elbow is at x = 0.5 and y = ±0.866.
struct AmongPosts : Scratch {
  std::string chain = rod_link('b', 1) + rod_link('c', 1) + rod_link('d', 0.2) + hinge_at("j", "ab", 0) +
                      hinge_at("k", "bc", 1) + hinge_at("l", "cd", 1);
  std::string robot = write("r.urdf", urdf("a", chain));
  std::string pose = "--pose=1,0,0,0,0,0,1";
  std::string from = "--from=j=1,k=-2,l=1";

  /// A prism, 0.1 wide.
  std::string post(const std::string& name, double x, double y) const {
    return write(name + ".off",
                 fmt::format("OFF 6 5 0\n{0} {2} -1\n{1} {2} -1\n{4} {3} -1\n{0} {2} 1\n{1} {2} 1\n{4} {3} 1\n"
                             "3 0 2 1\n3 3 4 5\n4 0 1 4 3\n4 1 2 5 4\n4 2 0 3 5\n",
                             x - 0.05, x + 0.05, y - 0.05, y + 0.05, x));
  }
  Run solved(std::vector<std::string> options) const {
    options.insert(options.begin(), {"run", "inverse", robot, "--tip", "d", pose, from, "--json", "-"});
    return run(options);
  }
  static nlohmann::json facts(const Run& done) { return done.json()["results"][0]["facts"]; }
  static double shoulder(const Run& done) { return facts(done).at("joints").at("j"); }

  static void check_given_up(const Run& done, const std::string& why) {
    INFO(done.out);
    CHECK(done.code == 3);
    CHECK(having(done).empty());
    CHECK(!facts(done).contains("joints"));
    CHECK(!having(done, "holds").contains("trajectory.no-self-collision"));
    CHECK_THAT(told_under(done, "notes"), Contains(why));
  }
};

TEST_CASE_METHOD(AmongPosts, "inverse keeps its usual answer if that is free, and otherwise takes another") {
  const Run plain = solved({});
  CHECK(shoulder(plain) == Approx(M_PI / 3));
  CHECK(clause_in(plain, "trajectory.no-self-collision").is_null());
  CHECK(facts(solved({"--obstacle", post("low", 0.5, -0.85)}))["joints"] == facts(plain)["joints"]);

  const std::string high = post("high", 0.5, 0.85);
  const Run other = solved({"--obstacle", high});
  CHECK(other.code == 0);
  CHECK(shoulder(other) == Approx(-M_PI / 3));
  CHECK(clause_in(other, "trajectory.collision-free")["status"] == "holds");
  CHECK(facts(other)["distance"] > 0.5);
  CHECK_THAT(told_under(other, "skipped"), Contains("the motion from the start"));
  CHECK(shoulder(solved({"--obstacle", high, "--allow", "b=high", "--allow", "c=high"})) > 0);

  const std::string near = post("near", 0.5, 1);
  CHECK(shoulder(solved({"--obstacle", near, "--margin", "0.05"})) > 0);
  CHECK(shoulder(solved({"--obstacle", near, "--margin", "0.1"})) < 0);
}

TEST_CASE_METHOD(AmongPosts, "inverse that finds no free answer is undecided, and gives none") {
  const std::string high = post("high", 0.5, 0.85);
  const Run done = solved({"--obstacle", high, "--obstacle", post("low", 0.5, -0.85)});
  check_given_up(done, "2 different answers");
  CHECK_THAT(clause_in(done, "trajectory.collision-free").dump(), Contains("high.off") && Contains("in the answer"));

  robot = write("r.urdf", urdf("", rod_link('a', 0.1) + chain));
  check_given_up(solved({"--obstacle", post("foot", 0.1, 0)}), "cannot move apart");

  pose = "--pose=3,0,0,0,0,0,1";
  const Run far = solved({"--obstacle", high});
  CHECK(having(far) == Counts{{"inverse.reachable", 1}});
  CHECK(having(far, "blocked").contains("trajectory.collision-free"));
}

TEST_CASE_METHOD(AmongPosts, "a redundant arm bends round obstacles") {
  robot = write("r.urdf", urdf("a", rod_link('b', 0.7) + rod_link('c', 0.7) + rod_link('e', 0.7) + rod_link('d', 0.2) +
                                        hinge_at("j", "ab", 0) + hinge_at("k", "bc", 0.7) + hinge_at("m", "ce", 0.7) +
                                        hinge_at("l", "ed", 0.7)));
  const double usual = shoulder(solved({}));
  const Run done = solved({"--obstacle", post("post", std::cos(usual) / 2, std::sin(usual) / 2)});
  CHECK(done.code == 0);
  CHECK(std::abs(shoulder(done) - usual) > 0.05);
  CHECK(std::abs(shoulder(done) - usual) < 0.6);
}

TEST_CASE_METHOD(AmongPosts, "inverse avoids the rest of the robot where --from puts it, unless the SRDF exempts it") {
  const std::string mount = joint("m", "prismatic", "af", "<origin xyz='0.2 2 0'/><axis xyz='0 -1 0'/>" + limit(0, 2));
  robot = write("r.urdf", urdf("a", chain + rod_link('f', 0.6) + mount));
  const std::string strict = write("strict.srdf", "<robot name='r'/>");
  CHECK(shoulder(solved({"--srdf", strict})) > 0);
  from += ",m=1.2";
  const Run done = solved({"--srdf", strict});
  CHECK(shoulder(done) < 0);
  CHECK(facts(done)["resting_joints"] == nlohmann::json{{"m", 1.2}});
  CHECK(shoulder(
            solved({"--srdf", write("r.srdf", "<robot name='r'><disable_default_collisions link='f'/></robot>")})) > 0);
  from = "--from=m=3";
  CHECK_THAT(told_under(solved({"--srdf", strict}), "error"), Contains("outside its limits"));
}

TEST_CASE_METHOD(AmongPosts, "an interleaved path is free between its steps, in whatever order that takes") {
  from = "--from=j=0,k=0,l=0";
  const auto order = [](const Run& done) {
    std::string joints;
    for (const auto& step : facts(done).value("path", nlohmann::json())) joints += step["joint"].get<std::string>();
    return joints;
  };
  CHECK(order(solved({"--motion", "interleaved"})) == "jkl");
  // The arm cannot swing either way until it has folded.
  std::vector<std::string> options{"--motion",           "interleaved", "--obstacle",
                                   post("up", 1.8, 1.2), "--obstacle",  post("down", 1.8, -1.2)};
  const Run done = solved(options);
  CHECK(done.code == 0);
  CHECK(order(done) == "kjl");
  CHECK_THAT(told_under(done, "skipped"), !Contains("the motion from the start"));

  options.insert(options.end(), {"--obstacle", post("left", 0.6, 0.25), "--obstacle", post("right", 0.6, -0.25)});
  check_given_up(solved(options), "no free path");
  check_given_up(solved({"--motion", "interleaved", "--obstacle", post("ahead", 1.8, 0)}), "the start collides");
}

TEST_CASE_METHOD(AmongPosts, "an answer is not called free while a mesh is missing, and bad files are errors") {
  const std::string low = post("low", 0.5, -0.85);
  CHECK_THAT(told_under(solved({"--obstacle", *this / "absent.stl"}), "error"), Contains("absent.stl"));
  CHECK_THAT(told_under(solved({"--obstacle", low, "--allow", "b=lwo"}), "error"), Contains("did you mean 'low'"));
  CHECK(run({"run", "inverse", robot, pose, "--obstacle", low, "--json", low}).code == 2);
  CHECK(solved({"--obstacle", low}).code == 0);

  robot = write("r.urdf", urdf("",
                               "<link name='a'><collision><geometry><mesh filename='package://p/a.off'/>"
                               "</geometry></collision></link>" +
                                   chain));
  const Run done = solved({"--obstacle", low});
  CHECK(done.code == 3);
  CHECK(having(done, "undecided").contains("trajectory.collision-free"));
  CHECK(shoulder(done) > 0);
  post("share/p/a", -1, 0);
  CHECK(solved({"--obstacle", low, "--package-path", *this / "share"}).code == 0);
}

}  // namespace free_inverse
}  // namespace solidspec::testing
