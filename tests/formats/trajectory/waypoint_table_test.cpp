#include "formats/trajectory/waypoint_table.hpp"

#include <numbers>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/support/scratch.hpp"

namespace solidspec::testing::waypoint_tables {
namespace {

using Catch::Contains;
using Rows = std::vector<collision::Configuration>;
using Times = std::vector<double>;

struct Reading : Scratch {
  trajectory::PlanningScene planning{.scene = {},
                                     .variables = 3,
                                     .joints = {{"elbow", true, true, -3, 3, 0, 1, 0},
                                                {"lift", false, true, 0, 1, 1, 1, 0},
                                                {"wheel", true, false, 0, 0, 2, 1, 0},
                                                {"twin", false, true, 0, 2, 1, 2, 0}},
                                     .fixed_joints = {"flange"}};
  std::vector<std::size_t> meant_to_rest = {};

  formats::WaypointTable read(const std::string& text) const {
    return formats::read_waypoints(write("t.csv", text), planning, {7, 8, 9}, meant_to_rest);
  }
  std::string notes(const std::string& text) const { return fmt::format("{}", fmt::join(read(text).notes, "\n")); }
};

TEST_CASE_METHOD(Reading, "waypoints are read by the names of their columns", "[trajectory]") {
  const formats::WaypointTable table = read("Weld 3\n\nLIFT;Time;elbow\n# up\n0,5;0;1\n0,25;1,5;-1\n");
  CHECK(table.path.waypoints == Rows{{1, 0.5, 9}, {-1, 0.25, 9}});
  CHECK(table.path.times == Times{0, 1.5});
  CHECK(table.path.lines == std::vector<std::uint64_t>{5, 6});
  CHECK(table.has_column == std::vector{true, true, false});
  for (const char* const name : {"joint:elbow", "elbow.pos", "elbow_position", "position.elbow", "elbow (position)",
                                 "/ur/joint_states/elbow/position", "elbow [rad]", "elbow_pos_rad"}) {
    CAPTURE(name);
    CHECK(read(fmt::format("{}\n2\n", name)).path.waypoints == Rows{{2, 8, 9}});
  }
  CHECK(read("twin,lift\n0.5,0.25\n").path.mimics.at(0) == std::pair<std::size_t, std::vector<double>>(3, {0.5}));
}

TEST_CASE_METHOD(Reading, "a heading may state units", "[trajectory]") {
  const trajectory::Path path = read("time_ms,elbow (deg),lift[mm],wheel (°)\n1500,90,250,-180\n").path;
  CHECK_THAT(path.waypoints[0], Catch::Approx<double>({std::numbers::pi / 2, 0.25, -std::numbers::pi}));
  CHECK(path.times == Times{1.5});
  CHECK_THROWS_WITH(read("lift,elbow (mm)\n1,1\n"), Contains("'elbow (mm)'") && Contains("rad or deg"));
  CHECK_THAT(notes("elbow\n0\n90\n"), Contains("line 3") && Contains("'elbow (deg)'"));
  CHECK_THAT(notes("t,elbow\n0,0\n500,1\n"), Contains("'time (ms)'"));
  CHECK_THAT(notes("wheel\n3\n-3\n"), Contains("short way round"));
}

TEST_CASE_METHOD(Reading, "of several clocks, the one nearest to the robot counts", "[trajectory]") {
  CHECK(read("time,time_from_start.sec,time_from_start.nanosec,elbow\n9,1,500000000,0\n").path.times == Times{1.5});
  CHECK(read("sec,nanosec,elbow\n2,250000000,0\n").path.times == Times{2.25});
  CHECK(read("time_nsec,elbow\n2000000000,0\n").path.times == Times{2});
  CHECK_THROWS_WITH(read("time_sec,time_nsec,elbow\n2,2000000000,0\n"), Contains("beyond the whole seconds"));
  for (const char* const name : {"timestamp", "dt", "time (min)"}) {
    const formats::WaypointTable table = read(fmt::format("{},elbow\n5,0\n", name));
    CHECK(table.path.times.empty());
    CHECK(table.unread_clock == name);
  }
}

TEST_CASE_METHOD(Reading, "logs of ROS joint states are tables of waypoints", "[trajectory]") {
  const std::string log = GENERATE(
      as<std::string>(), "4,500000000,,lift,elbow,0.5,1.0,0.0,0.0\n5,0,,lift,elbow,0.25,-1e-05,0.0,0.0\n",
      "%time,field.header.seq,field.header.stamp,field.header.frame_id,field.name0,field.name1,field.position0,"
      "field.position1,field.velocity0,field.velocity1\n"
      "7000000000,1,4500000000,,lift,elbow,0.5,1,0,0\n7000000001,2,5000000000,,lift,elbow,0.25,-1e-5,0,0\n",
      "Time,header.stamp.secs,header.stamp.nsecs,name,position_0,position_1\n"
      "7,4,500000000,\"['lift', 'elbow']\",0.5,1\n7,5,0,\"['lift', 'elbow']\",0.25,-1e-5\n",
      "__time,/js/lift/position,/js/elbow/position,/js/elbow/velocity,/imu/accel/x\n"
      "4.5,0.5,1,0,\n4.7,,,,9.8\n5,0.25,-1e-5,0,\n");
  CAPTURE(log);
  const trajectory::Path path = read(log).path;
  CHECK(path.waypoints == Rows{{1, 0.5, 9}, {-1e-5, 0.25, 9}});
  CHECK_THAT(path.times, Catch::Approx(Times{4.5, 5}));
}

TEST_CASE_METHOD(Reading, "a log must name the robot's joints, and the same in every row", "[trajectory]") {
  CHECK_THROWS_WITH(read("4,0,,lift,elbow,0,1\n5,0,,elbow,lift,1,0\n"), Contains("line 2") && Contains("same joints"));
  CHECK_THROWS_WITH(read("4,0,,lift,elbwo,0,1\n"), Contains("'elbwo'") && Contains("did you mean 'elbow'"));
  CHECK_THROWS_WITH(read("name0,position0,position1\nlift,0,1\n"), Contains("no joint for the column 'position1'"));
  CHECK_THROWS_WITH(read("position0\n1\n"), Contains("no such joint"));
}

TEST_CASE_METHOD(Reading, "no column that might be a joint's is passed over", "[trajectory]") {
  CHECK_THROWS_WITH(read("lift,elbwo\n0,0\n"), Contains("line 1") && Contains("did you mean 'elbow'"));
  CHECK_THROWS_WITH(read("lift,elbow,gripper\n0,0,0\n"), Contains("'gripper'") && Contains("no column for wheel"));
  CHECK_THROWS_WITH(read("lift,elbow_current\n0,0\n"), Contains("position of 'elbow'"));
  CHECK_THROWS_WITH(read("lift,,wheel\n0,1,0\n"), Contains("column 2: it has values but no name"));
  CHECK_THROWS_WITH(read("tiem,lift,elbow,wheel\n0,0,0,0\n"), Contains("did you mean 'time'"));
  CHECK_THAT(notes(",lift,lift_vel,note,flange,\n0,0,0,go,0,\n"),
             Contains("not read: lift_vel, note, flange (a fixed joint), column 1, which has no name"));
  meant_to_rest = {2};
  CHECK_THAT(notes("lift,elbow,gripper\n0,0,0\n"), Contains("not read: gripper"));
}

TEST_CASE_METHOD(Reading, "a bad table of waypoints is refused with its place and cause", "[trajectory]") {
  CHECK_THROWS_WITH(read(""), Contains("empty"));
  CHECK_THROWS_WITH(read("elbow\n"), Contains("no rows"));
  CHECK_THROWS_WITH(read("0,1\n2,3\n"), Contains("names of joints (elbow, lift, wheel)"));
  CHECK_THROWS_WITH(read("elbow,elbow (deg)\n0,0\n"), Contains("same thing as column 1"));
  CHECK_THROWS_WITH(read("elbow,lift\n0,0\n,1\n"), Contains("line 3") && Contains("there is none"));
  CHECK_THROWS_WITH(read("elbow\n0\nnan\n"), Contains("line 3") && Contains("finite"));
  CHECK_THROWS_WITH(read("wheel\n1e10\n"), Contains("past the limit"));
  CHECK_THROWS_WITH(read("t,elbow\n1,0\n0.5,0\n"), Contains("line 3") && Contains("must not decrease"));
  CHECK_THROWS_WITH(read("twin\n0\n"), Contains("only mimics 'lift'"));
}

TEST_CASE_METHOD(Reading, "no motion is passed over as a clock or as an unknown column", "[trajectory]") {
  CHECK_THROWS_WITH(read("elbow,q2(t)\n0,1\n"), Contains("no such joint"));
  CHECK_THROWS_WITH(read("elbow,lift,wheel,base/theta\n0,0,0,1\n"), Contains("give the SRDF file"));
  const std::string unstamped = "field.header.stamp,field.name0,field.position0\n0,elbow,1\n0,elbow,2\n";
  CHECK(read(unstamped).path.times.empty());
  CHECK_THAT(notes(unstamped), Contains("velocities are not judged"));
}

}  // namespace
}  // namespace solidspec::testing::waypoint_tables
