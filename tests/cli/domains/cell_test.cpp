#include "checks/cell/check_cell.hpp"
#include "tests/support/gantry_cell.hpp"

namespace solidspec::testing {
namespace cell_test {
namespace {

using Catch::Contains;
using Edit = std::pair<std::string, std::string>;

const Edit low_lift{"0, 0, 0.09", "0, 0, 0.04"};

Edit step_before(const std::string& next, const std::string& step) { return {next, step + "\n[[step]]\n" + next}; }

Edit second_cube(const std::string& keys) {
  return {"[[contact]]",
          "[[part]]\nname = \"other\"\nfile = \"cube.product\"\nunit = \"mm\"\n" + keys + "\n[[contact]]"};
}

Edit contact(const std::string& between) {
  return {"[[step]]", "[[contact]]\nbetween = [" + between + "]\ndepth = 0.0001\n[[step]]"};
}

TEST_CASE("A cell whose programme is right holds, and has its clearance as a fact", "[cell]") {
  const GantryFolder folder;
  const CellReport report =
      folder.check({}, {"--require", "steps = 9 and place(1).on = \"table\" and distance > 0.009"});
  CHECK(report.code == 0);
  const nlohmann::json& facts = report.result.at("facts");
  // The fingertips come within 10 mm of the table.
  CHECK(facts.at("distance").get<double>() <= 0.01);
  CHECK(facts.at("nearest").at("distance").get<double>() == Approx(0.01));
  CHECK(facts.at("pick").at(0).at("grip") == "opposed");
  CHECK(folder.check({}, {"--require", "distance > 0.011"}).code == 1);
  // The true distance is 0.01, and the fact is only a lower bound of it.
  CHECK(folder.check({}, {"--require", "distance >= 0.01"}).code == 3);
  CHECK(folder.check({}, {"--require", "distance < 0.01"}).code == 3);
}

TEST_CASE("Each fault of a cell violates its own clause, and names its step", "[cell]") {
  struct Fault {
    std::string clause;
    std::string words;
    TextEdits edits;
    std::string table = {};
  };
  const std::string lift = "name = \"lift\"";
  const std::vector<Fault> all{
      {"cell.start.within-limits", "at the start: joint 'z' is 0.4", {{"z = 0.1,", "z = 0.4,"}}},
      {"cell.start.free", "'other' and 'wall'", {second_cube("position = [0.1, 0, 0.01]")}},
      {"cell.start.free", "link 'base'", {{"[0.1, 0, 0]", "[-0.1, 0, 0.1]"}, {"on = \"table\"\n", ""}}},
      {"cell.start.supported",
       "'other' is 0.001 m from 'table'",
       {second_cube("position = [0, 0.2, 0.001]\non = \"table\"")}},
      {"cell.move.continuous", "step 5 'carry', carry.csv line 2: the first row has 'x' at 0.15", {}, "x\n0.15\n0.2\n"},
      {"cell.move.within-limits", "step 9 'leave': joint 'z' is 0.35", {{"z = 0.2 ", "z = 0.35 "}}},
      {"cell.move.within-velocities", "carry.csv lines 2 and 3", {}, "time,x\n0,0\n0.1,0.2\n"},
      {"joints.follow-mimics", "step 5", {}, "x,grip,mirror\n0,0.01,0.01\n0.2,0.01,0.02\n"},
      {"cell.move.follows-line", "step 4 'lift'", {{"0, 0, 0.09", "0, 0, 9"}}},
      {"cell.move.keeps-grip", "joint 'grip' goes from 0.01 to 0.011", {}, "x,grip\n0,0.01\n0.1,0.011\n0.2,0.01\n"},
      {"cell.move.opens-first", "step 9 'leave'", {{"joints = { grip = 0.02 }", "joints = { grip = 0.01 }"}}},
      {"cell.move.opens-first", "step 9 'leave'", {{"joints = { grip = 0.02 }", "joints = { grip = 0.00985 }"}}},
      {"cell.move.opens-first",
       "step 9 'leave'",
       {{"joints = { grip = 0.02 }", "joints = [{ grip = 0.02 }, { grip = 0.01 }]"}}},
      {"cell.move.opens-first",
       "step 9 'leave'",
       {{"joints = { grip = 0.02 }", "joints = [{ grip = 0.02 }, { x = 0.201 }, { grip = 0.01 }]"}}},
      {"cell.move.collision-free",
       "'cube' and 'wall' collide",
       {{"0, 0, 0.09", "0, 0, 0.048"}, {"\"carry.csv\"", "\"carry.csv\"\nmargin = 0.001"}}},
      {"cell.move.collision-free", "'cube' and 'wall'", {{"0, 0, 0.09", "0, 0, 0.045"}}},
      {"cell.move.collision-free", "less than the margin", {{"\"carry.csv\"", "\"carry.csv\"\nmargin = 0.045"}}},
      {"cell.move.collision-free", "'cube' and link 'base'", {}, "x\n0\n-0.268\n0.2\n"},
      {"cell.move.collision-free", "'cube' and 'other'", {second_cube("position = [0.2, 0.001, 0.001]")}},
      {"cell.move.collision-free", "where 0.0001 m is allowed", {{"0.2, 0, 0.01", "0.2, 0, 0.0097"}}},
      {"cell.move.collision-free", "step 2 'close'", {{"grip = 0.01 ", "grip = 0.0095 "}}},
      {"cell.move.no-self-collision",
       "link 'base'",
       {{"z = 0.2 }", "z = 0.2, x = 0.2 } }\n[[step]]\nmove = { joints = { x = -0.3 }"}}},
      {"cell.pick.tool-empty", "still holds 'cube'", {step_before(lift, "pick = \"cube\"")}},
      {"cell.pick.at-rest", "'wall' is a fixture", {{"pick = \"cube\"", "pick = \"wall\""}}},
      {"cell.pick.uncovered",
       "'cube' still has 'other' on it",
       {second_cube("position = [0, 0, 0.02]\non = \"cube\""),
        contact(R"("cube", "other")"),
        {"grip = 0.01 ", "grip = 0.015 "},
        {"z = 0.01 ", "z = 0.015 "}}},
      {"cell.pick.grips", "step 3", {{"grip = 0.01 ", "grip = 0.011 "}}},
      {"cell.place.held", "the tool holds nothing", {step_before("pick = ", "place = \"cube\"\non = \"table\"")}},
      {"cell.place.target-at-rest",
       "on itself",
       {{"place = \"cube\"\non = \"table\"", "place = \"cube\"\non = \"cube\""}}},
      {"cell.place.seated", "step 7", {{"0.2, 0, 0.01", "0.2, 0, 0.012"}}}};
  for (const auto& [clause, words, edits, table] : all) {
    const GantryFolder folder;
    if (!table.empty()) folder.write("carry.csv", table);
    const CellReport report = folder.check(edits);
    INFO(words << '\n' << report.error());
    CHECK(report.code == 1);
    CHECK(report.violated() == clause);
    if (report.status(clause) == "violated") CHECK_THAT(report.witness(clause), Contains(words));
  }
}

TEST_CASE("What follows a failed step is unjudged, unless the fault is excused", "[cell]") {
  const GantryFolder folder;
  const std::string collision = "cell.move.collision-free";
  const CellReport stopped = folder.check({low_lift});
  CHECK(stopped.status("cell.place.seated") == "blocked");
  CHECK(stopped.status("cell.move.no-self-collision") == "blocked");
  CHECK(stopped.status("cell.pick.grips") == "holds");
  CHECK(stopped.result.at("skipped").at(0).at("name") == "steps 6 to 9");
  CHECK(stopped.result.at("facts").at("failed_step") == 5);
  CHECK(stopped.clause(collision).at("witnesses").at(0).at("lines") == nlohmann::json{40});

  const Edit dropped{"0.2, 0, 0.01", "0.2, 0, 0.012"};
  CHECK(folder.check({low_lift}, {"--skip", collision}).code == 0);
  CHECK(folder.check({low_lift, dropped}, {"--skip", collision}).violated() == "cell.place.seated");
  CHECK(folder.check({low_lift, dropped}, {"--only", "cell.place"}).violated() == "cell.place.seated");
  // Without a part in the tool there is nothing to go on with.
  CHECK(folder.check({{"pick = \"cube\"", "pick = \"wall\""}}, {"--skip", "cell.pick"}).code == 3);
  CHECK(folder.check({{"0, 0, 0.09", "0, 0, 9"}}, {"--skip", "cell.move"}).code == 3);

  // At the low lift the fingers graze the wall too, and no baseline forgives that.
  const Edit clipping{"0, 0, 0.09", "0, 0, 0.045"};
  const std::string known = folder / "known.json";
  REQUIRE(run({"check", folder.write("a.cell", with_edits(gantry_cell, {clipping})), "--json", known}).code == 1);
  CHECK(folder.check({clipping}, {"--baseline", known}).code == 0);
  CHECK(folder.check({clipping, dropped}, {"--baseline", known}).violated() == "cell.place.seated");
  CHECK(folder.check({clipping, {"0.2, 0, 0.01", "0.2, 0, 0.009"}}, {"--baseline", known}).status(collision) ==
        "violated");
}

TEST_CASE("A contact excuses only its own pair, in its own steps", "[cell]") {
  const GantryFolder folder;
  const std::string collision = "cell.move.collision-free";
  CHECK(folder.check({{"depth = 0.0001", "depth = 0.0001\nsteps = [\"lift\", 6]"}}).code == 0);
  const CellReport unlisted = folder.check({{"depth = 0.0001", "depth = 0.0001\nsteps = \"lift\""}});
  CHECK(unlisted.code == 3);
  CHECK_THAT(unlisted.witness(collision), Contains("step 6") && Contains("on line 24 does not list this step"));
  const CellReport undeclared = folder.check({{R"("cube", "table")", R"("wall", "table")"}});
  CHECK(undeclared.code == 3);
  CHECK_THAT(undeclared.witness("cell.start.free"), Contains(R"(between = ["cube", "table"])"));
  // Sliding through a thin wall is deeper in the cube than it is in the wall.
  CHECK(folder
            .check({low_lift,
                    {"0, 0, 0.04", "0, 0, 0.045"},
                    contact(R"("cube", "wall")"),
                    {"0.0001\n[[step]]", "0.002\n[[step]]"}})
            .violated() == collision);
}

TEST_CASE("The way to a table's first row is swept too", "[cell]") {
  const GantryFolder folder;
  folder.write("carry.csv", "x\n0.15\n0.2\n");
  CHECK(folder.check({}, {"--skip", "cell.move.continuous"}).code == 0);
  CHECK(folder.check({low_lift}, {"--skip", "cell.move.continuous"}).violated() == "cell.move.collision-free");
}

TEST_CASE("A part stays where it is placed, and bears what is placed on it", "[cell]") {
  const GantryFolder folder;
  const TextEdits stacked{second_cube("position = [0.2, 0, 0]\non = \"table\""),
                          contact(R"("other", "table")"),
                          contact(R"("other", "cube")"),
                          {"position = [0.2, 0, 0.01]", "position = [0, 0, 0.03], frame = \"other\""},
                          {"place = \"cube\"\non = \"table\"", "place = \"cube\"\non = \"other\""}};
  const auto then = [&](const std::string& step) {
    TextEdits edits = stacked;
    edits.push_back(step_before("name = \"leave\"", step));
    return folder.check(edits);
  };
  CHECK(folder.check(stacked).code == 0);
  CHECK(then("pick = \"other\"").violated() == "cell.pick.uncovered");
  CHECK_THAT(then("move = { offset = [0, 0.015, 0] }").witness("cell.move.collision-free"),
             Contains("link 'right' and 'cube'"));
}

TEST_CASE("A cell whose robot is not known in full never holds", "[cell]") {
  const GantryFolder folder;
  folder.write("gantry.urdf",
               with_edits(gantry_urdf, {{"<box size=\"0.01 0.004 0.04\"/>", "<mesh filename=\"lost.stl\"/>"}}));
  const CellReport lost = folder.check();
  CHECK(lost.code == 3);
  CHECK(lost.status("cell.pick.grips") == "undecided");
  CHECK_THAT(lost.witness("cell.move.collision-free"), Contains("lost.stl"));
  CHECK_FALSE(lost.result.at("facts").contains("distance"));

  folder.write("gantry.urdf", with_edits(gantry_urdf, {{"<link name=\"bridge\"/>", R"(<link name="bridge"><visual>
    <origin xyz="0 0.08 0.03"/><geometry><sphere radius="0.01"/></geometry></visual></link>)"}}));
  CHECK(folder.check().code == 3);
  CHECK(folder.check({{"[robot]", "[robot]\nvisuals = \"use\""}}).code == 1);
  CHECK(folder.check({{"[robot]", "[robot]\nvisuals = \"ignore\""}}).code == 0);
}

TEST_CASE("The robot's pose, the tool's centre and its own shape count", "[cell]") {
  const GantryFolder folder;
  CHECK(folder.check({{"[robot]", "[robot]\nposition = [0, 0, 0.005]"}, {"z = 0.01 ", "z = 0.005 "}}).code == 0);
  CHECK(folder.check({{"[tool]", "[tool]\nposition = [0, 0, -0.01]"}, {"0.2, 0, 0.01", "0.2, 0, 0"}}).code == 0);
  const Edit camera{"[[fixture]]",
                    "[tool.shape]\nfile = \"cube.product\"\nunit = \"mm\"\nposition = [0.1, 0, 0]\n[[fixture]]"};
  CHECK_THAT(folder.check({camera}).witness("cell.move.collision-free"), Contains("'tool' and 'wall'"));
}

TEST_CASE("A mistake in a cell is refused with its line, even after a step that fails", "[cell]") {
  const GantryFolder folder;
  const std::vector<std::pair<Edit, std::string>> all{
      {{"z = 0.2 ", "zz = 0.2 "}, "step 9 'leave': line 52: the robot has no joint 'zz'"},
      {{"z = 0.2 ", "mirror = 0.02 "}, "'mirror' mimics 'grip'"},
      {{"z = 0.1,", "w = 0.1,"}, "line 3: the robot has no joint 'w'"},
      {{"\"right\"]", "\"rigth\"]"}, "line 6: the robot has no link 'rigth'"},
      {{"\"right\"]", "\"bridge\"]"}, "the finger 'bridge' has no shape"},
      {{"\"tool\", \"cube\"", "\"tool\", \"cub\""}, "line 27: there is no fixture, part or link 'cub'"},
      {{"name = \"wall\"", "name = \"base\""}, "also that of a link"},
      {{"depth = 0.0001", "depth = 0.1"}, "line 24: a depth of 0.1 m lets"},
      {{"pick = \"cube\"", "pick = \"cube\"\ntolerance = 0.1"}, "a tolerance of 0.1 m means nothing"},
      {{"place = \"cube\"", "place = \"cube\"\nmates = [\"plane-9=plane-1\"]"}, "step 7: line 46: "},
      {{"wall.product", "absent.stl"}, "line 14: 'wall': "},
      {{"carry.csv", "absent.csv"}, "step 5 'carry': line 40: "}};
  for (const auto& [edit, words] : all) {
    const CellReport report = folder.check({edit, {"grip = 0.02 } }", "grip = 0.2 } }"}});
    CHECK(report.code == 2);
    CHECK_THAT(report.error(), Contains("a.cell: ") && Contains(words));
  }
}

TEST_CASE("A folder's cells are judged, and other programs' are named", "[cell]") {
  const GantryFolder folder;
  const TextEdits from_below{{"\"gantry.", "\"../gantry."},
                             {"\"table.", "\"../table."},
                             {"\"wall.", "\"../wall."},
                             {"\"cube.", "\"../cube."},
                             {"\"carry.", "\"../carry."}};
  folder.write("cells/good.cell", with_edits(gantry_cell, from_below));
  folder.write("cells/silicon.cell", "%BLOCK LATTICE_CART\n2.7 2.7 0\n%ENDBLOCK LATTICE_CART\n");
  const Run alone = run({"check", folder / "cells"});
  CHECK(alone.code == 0);
  CHECK_THAT(alone.out, Contains("silicon.cell"));
  folder.write("cells/low.cell", with_edits(with_edits(gantry_cell, from_below), {low_lift}));
  CHECK(run({"check", folder / "cells", "--html", folder / "cells.html"}).code == 1);
  CHECK_THAT(content_of(folder / "cells.html"), Contains("move along ../carry.csv"));
}

TEST_CASE("An interrupted cell names the steps that it has not judged", "[cell]") {
  const GantryFolder folder;
  const std::atomic<bool> interrupted = true;
  const vdm::Result result =
      checks::check_cell(folder / "a.cell", gantry_cell, {.mesh = {}, .weld = {}, .interrupted = &interrupted}, {});
  CHECK(outcome(result) == vdm::Outcome::undecided);
  CHECK(result.skipped.at(0).name == "steps 1 to 9");
  CHECK(verdict_for(result.verdicts, "cell.move.collision-free").status == vdm::Status::undecided);
}

}  // namespace
}  // namespace cell_test
}  // namespace solidspec::testing
