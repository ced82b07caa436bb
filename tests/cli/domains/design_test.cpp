#include <catch2/catch.hpp>

#include "cli/domains.hpp"
#include "spec/design/schema.hpp"
#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;

json classes_of(const Ran& ran) {
  json classes;
  for (const json& each : ran.result["facts"]["classes"]) classes[each["name"].get<std::string>()] = each;
  return classes;
}

TEST_CASE("the robot's design is that of Appendix A, but for what the specification states otherwise") {
  const Ran ran({"run", "design", "robot"});
  CHECK(ran.status("design.appendix-a") == "holds");
  const json classes = classes_of(ran);
  CHECK(classes["Robot"]["attributes"] == json{"base", "arm"});
  CHECK(classes["Manipulator"]["attributes"] == json{"links", "joints", "gripper"});
  CHECK(classes["Link"]["attributes"] == json{"id", "geometry"});
  CHECK(classes["Gripper"]["types"] == json{"Wrist", "list of (Finger, Joint)"});
  CHECK(classes["Joint"]["part_of"] == json{"Gripper", "Manipulator"});
  CHECK(classes["Joint"]["attributes"].empty());
  CHECK(classes["PrismaticJoint"]["operations"].empty());

  // The appendix gives wrist and fingers a geometry of their own. Here they are links renamed, and inherit it.
  CHECK(classes["Wrist"]["inherits"] == json{"Link"});
  CHECK(classes["RigidSolid"]["part_of"] == json{"Link"});
  // It gives the gripper no operations, though Theorems 10 and 11 have it move with the links.
  CHECK(classes["Gripper"]["operations"].size() == 6);
  // Its joints have no attributes, and it places no invariants.
  CHECK(classes["RevoluteJoint"]["attributes"] == json{"bearing", "value", "angle"});
  CHECK(classes["RevoluteJoint"]["invariants"] == json{"inv-RevoluteJoint"});
  CHECK(classes["Manipulator"]["invariants"] == json{"arm.manipulator", "arm.prismatic-joint", "arm.revolute-joint"});
}

TEST_CASE("the thesis's own specification gives Appendix A") {
  const Ran ran({"run", "design", "appendix"});
  CHECK(ran.code == 0);
  CHECK(ran.status("design.appendix-a.content") == "holds");
  const json classes = classes_of(ran);
  CHECK(classes["Jointtype"]["operations"] == json{"Check-Joint-type", "Check-displacement", "Check-rotation"});
  CHECK(classes["Armtype"]["exports"] == json{"Geometry", "Linkid", "Rotate-the-link", "Translate-the-link"});
  json operations;
  for (const json& each : ran.result["facts"]["operations"]) operations[each["name"].get<std::string>()] = each;
  CHECK(operations["Jointtype.Check-displacement"]["pre_images"] ==
        json{"Move-wrist-otr", "Move-wrist-otrs", "Move-wrist-t"});
  CHECK(operations["Structure.Rotate-angle"]["signature"] == "(axis: Axis-Rep, theta: Angle-Rep)");
}

TEST_CASE("every domain has a design") {
  for (const vdm::Domain& domain : cli::catalogue().domains()) {
    if (domain.name == "design") continue;
    const Ran ran({"run", "design", domain.name});
    INFO(domain.name);
    CHECK(ran.code == 0);
    CHECK(classes_of(ran).size() > 3);
    for (const json& each : ran.result["facts"]["classes"]) {
      for (const std::string id : each["invariants"])
        CHECK((id.starts_with("inv-") || !cli::catalogue().find(id).empty()));
    }
  }
  const json primer = classes_of(Ran({"run", "design", "primer"}));
  CHECK(primer["AddressBook"]["invariants"] == json{"book.sorted", "inv-AddressBook"});
  CHECK(primer["Segment"]["invariants"] == json{"segment.distinct-ends"});
  CHECK_THAT(run({"run", "design", "robbot"}).err, Contains("did you mean 'robot'"));
}

TEST_CASE("Z3 finds which of the library's operations inherit") {
  const Ran ran({"run", "design", "library"});
  CHECK(ran.code == 0);
  CHECK(ran.fact("compared") == 6);
  CHECK(ran.result["facts"]["op_inherits"] == R"([
    {"class": "Faculty", "operation": "faculty-borrow", "general_class": "Borrower", "general_operation": "borrow-book"},
    {"class": "Student", "operation": "student-borrow", "general_class": "Borrower", "general_operation": "borrow-book"}])"_json);
  CHECK(classes_of(ran)["Faculty"]["inherits"] == json{"Borrower"});
  CHECK_THAT(run({"run", "design", "library"}).out,
             Contains("    name        Borrower\n    operations  borrow-book\n    part_of     LibrarySystem\n"));
}

TEST_CASE("a class that inherits only some operations shares a new one") {
  design::Schema schema = design::library_schema();
  CHECK(design::derived(schema, {{{"Faculty", "faculty-borrow"}, {"Book", "borrow-book"}}})
            .classes.at("Faculty")
            .inherits.contains("Book"));
  schema.operation(vdm::operation("rename").writes({"system.collection.title"}));
  const design::Design made = design::derived(schema, {{{"Faculty", "faculty-borrow"}, {"Book", "borrow-book"}}});
  CHECK(made.classes.at("Book").inherits == design::Names{"FacultyAndBook"});
  CHECK(made.classes.at("FacultyAndBook").attributes.size() == 2);
  CHECK_THROWS_WITH(schema.operation(vdm::operation("slip").reads({"system.user"})), Contains("no variable"));
}

TEST_CASE_METHOD(Workplace, "a file renames and merges, and the result is judged") {
  const std::string names = SOLIDSPEC_SOURCE_DIR "/examples/appendix_a.json";
  const Ran ran({"run", "design", "robot", "--names", names, "-o", *this / "a.dot"});
  CHECK(ran.code == 0);
  CHECK(classes_of(ran)["Structure"]["operations"] == json{"rotate-angle", "translate-dist"});
  CHECK_THAT(content_of(*this / "a.dot"), Contains(R"("Structure" -> "Armtype" [arrowhead=diamond])"));
  const auto with = [&](const std::string& members) {
    return Ran({"run", "design", "robot", "--names",
                write("n.json", R"({"format": "solidspec-names", "version": 1, )" + members + "}")});
  };
  CHECK(with(R"("classes": {"Wrist": "Link", "Finger": "Link"})").code == 0);
  CHECK(with(R"("classes": {"Link": "Manipulator"})").status("design.part-of") == "violated");
  CHECK(with(R"("classes": {"Joint": "Bearing"})").status("design.inheritance") == "violated");
  const Ran library(
      {"run", "design", "library", "--names", write("l.json", R"({"format": "solidspec-names", "version": 1,
    "classes": {"Faculty": "Staff"}, "operations": {"Faculty": {"faculty-borrow": "lend"}, "Student": {"student-borrow": ""}}})")});
  CHECK(library.result["facts"]["op_inherits"] == R"([
    {"class": "Staff", "operation": "lend", "general_class": "Borrower", "general_operation": "borrow-book"}])"_json);
  CHECK_THAT(with(R"("classes": {"Lnk": "Arm"})").error(),
             Contains("n.json: there is no class 'Lnk'; did you mean 'Link'?"));
}

TEST_CASE("a slip of the finger gets a suggestion") {
  const auto [words, meant] =
      GENERATE(table<Words, std::string>({{{"chek", "a.stl"}, "check"},
                                          {{"check", "a.stl", "--weldd", "1"}, "--weld"},
                                          {{"check", "a.stl", "--profile", "manifld"}, "manifold"},
                                          {{"--hlep"}, "--help"},
                                          {{"run", "onion", "a", "b"}, "union"},
                                          {{"campaign", "robot"}, "robots"},
                                          {{"explain", "solid.clsoed"}, "solid.closed"},
                                          {{"prove", "motoin"}, "motion"}}));
  CHECK_THAT(run(words).err, Contains("did you mean '" + meant + "'?"));
}

TEST_CASE("the help and the manual page have an example of every operation") {
  const std::string page = run({"--manual"}).out;
  const std::string help = run({"run", "--help"}).out;
  CHECK_THAT(page, Catch::StartsWith(".TH SOLIDSPEC 1") && Contains(".SS verify") && Contains("\\-\\-radius"));
  for (const char* operation : {"difference", "inverse", "evaluate", "assemble", "mate", "clearance", "offset",
                                "synthesize", "masterkey", "design"})
    CHECK_THAT(help, Contains(std::string("solidspec run ") + operation + ' '));
}

}  // namespace
}  // namespace solidspec::testing
