#include <regex>

#include <catch2/catch.hpp>

#include "tests/formats/assembly/step_text.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

std::string one_brick(const std::string& name = "brick") {
  StepText step;
  step.product(name, {step.brick()});
  return step.text();
}

TEST_CASE("a fault in STEP that no part depends on is a note") {
  const auto [entities, note] = GENERATE(table<std::string, std::string>(
      {{"#900=PERSON_AND_ORGANIZATION(#901,#18446744073709551615);", "missing entities (#900 PERSON_AND_ORGANIZATION)"},
       {"#900=PROPERTY_DEFINITION('','',#900);", "refer to themselves (#900 PROPERTY_DEFINITION)"},
       {"#900=CARTESIAN_POINT('',(#901));#901=EDGE_LOOP('',(#900));", "refer to themselves (#900"},
       {"#900=APPROVAL(1 2,;", "malformed or defined twice (#900 APPROVAL)"},
       {"#900=PERSON('never closed,$);\n", "#900 PERSON"},
       {"#900=COLOUR('a');#900=COLOUR('b');", "defined twice (#900"},
       {"#900=FONT(" + std::string(100'000, '(') + std::string(100'001, ')') + ";", "#900 FONT"},
       {"// written by hand\n", "stray text (line 7)"}}));
  CAPTURE(note);
  const ReadStep read(replaced(one_brick(), "DATA;", "DATA;" + entities));
  CHECK(read.box(0) == "0 0 0 to 2 3 5");
  CHECK_THAT(read.notes(), Contains("passed over") && Contains(note));
}

TEST_CASE("STEP is read however it is spelt") {
  const auto [pattern, with] =
      GENERATE(table<std::string, std::string>({{"\n", "\r"},
                                                {"\n", ""},
                                                {",", " /* #1=A(';' */ ,\t\r\n"},
                                                {"\n#20=", "\nENDSEC;\nDATA('second',('AUTOMOTIVE_DESIGN'));\n#20="},
                                                {"#20=([^;]*);", "$&$&"},
                                                {"HEADER;[^#]*DATA;", "DATA;"},
                                                {R"(FILE_NAME\('')", "FILE_NAME('it's #1; DATA; \xE9'"},
                                                {"^ISO", "\xEF\xBB\xBF/* saved */ ISO"},
                                                {R"(END-ISO-10303-21;\n)", "$&SIGNATURE abc\x1A"},
                                                {R"(\('',)", "($$,"},
                                                {R"(PLANE\('')", "PLANE('5'' O'Neil'"},
                                                {R"(,5\.0)", ",+50e-1"},
                                                {"FACE_SURFACE", "face_surface"},
                                                {"FACETED_BREP", "FCTBR"},
                                                {"SHAPE_DEFINITION_REPRESENTATION", "SHDFRP"}}));
  CAPTURE(pattern, with);
  const std::string changed = std::regex_replace(one_brick(), std::regex(pattern), with);
  REQUIRE(changed != one_brick());
  const ReadStep read(changed);
  CHECK(read.names() == Words{"brick"});
  CHECK(read.box(0) == "0 0 0 to 2 3 5");
}

TEST_CASE("the names in STEP are decoded") {
  const auto [written, name] = GENERATE(table<std::string, std::string>({{"it''s", "it's"},
                                                                         {"O'Neil", "O'Neil"},
                                                                         {"a\nb\\\\c", "ab\\c"},
                                                                         {R"(\X2\96F64EF6\X0\1)", "零件1"},
                                                                         {R"(\X4\0001F529\X0\)", "🔩"},
                                                                         {R"(\X\E9\S\i)", "éé"},
                                                                         {"\xE9", "é"},
                                                                         {" ", "id"}}));
  StepText step;
  step.product(written, {step.tessellated()});
  CHECK(ReadStep(step.text()).names() == Words{name});
}

TEST_CASE("STEP in UTF-16 is read") {
  std::string wide = "\xFF\xFE";
  for (const char c : one_brick()) wide += {c, '\0'};
  CHECK(ReadStep(wide).box(0) == "0 0 0 to 2 3 5");
}

TEST_CASE("a fault in STEP that a part depends on is an error, with its line") {
  const auto [old, with, error] = GENERATE(table<std::string, std::string, std::string>(
      {{"POLY_LOOP('',(#1,", "POLY_LOOP('',(#999,", "line 16: entity #9: it refers to #999, which the file lacks"},
       {"POLY_LOOP('',(#1,", "POLY_LOOP('',(#10,", "refers to itself"},
       {"POLY_LOOP('',(#1,", "POLY_LOOP('',(#1 ", "line 16: entity #9: it cannot be read"},
       {"POLY_LOOP('',(#1,", "POLY_LOOP('',(7,", "line 16: entity #9"},
       {"#9=", "#9=PLANE('',#1);#9=", "entity #9: it is defined twice"},
       {"#9=", "#9 ", "line 16: this cannot be read"},
       {"(2.0,0.0,0.0)", "(2.E999,0.0,0.0)", "limit of 1e12"},
       {"SHAPE_REPRESENTATION('',(", "SHAPE_REPRESENTATION('',(#999,", "#999"},
       {".MILLI.", ".TINY.", "SI prefix"},
       {"CONTEXT((", "CONTEXT((#999),(", "#999"},
       {"ENDSEC;\nEND", "/* ENDSEC;\nEND", "never closed"},
       {"END-ISO-10303-21;", "END-ISO-10303-21;" + one_brick(), "another STEP file"}}));
  CHECK_THROWS_WITH(ReadStep(replaced(one_brick(), old, with)), Contains(error));
}

TEST_CASE("a long chain of references in STEP is an error only in a part") {
  StepText step;
  std::string last = step.add("CLOSED_SHELL(''," + step.faces() + ")");
  for (int i = 0; i < 50'000; ++i) last = step.add(fmt::format("ORIENTED_CLOSED_SHELL('',*,{},.T.)", last));
  step.product("brick", {step.brick()});
  CHECK(ReadStep(step.text()).names() == Words{"brick"});
  step.product("deep", {step.add("MANIFOLD_SOLID_BREP(''," + last + ")")});
  CHECK_THROWS_WITH(ReadStep(step.text()), Contains("nested past the limit"));
}

}  // namespace
}  // namespace solidspec::testing
