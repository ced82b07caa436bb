#include <catch2/catch.hpp>

#include "checks/trajectory/verify_trajectory.hpp"
#include "tests/support/trajectories.hpp"

namespace solidspec::testing::trajectory_command {
namespace {

using Catch::Contains;

const double rod_reach = std::hypot(1, 0.01);

TEST_CASE_METHOD(MotionRig, "a thin post between two free waypoints is found, with a witness", "[trajectory]") {
  table = "time,j\n0,-2\n1,-1\n3,1\n";
  const MotionReport report = among(post_at(0.5));
  REQUIRE(report.code == 1);
  CHECK_THAT(report.message(),
             Contains("link 'a' and 'wall.off' collide") && Contains("segment 2") && Contains("j=-0.0"));
  const nlohmann::json witness = report.clause("collision-free")["witnesses"][0];
  CHECK(witness["lines"] == nlohmann::json{3, 4});
  CHECK(witness["points"][0][0].get<double>() == Approx(0.5).margin(0.002));
  const nlohmann::json first = report.facts().at("first_collision");
  CHECK(first["bodies"] == nlohmann::json{"a", "wall.off"});
  const double angle = first["joints"]["j"];
  CHECK(first["time"].get<double>() == Approx(2 + angle));
  CHECK(report.facts().at("free_until")["time"].get<double>() <= 2 - std::asin(0.01 / 0.5));
  CHECK(report.distance() == 0);
  table = fmt::format("j\n{}\n", angle);
  CHECK(among(post_at(0.5)).code == 1);
}

TEST_CASE_METHOD(MotionRig, "the least distance is bounded from below, and placed", "[trajectory]") {
  const MotionReport report = among(wall_at(rod_reach + 0.01));
  REQUIRE(report.code == 0);
  CHECK(report.distance() <= 0.01);
  CHECK(report.distance() >= 0.009);
  CHECK(report.facts().at("nearest")["share"].get<double>() == Approx(0.5).margin(0.02));
  CHECK(among(wall_at(rod_reach + 0.01), {"--margin", "0.009"}).code == 0);
  const MotionReport near = among(wall_at(rod_reach + 0.01), {"--margin", "0.011"});
  CHECK(near.code == 1);
  CHECK_THAT(near.message(), Contains("less than the margin of 0.011"));
  CHECK(near.distance() >= 0.009);
}

TEST_CASE_METHOD(MotionRig, "a robot may be inside a room, but not in its walls", "[trajectory]") {
  const Soup wide = box({-2, -2, -2}, {2, 2, 2});
  CHECK(among(wide).code == 1);
  const MotionReport inside = verified({"--room", save("room.off", wide)});
  CHECK(inside.code == 0);
  CHECK(inside.distance() <= 2 - rod_reach);
  CHECK(inside.distance() >= 0.9 * (2 - rod_reach));
  CHECK(verified({"--room", save("narrow.off", box({-2, -2, -2}, {0.99, 2, 2}))}).code == 1);
}

TEST_CASE_METHOD(MotionRig, "a touch is undecided, until it is allowed", "[trajectory]") {
  robot = urdf("", shaped_link("o", "<box size='1 1 1'/>", "0 0 -1") + rod_link("a", 1) + hinge_joint("j", "oa"));
  const Soup floor = box({-2, -2, -2}, {2, 2, -1.5});
  const MotionReport standing = among(floor);
  CHECK(standing.code == 3);
  CHECK_THAT(standing.message(), Contains("graze") && Contains("--allow o=wall.off"));
  for (const char* const pair : {"o=wall.off", "wall=o"}) {
    const MotionReport allowed = among(floor, {"--allow", pair});
    CHECK(allowed.code == 0);
    CHECK(allowed.distance() > 1.3);
    CHECK_THAT(allowed.text("skipped"), Contains(pair));
  }
  CHECK(among(floor + post_at(0.9), {"--allow", "o=wall"}).code == 1);
  CHECK(among(floor, {"--allow", "o=wall", "--allow", "a=wall"}).status() == "absent");
  CHECK_THAT(among(floor, {"--allow", "o=wal.off"}).text("error"), Contains("did you mean 'wall.off'"));
  CHECK_THAT(among(floor, {"--allow", "o"}).text("error"), Contains("LINK=OBSTACLE"));
}

TEST_CASE_METHOD(MotionRig, "two arms collide by way of a mimic, unless that is exempt", "[trajectory]") {
  robot = urdf("o",
               rod_link("a", 1) + rod_link("b", 1) + hinge_joint("j", "oa") +
                   joint("m", "continuous", "ob",
                         "<origin xyz='1.9 0 0'/><axis xyz='0 0 1'/><mimic joint='j' multiplier='-1' offset='3.14'/>"));
  table = "j\n1.5\n1\n";
  CHECK(verified().code == 0);
  table = "j\n1\n-1\n";
  const MotionReport report = verified();
  CHECK_THAT(report.message("no-self-collision"), Contains("link 'a' and link 'b' collide"));
  CHECK_THAT(report.text("skipped"), Contains("no --obstacle"));
  CHECK(
      verified({"--srdf", write("r.srdf", "<robot name='r'><disable_collisions link1='b' link2='a'/></robot>")}).code ==
      0);
  CHECK(verified({"--allow", "a=b"}).code == 0);
}

TEST_CASE_METHOD(MotionRig, "a joint without a column stays where it is said to", "[trajectory]") {
  robot = urdf("o", rod_link("a", 1) + rod_link("b", 1) + hinge_joint("j", "oa") + hinge_joint("k", "ab", 1));
  const MotionReport straight = among(wall_at(1.8));
  CHECK(straight.code == 1);
  CHECK(straight.facts().at("resting_joints") == nlohmann::json{{"k", 0}});
  CHECK(among(wall_at(1.8), {"--joints", "k=2"}).code == 0);
  CHECK(verified({"--joints", "k=4"}).status("within-limits") == "violated");
  CHECK_THAT(verified({"--joints", "j=4"}).text("notes"), Contains("is not used"));
  CHECK_THAT(verified({"--joints", "elbow=1"}).text("error"), Contains("no joint 'elbow'"));
}

TEST_CASE_METHOD(MotionRig, "velocities that are not judged are named", "[trajectory]") {
  table = "time,j\n0,0\n1,2\n";
  CHECK(verified().status("within-velocity-limits") == "violated");
  table = "timestamp,j\n0,0\n1,2\n";
  CHECK_THAT(verified().text("skipped"), Contains("'timestamp' is not read"));
  robot = urdf("o", rod_link("a", 1) + joint("j", "continuous", "oa"));
  table = "time,j\n0,0\n1,2\n";
  CHECK_THAT(verified().text("skipped"), Contains("for j: the robot states no velocity limit"));
}

TEST_CASE_METHOD(MotionRig, "a baseline forgives no collision that comes after the known one", "[trajectory]") {
  const Soup posts = post_at(0.5) + box({0, 0.5, -1}, {0.001, 0.501, 1});
  const std::string known = *this / "known.json";
  REQUIRE(run({"verify", "trajectory", write("r.urdf", robot), "--result", write("path.csv", table), "--obstacle",
               save("wall.off", posts), "--json", known})
              .code == 1);
  CHECK(among(posts, {"--baseline", known}).status() == "forgiven");
  CHECK(among(posts + box({0.5, 0.5, -1}, {0.501, 0.501, 1}), {"--baseline", known}).code == 1);
  table += "2\n";
  CHECK(among(posts, {"--baseline", known}).code == 1);
  CHECK(among(posts, {"--skip", "trajectory.collision-free"}).code == 0);
  CHECK(among(posts, {"--only", "trajectory.within-limits"}).code == 0);
}

TEST_CASE_METHOD(MotionRig, "a trajectory that is cut short is undecided", "[trajectory]") {
  const std::atomic<bool> is_late = true;
  checks::TrajectoryRequest request{.table = write("path.csv", table), .interrupted = &is_late};
  request.robot.urdf = write("r.urdf", robot);
  request.obstacles = {save("wall.off", wall_at(1.001))};
  const vdm::Result result = checks::verify_trajectory(request);
  CHECK(verdict_for(result.verdicts, "trajectory.within-limits").holds());
  CHECK(verdict_for(result.verdicts, "trajectory.collision-free").status == vdm::Status::undecided);
}

TEST_CASE_METHOD(MotionRig, "the page of a trajectory marks its faults, and overwrites no obstacle", "[trajectory]") {
  table = "j\n-1\n3.2\n";
  CHECK(among(post_at(0.5), {"--html", *this / "page.html"}).code == 1);
  CHECK(content_of(*this / "page.html").find("a and wall.off collide") != std::string::npos);
  const std::string post = save("post.off", post_at(0.5));
  CHECK(run({"verify", "trajectory", *this / "r.urdf", "--result", *this / "path.csv", "--obstacle", post, "--html",
             post})
            .code == 2);
  CHECK(content_of(post).starts_with("OFF"));
}

}  // namespace
}  // namespace solidspec::testing::trajectory_command
