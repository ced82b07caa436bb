#include <catch2/catch.hpp>

#include "tests/formats/assembly/step_text.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

Ran checked_step(const StepText& step) { return Ran({"check", Scratch().write("a.step", step.text())}); }

TEST_CASE("a surface beside STEP solids is named and not judged, and one alone is open") {
  StepText step;
  const std::string sheet = step.sheet({1, 1, 1});
  StepText alone = step;
  alone.product("sheet", {sheet});
  CHECK(checked_step(alone).status("assembly.closed") == "violated");

  const std::string line = step.add("POLYLINE('',(#1,#2))");
  step.product("brick", {step.brick(), sheet, line});
  const Ran ran = checked_step(step);
  CHECK(ran.code == 0);
  CHECK(ran.fact("parts") == 1);
  CHECK(ran.result["skipped"].at(0)["name"] == sheet + " SHELL_BASED_SURFACE_MODEL");
  CHECK_THAT(ran.result["notes"].dump(), Contains(line + " POLYLINE"));
}

TEST_CASE("a STEP solid that cannot be built is named, and the others are judged") {
  const int kind = GENERATE(range(0, 4));
  CAPTURE(kind);
  StepText step;
  const auto solid_on = [&](const std::string& loop, const std::string& surface) {
    const std::string bound = step.add("FACE_BOUND(''," + step.add(loop) + ",.T.)");
    const std::string face = step.add(fmt::format("ADVANCED_FACE('',({}),{},.T.)", bound, step.add(surface)));
    return step.add("MANIFOLD_SOLID_BREP(''," + step.add("CLOSED_SHELL('',(" + face + "))") + ")");
  };
  const std::string frame = step.frame();
  std::string bad;
  if (kind == 0) bad = step.add("BLOCK(''," + frame + ",1.,1.,1.)");
  if (kind == 1) bad = solid_on("POLY_LOOP('',(#1,#1,#1))", "UNHEARD_OF_SURFACE('')");
  if (kind == 2) bad = solid_on("EDGE_LOOP('',())", "PLANE(''," + frame + ")");
  if (kind == 3) bad = step.add("TESSELLATED_SOLID('',(" + step.add("CUBIC_BEZIER_TRIANGULATED_FACE('')") + "),$)");
  step.product("bad", {bad});
  CHECK_THAT(checked_step(step).error(), Contains("entity " + bad));

  step.product("good", {step.brick({9, 0, 0})});
  const ReadStep read(step.text());
  CHECK(read.names() == Words{"bad", "good"});
  CHECK(read.prototype(0).is_empty());
  CHECK(read.box(1) == "9 0 0 to 11 3 5");
  CHECK_THAT(read.notes(), Contains(bad) && Contains("of the part bad cannot be built"));
  const Scratch folder;
  const std::string path = folder.write("a.step", step.text());
  const Ran ran({"check", path});
  CHECK((ran.code == 1 || ran.code == 3));
  CHECK(ran.fact("features") == 6);
  CHECK(Ran({"run", "contacts", path}).code == 3);
  const std::string far = folder.write("far.csv", "x,y,z\n90,0,0\n90,9,0\n");
  CHECK_THAT(Ran({"run", "clearance", path, "--radius", "1", "--path", far}).error(), Contains(bad));
}

TEST_CASE("the triangles of AP242 are read from lists, strips and fans") {
  const int form = GENERATE(range(0, 5));
  CAPTURE(form);
  StepText step;
  const std::string points = step.coordinates();
  Words faces;
  for (const auto& [a, b, c, d] : StepText::quads) {
    const std::string corners = fmt::format("({},{},{},{})", a, b, c, d);
    const std::array forms{
        fmt::format("TRIANGULATED_FACE('',{},4,(),$,{},((1,2,3),(1,3,4)))", points, corners),
        fmt::format("COMPLEX_TRIANGULATED_FACE('',{},4,(),$,{},((1,2,4,3)),())", points, corners),
        fmt::format("COMPLEX_TRIANGULATED_FACE('',{},4,(),$,{},((1,1,1,2,4,3,3)),())", points, corners),
        fmt::format("COMPLEX_TRIANGULATED_FACE('',{},8,(),$,(),(),({}))", points, corners),
        fmt::format("COMPLEX_TRIANGULATED_SURFACE_SET('',{},8,(),(),(),({}))", points, corners)};
    faces.push_back(step.add(forms.at(static_cast<std::size_t>(form))));
  }
  const std::string type = form == 0 ? "SHELL" : "SOLID";
  if (form < 4) faces = {step.add(fmt::format("TESSELLATED_{}('',({}),$)", type, fmt::join(faces, ",")))};
  step.product("brick", faces, step.inches());
  const Ran ran = checked_step(step);
  CHECK(ran.code == 0);
  CHECK(ran.fact("parts") == 1);
  CHECK(ran.fact("volume") == Approx(30 * 25.4 * 25.4 * 25.4));
}

TEST_CASE("a STEP tessellation that is open, inside out or in another part is violated") {
  const auto checked = [](const Vec3& at, const std::string& triangles) {
    StepText step;
    step.product("a", {step.tessellated(at, triangles)});
    step.product("b", {step.brick({2, 0, 0})});
    return checked_step(step);
  };
  CHECK(checked({}, StepText::triangles()).code == 0);
  CHECK(checked({}, StepText::triangles(5)).code == 1);
  CHECK(checked({}, StepText::triangles(6, true)).code == 1);
  CHECK(checked({1, 0, 0}, StepText::triangles()).status("assembly.no-interference") == "violated");
  CHECK_THAT(checked({}, "((1,2,9))").error(), Contains("entity #") && Contains("index '9'"));
  CHECK_THAT(checked({}, "((1,2))").error(), Contains("no triangle"));
}

TEST_CASE("a tessellation of a product's exact solid is no second part") {
  const auto read = [](const Vec3& at, bool is_linked, const std::string& triangles = StepText::triangles()) {
    StepText step;
    const std::string solid = step.brick();
    const std::string picture = step.shape({step.tessellated(at, triangles, is_linked ? solid : "$")});
    step.add(fmt::format("SHAPE_REPRESENTATION_RELATIONSHIP('','',{},{})", picture, step.product("a", {solid}).shape));
    return ReadStep(step.text());
  };
  for (const ReadStep& each : {read({}, true), read({}, false), read({}, true, "((1,2,9))")}) {
    CHECK(each.names() == Words{"a"});
    CHECK(each.prototype(0).shape != nullptr);
    CHECK_THAT(each.notes(), Contains("TESSELLATED_SOLID"));
  }
  CHECK(read({9, 0, 0}, false).names() == Words{"a", "a#2"});
  CHECK_THAT(read({}, false, "((1,2,9))").notes(), Contains("of the part a#2 cannot be built"));
  const std::string small_tetrahedron = "((1,3,2),(1,2,5),(1,5,3),(2,3,5))";
  CHECK(read({}, false, small_tetrahedron).names() == Words{"a", "a#2"});
}

TEST_CASE("a fan that repeats a vertex has no triangle there") {
  StepText step;
  const std::string face = step.add(
      fmt::format("COMPLEX_TRIANGULATED_FACE('',{},8,(),$,(),(),((1,3,3,2,5,3),(2,3,5)))", step.coordinates()));
  step.product("a", {step.add("TESSELLATED_SOLID('',(" + face + "),$)")});
  CHECK(ReadStep(step.text()).prototype(0).solid.is_valid());
}

TEST_CASE("tessellated STEP parts work in every command") {
  const bool is_mixed = GENERATE(false, true);
  StepText step;
  const auto top = step.product("top");
  step.place(top, step.product("a", {step.tessellated()}), step.frame({0, 0, 5}));
  step.place(top, step.product("b", {is_mixed ? step.brick() : step.tessellated()}), step.frame());
  const Scratch folder;
  const std::string path = folder.write("a.step", step.text());
  CHECK(Ran({"run", "contacts", path}).result["facts"]["contact"].at(0)["area"] == Approx(6));
  CHECK(Ran({"run", "features", path}).fact("features") == 12);
  CHECK(Ran({"run", "mate", path}).code == 0);
  const auto passing = [&](const std::string& rows) {
    return Ran({"run", "clearance", path, "--radius", "1", "--path", folder.write("p.csv", "x,y,z\n" + rows)}).code;
  };
  CHECK(passing("1,-9,11.5\n1,9,11.5\n") == 0);
  CHECK(passing("1,-9,10.5\n1,9,10.5\n") == 1);

  StepText open;
  open.product("a", {open.tessellated({}, StepText::triangles(5))});
  CHECK_THAT(Ran({"run", "contacts", folder.write("open.step", open.text())}).error(), Contains("no valid solid"));
}

}  // namespace
}  // namespace solidspec::testing
